// The wire format of the messages in messages.ts. binding/base/messages/ is the other side.
//
// Fields cross in the order of their declaration, as 32-bit words:
//
// - A boolean, an int, an offset and an enum's index are one word each, and a number is two.
// - A string is its length in UTF-16 units. Its characters are the next ones in the pool.
// - A list is its length, and then its items.
// - A value that may be missing is a boolean, and then the value if it is there.
// - A union is the index of its case, and then that case's fields.
//
// The core reads whatever lies past the last word as 0: false, empty or missing.

const twoTo32 = 2 ** 32;
const largestNumber = 2 ** 53;

/** The one array that stands for every empty list that is read. */
const noItems: readonly never[] = [];

/** Writes messages, one after the other, into words and a pool that it uses again. */
export class MessageWriter {
  static readonly #usualWords = 1024;
  static readonly #mostKeptWords = 2 ** 16;

  /** Only the first `count` are in use. */
  words: Int32Array = new Int32Array(MessageWriter.#usualWords);
  count = 0;
  pool = '';

  /** Goes back to an earlier count and pool, and gives back the memory of a large message. */
  truncate(count: number, pool: string): void {
    if (this.words.length > MessageWriter.#mostKeptWords && count <= MessageWriter.#usualWords) {
      this.words = this.words.slice(0, MessageWriter.#usualWords);
    }
    this.count = count;
    this.pool = pool;
  }

  int(value: number): void {
    if (this.count === this.words.length) this.#grow();
    this.words[this.count++] = value;
  }

  boolean(value: boolean): void {
    this.int(value ? 1 : 0);
  }

  /** A larger one, such as `Infinity`, crosses as 2^53, which no size can reach. */
  number(value: number): void {
    const bounded = Math.min(value, largestNumber);
    this.int(bounded % twoTo32);
    this.int(bounded / twoTo32);
  }

  string(text: string): void {
    this.int(text.length);
    if (text === '') return;
    // Half a surrogate pair could join the start of the next string into one character.
    const endsInHalfPair = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.pool += endsInHalfPair ? `${text.slice(0, -1)}\ufffd` : text;
  }

  #grow(): void {
    const words = new Int32Array(2 * this.words.length);
    words.set(this.words);
    this.words = words;
  }
}

/** Reads a message. Its strings are slices, which keep the whole of `pool` alive. */
export class MessageReader {
  readonly #words: Int32Array;
  readonly #pool: string;
  #nextWord: number;
  #nextUnit: number;

  constructor(words: Int32Array, firstWord: number, pool: string, firstUnit: number) {
    this.#words = words;
    this.#pool = pool;
    this.#nextWord = firstWord;
    this.#nextUnit = firstUnit;
  }

  int(): number {
    return this.#words[this.#nextWord++] as number;
  }

  boolean(): boolean {
    return this.int() !== 0;
  }

  number(): number {
    return (this.int() >>> 0) + this.int() * twoTo32;
  }

  string(): string {
    const length = this.int();
    if (length === 0) return '';
    this.#nextUnit += length;
    return this.#pool.slice(this.#nextUnit - length, this.#nextUnit);
  }

  list<Item>(readItem: (reader: MessageReader) => Item): readonly Item[] {
    const length = this.int();
    if (length === 0) return noItems;
    const items = new Array<Item>(length);
    for (let index = 0; index < length; index++) items[index] = readItem(this);
    return items;
  }
}
