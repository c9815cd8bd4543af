// The blocks of HTML that the caller of a stream has, and the updates that change them.

/** What has changed: replace your blocks from the index `from` on with `blocks`. */
export interface Update {
  readonly from: number;
  /** Strings of HTML, one for each top-level block. */
  readonly blocks: string[];
}

/** The blocks that the caller has been given. */
export class SentBlocks {
  readonly #sent: string[] = [];

  /** Replaces those from `start` on. The update leaves out the first ones if they are the same. */
  replace(start: number, blocks: readonly string[]): Update {
    const sent = this.#sent;
    let same = 0;
    while (same < blocks.length && blocks[same] === sent[start + same]) same++;
    const from = start + same;
    const changed = blocks.slice(same);
    for (let index = 0; index < changed.length; index++)
      sent[from + index] = changed[index] as string;
    if (sent.length > from + changed.length) sent.length = from + changed.length;
    return { from, blocks: changed };
  }
}

/** The last block, which has the footnotes of all segments. */
export class FootnoteSection {
  /** The footnotes of each segment that has any, by the segment's index. */
  readonly #bySegment = new Map<number, [number: number, html: string][]>();
  #opening = '';
  #closing = '';
  /** Undefined if it has to be joined again. */
  #html: string | undefined = '';

  /** @param parts The section's opening, a footnote for each of `numbers`, and its closing. */
  set(segment: number, numbers: readonly number[], parts: readonly string[]): void {
    this.#bySegment.set(
      segment,
      numbers.map((number, at) => [number, parts[at + 1] as string]),
    );
    this.#opening = parts[0] as string;
    this.#closing = parts.at(-1) as string;
    this.#html = undefined;
  }

  remove(segment: number): void {
    if (this.#bySegment.delete(segment)) this.#html = undefined;
  }

  /** Empty if no footnote is used. */
  get html(): string {
    if (this.#html !== undefined) return this.#html;
    const footnotes = [...this.#bySegment.values()].flat().sort(([a], [b]) => a - b);
    const items = footnotes.map(([, html]) => html).join('');
    this.#html = footnotes.length > 0 ? this.#opening + items + this.#closing : '';
    return this.#html;
  }
}
