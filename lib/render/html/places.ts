// Says which start tags of a page were written for blocks. The list is kept beside the HTML, so
// hooks see what they always see, and no text can add to it.

import type { StoredNode } from '../../tree/storage/stored.ts';

/**
 * Three words for each tag, in the page's order: the offset of its `<`, and its block's start and
 * end in the source. For a tree, the start is the block's record and the end means nothing.
 */
export type Places = Int32Array | readonly number[];

export const wordsPerPlace = 3;

/** A page, and where its blocks are. */
export interface PlacedPage {
  readonly html: string;
  readonly places: Places;
  /** The node of each record, if it was written from a tree. */
  readonly nodes: readonly StoredNode[];
}

/** What a `render` hook was given, and what it made of that. */
export interface Replacement {
  readonly node: StoredNode;
  readonly record: number;
  readonly opening: string;
  readonly children: string;
  readonly closing: string;
  readonly result: string;
}

const leadingTag = /^\s*<[a-z]/i;

/**
 * A search reads all of a hook's result, so hooks that nest deeply would take quadratic time. They
 * may read this many times the page, and after that the blocks inside them lose their places.
 */
const mostSearchesOfPage = 64;
const leastSearchable = 2 ** 24;

/** Follows a draft's places into the page, as that is put together from the front. */
export class PlaceTracker {
  readonly #drafted: Places;
  readonly #words: Int32Array;
  #read = 0;
  #written = 0;
  /** Of the page so far. */
  #length = 0;
  #searched = 0;

  /** @param hooked How many nodes have a `render` hook. Each may add a place. */
  constructor(drafted: Places, hooked: number) {
    this.#drafted = drafted;
    this.#words = new Int32Array(drafted.length + hooked * wordsPerPlace);
  }

  get places(): Places {
    return this.#words.subarray(0, this.#written);
  }

  /** A stretch of the draft goes into the page as it is. */
  copy(start: number, end: number): void {
    this.#move(start, end, this.#length - start);
    this.#length += end - start;
  }

  /** The hole at `start` is filled. If it began with a block's tag, so does the filling. */
  fill(start: number, filling: string): void {
    this.#move(start, start + 1, this.#length - start);
    this.#length += filling.length;
  }

  /**
   * A hook has replaced the end of the page. The blocks that it has kept word for word keep their
   * places. Unless it has kept the node's own tag, the one that it starts with stands for the node.
   */
  replace({ node, record, opening, children, closing, result }: Replacement): void {
    const start = this.#length - opening.length - children.length - closing.length;
    this.#length = start + result.length;
    let first = this.#written;
    this.#searched += result.length;
    while (first > 0 && (this.#words[first - wordsPerPlace] as number) >= start) {
      first -= wordsPerPlace;
    }
    if (this.#searched > leastSearchable + mostSearchesOfPage * this.#length) {
      this.#written = first;
      return;
    }
    if (first < this.#written) {
      const whole = result.indexOf(opening + children + closing);
      if (whole >= 0) {
        this.#keep(first, start, Number.POSITIVE_INFINITY, whole);
        return;
      }
      const inner = result.indexOf(children);
      const from = start + opening.length;
      this.#keep(first, from, inner < 0 ? from : from + children.length, inner - opening.length);
    }
    // What stands for raw HTML may well be that HTML.
    const isBlock = node.kind.within !== 'inlines' && node.type !== 'htmlBlock';
    const lead = isBlock && node.type !== 'document' ? leadingTag.exec(result) : null;
    if (lead !== null) this.#insert(first, start + lead[0].length - 2, record);
  }

  #move(start: number, end: number, shift: number): void {
    const drafted = this.#drafted;
    for (; (drafted[this.#read] ?? end) < end; this.#read += wordsPerPlace) {
      if ((drafted[this.#read] as number) >= start) this.#append(drafted, this.#read, shift);
    }
  }

  /** Of the places from index `first` on, shifts those between two offsets and drops the rest. */
  #keep(first: number, start: number, end: number, shift: number): void {
    const last = this.#written;
    this.#written = first;
    for (let at = first; at < last; at += wordsPerPlace) {
      const offset = this.#words[at] as number;
      if (offset >= start && offset < end) this.#append(this.#words, at, shift);
    }
  }

  #append(from: Places, at: number, shift: number): void {
    this.#words[this.#written++] = (from[at] as number) + shift;
    this.#words[this.#written++] = from[at + 1] as number;
    this.#words[this.#written++] = from[at + 2] as number;
  }

  #insert(at: number, offset: number, record: number): void {
    // The tag may be that of a child, which keeps it.
    if (at < this.#written && (this.#words[at] as number) <= offset) return;
    this.#words.copyWithin(at + wordsPerPlace, at, this.#written);
    this.#words.set([offset, record, 0], at);
    this.#written += wordsPerPlace;
  }
}
