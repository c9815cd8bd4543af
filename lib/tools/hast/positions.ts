import type { BlockTag } from '../../schema/generated/messages.ts';
import { type Position, Source } from '../../tree/model/source.ts';
import { positionOf } from '../../tree/storage/original.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';

/**
 * Gives the source position of the block that a start tag was written for. It uses the list that the
 * core keeps beside the HTML, so raw HTML cannot forge a position.
 */
export class Positions {
  readonly #blockTags: readonly BlockTag[];
  readonly #writtenFrom: Source | readonly StoredNode[];
  #next = 0;

  /** @param writtenFrom The text that the page was written from, or else the node of each record. */
  constructor(blockTags: readonly BlockTag[], writtenFrom: Source | readonly StoredNode[]) {
    this.#blockTags = blockTags;
    this.#writtenFrom = writtenFrom;
  }

  /** Goes back to the start of the page. */
  rewind(): void {
    this.#next = 0;
  }

  /** The position for the tag at an offset of the page. Tags must be asked about in order. */
  at(offset: number): Position | undefined {
    while ((this.#blockTags[this.#next]?.offset ?? offset) < offset) this.#next++;
    const tag = this.#blockTags[this.#next];
    if (tag?.offset !== offset) return undefined;
    const writtenFrom = this.#writtenFrom;
    if (!(writtenFrom instanceof Source)) return positionOf(writtenFrom[tag.start] as StoredNode);
    return { start: writtenFrom.point(tag.start), end: writtenFrom.point(tag.end) };
  }
}
