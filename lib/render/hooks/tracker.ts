// Follows the start tags of blocks from a draft into its page, where hooks have moved them. hast
// takes its positions from them. The list is kept beside the HTML, so hooks see what they always
// see, and no text can add to it.

import type { BlockTag, Hole } from '../../schema/generated/messages.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';

/** What a `render` hook was given, and what it made of that. */
export interface Replacement {
  readonly node: StoredNode;
  readonly record: number;
  /** The node's range in the draft. */
  readonly start: number;
  readonly end: number;
  readonly opening: string;
  readonly children: string;
  readonly closing: string;
  readonly result: string;
}

/** A block's tag, with its offset in the page so far. */
type MovedTag = { -readonly [Field in keyof BlockTag]: BlockTag[Field] };

const leadingTag = /^\s*<[a-z]/i;

/**
 * A search reads all of a hook's result, so hooks that nest deeply would take quadratic time. They
 * may read this many times the page, and after that the blocks inside them lose their positions.
 */
const mostSearchesOfPage = 64;
const leastSearchable = 2 ** 24;

/** Keeps the offsets of block tags up to date. Its methods must be called in the page's order. */
export class BlockTagTracker {
  /** The tags in the page so far, in order. */
  readonly tags: MovedTag[] = [];
  readonly #drafted: readonly BlockTag[];
  #nextDrafted = 0;
  #pageLength = 0;
  #searched = 0;

  constructor(drafted: readonly BlockTag[]) {
    this.#drafted = drafted;
  }

  /** A stretch of the draft goes into the page as it is. */
  copy(start: number, end: number): void {
    this.#move(start, end);
    this.#pageLength += end - start;
  }

  /** A hole is filled. The filling of a code block starts with that block's tag. */
  fill({ start, payload }: Hole, filling: string): void {
    if (payload.kind === 'code') this.#move(start, start + 1);
    this.#pageLength += filling.length;
  }

  /**
   * A hook has replaced the node at the end of the page so far. Blocks whose HTML the result still
   * contains stay tracked. If the node's own tag is gone, the result's first tag takes its place.
   */
  replace({ node, record, opening, children, closing, result }: Replacement): void {
    const { tags } = this;
    const start = this.#pageLength - opening.length - children.length - closing.length;
    this.#pageLength = start + result.length;
    this.#searched += result.length;
    const first = tags.findLastIndex(({ offset }) => offset < start) + 1;
    if (this.#searched > leastSearchable + mostSearchesOfPage * this.#pageLength) {
      tags.length = first;
      return;
    }
    if (first < tags.length) {
      const whole = result.indexOf(opening + children + closing);
      if (whole >= 0) {
        this.#keep(first, start, Number.POSITIVE_INFINITY, whole);
        return;
      }
      const inner = result.indexOf(children);
      const from = start + opening.length;
      this.#keep(first, from, inner < 0 ? from : from + children.length, inner - opening.length);
    }
    // A hook for an HTML block may return the author's own tags, which get no position.
    const isBlock = node.typeInfo.within !== 'inlines' && node.type !== 'htmlBlock';
    const lead = isBlock && node.type !== 'document' ? leadingTag.exec(result) : null;
    if (lead === null) return;
    const offset = start + lead[0].length - 2;
    // The tag may be that of a child, which keeps it.
    if ((tags[first]?.offset ?? Number.POSITIVE_INFINITY) <= offset) return;
    tags.splice(first, 0, { offset, start: record, end: 0 });
  }

  /** Takes the draft's tags between two offsets to the end of the page. */
  #move(from: number, to: number): void {
    for (; (this.#drafted[this.#nextDrafted]?.offset ?? to) < to; this.#nextDrafted++) {
      const { offset, start, end } = this.#drafted[this.#nextDrafted] as BlockTag;
      if (offset >= from) this.tags.push({ offset: this.#pageLength + offset - from, start, end });
    }
  }

  /** Of the tags from the index `first` on, shifts those between two offsets and drops the rest. */
  #keep(first: number, from: number, to: number, shift: number): void {
    for (const tag of this.tags.splice(first)) {
      if (tag.offset < from || tag.offset >= to) continue;
      tag.offset += shift;
      this.tags.push(tag);
    }
  }
}
