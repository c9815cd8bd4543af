const partsPerChunk = 1024;

/**
 * A long string, made of many short ones. With `+=`, V8 would keep every part and a link to it,
 * which takes many times the text's own size.
 */
export class Output {
  length = 0;
  readonly #chunks: string[] = [];
  #parts: string[] = [];

  add(text: string): void {
    this.length += text.length;
    if (this.#parts.push(text) < partsPerChunk) return;
    this.#chunks.push(this.#parts.join(''));
    this.#parts = [];
  }

  toString(): string {
    const rest = this.#parts.join('');
    return this.#chunks.length === 0 ? rest : [...this.#chunks, rest].join('');
  }
}

/** The line end that each value of the option `lineEnding` stands for. */
export const lineEnds = { lf: '\n', crlf: '\r\n' } as const;

/** A text with all its line ends changed to one kind. */
export function withLineEnds(text: string, lineEnd: string): string {
  const output = new Output();
  let copied = 0;
  for (const { 0: found, index } of text.matchAll(/\r\n?|\n/g)) {
    if (found === lineEnd) continue;
    output.add(text.slice(copied, index) + lineEnd);
    copied = index + found.length;
  }
  return copied === 0 ? text : output.toString() + text.slice(copied);
}
