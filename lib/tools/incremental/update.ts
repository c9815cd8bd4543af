/** What has changed: replace your blocks from the index `from` on with `blocks`. */
export interface Update {
  readonly from: number;
  /** Strings of HTML, one for each top-level block. */
  readonly blocks: string[];
}

/** The blocks that the caller has been given. */
export class SentBlocks {
  readonly #sent: string[] = [];

  /** Replaces those from `start` on, and leaves out of the update the first ones that are the same. */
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
