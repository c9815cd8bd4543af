/**
 * A list of strings, any range of which can be joined in logarithmic time.
 *
 * An engine keeps `a + b` as a pair of pointers until the result is read. So the joins of ranges of
 * 2, 4, 8 and so on strings are cheap to keep, and a range is put together from a few of those. They
 * are made when they are first needed, so a list that is never joined costs no more than an array.
 */
export class StringList {
  /** Entry `i` of level `k` is the join of the `2 ** k` strings from `i * 2 ** k` on, if it is known. */
  readonly #levels: [(string | undefined)[], ...(string | undefined)[][]] = [[]];

  get length(): number {
    return this.#levels[0].length;
  }

  /** An index that was never set has the empty string. */
  get(index: number): string {
    return this.#levels[0][index] ?? '';
  }

  set(index: number, text: string): void {
    const levels = this.#levels;
    levels[0][index] = text;
    for (let level = 1; level < levels.length; level++) {
      const joins = levels[level] as (string | undefined)[];
      if (joins[index >> level] !== undefined) joins[index >> level] = undefined;
    }
  }

  /** Removes the strings from an index on. */
  truncate(length: number): void {
    if (length >= this.length) return;
    for (const [level, joins] of this.#levels.entries()) {
      joins.length = Math.min(joins.length, length >> level);
    }
  }

  /** The strings from `start` up to `end`, as one. */
  join(start: number, end: number = this.length): string {
    let front = '';
    let back = '';
    for (let level = 0, low = start, high = end; low < high; level++, low >>= 1, high >>= 1) {
      if (low % 2 === 1) front += this.#joinAt(level, low++);
      if (high % 2 === 1) back = this.#joinAt(level, --high) + back;
    }
    return front + back;
  }

  #joinAt(level: number, index: number): string {
    if (level === 0) return this.get(index);
    while (this.#levels.length <= level) this.#levels.push([]);
    const joins = this.#levels[level] as (string | undefined)[];
    joins[index] ??= this.#joinAt(level - 1, 2 * index) + this.#joinAt(level - 1, 2 * index + 1);
    return joins[index];
  }
}
