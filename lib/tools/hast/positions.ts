import { type Places, wordsPerPlace } from '../../render/html/places.ts';
import { type Position, Source } from '../../tree/model/source.ts';
import { positionOf } from '../../tree/storage/original.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';

/**
 * Gives the source position of the block that a start tag was written for. It uses the list that the
 * core keeps beside the HTML, so raw HTML cannot forge a position.
 */
export class Positions {
  readonly #places: Places;
  readonly #writtenFrom: Source | readonly StoredNode[];
  #next = 0;

  /** @param writtenFrom The text that the page was written from, or else the node of each record. */
  constructor(places: Places, writtenFrom: Source | readonly StoredNode[]) {
    this.#places = places;
    this.#writtenFrom = writtenFrom;
  }

  /** Goes back to the start of the page. */
  rewind(): void {
    this.#next = 0;
  }

  /** The position for the tag at an offset of the page. Tags must be asked about in order. */
  at(offset: number): Position | undefined {
    const places = this.#places;
    let next = this.#next;
    while (next < places.length && (places[next] as number) < offset) next += wordsPerPlace;
    this.#next = next;
    if (next === places.length || places[next] !== offset) return undefined;
    const writtenFrom = this.#writtenFrom;
    const first = places[next + 1] as number;
    if (!(writtenFrom instanceof Source)) return positionOf(writtenFrom[first] as StoredNode);
    return { start: writtenFrom.point(first), end: writtenFrom.point(places[next + 2] as number) };
  }
}
