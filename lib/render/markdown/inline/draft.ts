// The rules escape all that could be markup. This chooses which of those escapes are written.

import type { Range } from '../../../tree/model/search.ts';
import { findTags, overlapTest } from '../../../tree/model/tags.ts';
import { Output } from '../base/output.ts';
import type { Piece } from './pieces.ts';

/** A character that a rule would escape. */
export interface Escape {
  readonly at: number;
  readonly replacement: string;
  /** Whether it is not from a source, where it stood unescaped. */
  readonly isFresh: boolean;
  /**
   * Whether it is always written: the source had it, or the character could start a block, which
   * depends on what stands outside the paragraph.
   */
  readonly isFixed: boolean;
}

type Test = (it: Escape, isInTag: boolean) => boolean;

/** A block's inline Markdown before any backslashes are added. */
export class Draft {
  readonly escapes: readonly Escape[];
  readonly #text: string;
  /** The part of the text that is being written. */
  readonly #range: Range;
  readonly #pieces: readonly Piece[];
  /** Where each piece ends in the text. */
  readonly #ends: readonly number[] | null;
  #tags: readonly Range[] | undefined;

  constructor(text: string, range: Range, pieces: readonly Piece[], escapes: readonly Escape[]) {
    this.escapes = escapes;
    this.#text = text;
    this.#range = range;
    this.#pieces = pieces;
    this.#ends = escapes.length > 0 || range.start > 0 ? pieces.map(({ end }) => end) : null;
  }

  /** The Markdown with some of the escapes. Each piece is given its range in it. */
  apply(escapes: readonly Escape[]): string {
    const text = this.#text;
    const ends = this.#ends;
    if (ends === null) return text.slice(0, this.#range.end);
    const output = new Output();
    let copied = this.#range.start;
    let next = 0;
    let start = 0;
    for (const [index, piece] of this.#pieces.entries()) {
      const end = ends[index] as number;
      for (let it = escapes[next]; it !== undefined && it.at < end; it = escapes[++next]) {
        output.add(text.slice(copied, it.at) + it.replacement);
        copied = it.at + 1;
      }
      piece.start = start;
      piece.end = output.length + end - copied;
      start = piece.end;
    }
    return output.toString() + text.slice(copied, this.#range.end);
  }

  /** The escapes of new text outside template tags, which is all that an edit in place gets. */
  get fresh(): Escape[] {
    return this.#select((it, isInTag) => it.isFresh && !isInTag);
  }

  /**
   * Smaller sets of escapes that may be enough, the smallest first.
   *
   * @param knowsLabels Whether a check can tell which brackets in new text would make a link.
   */
  *alternatives(knowsLabels: boolean): Iterable<readonly Escape[]> {
    const tests: Test[] = [
      (it, isInTag) => !knowsLabels && it.isFresh && !isInTag,
      (it, isInTag) => it.isFresh && !isInTag,
      (_, isInTag) => !isInTag,
    ];
    let tried = -1;
    for (const test of tests) {
      const chosen = this.#select(test);
      if (chosen.length > tried && chosen.length < this.escapes.length) yield chosen;
      tried = chosen.length;
    }
  }

  #select(test: Test): Escape[] {
    if (this.escapes.length === 0) return [];
    this.#tags ??= findTags(this.#text);
    const touchesTag = overlapTest(this.#tags);
    return this.escapes.filter((it) => it.isFixed || test(it, touchesTag(it.at, it.at + 1)));
  }
}
