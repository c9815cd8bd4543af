// A block's inline content as a flat list, between the handlers and the finished Markdown.

import type { Range } from '../../../tree/model/search.ts';
import type { Node } from '../../../tree/model/types.ts';
import { characterReference } from '../base/literals.ts';
import type { Delimiter } from '../base/state.ts';

/** Plain text, markup to be written as it is, a line end, or one side of a `Pair`. */
export type Role = 'text' | 'markup' | 'softBreak' | 'lineBreak' | 'opener' | 'closer';

/** A node that is written between two delimiters. */
export interface Pair {
  readonly node: Node;
  readonly delimiter: Delimiter;
  /** The pair around it, within the same link text. */
  readonly parent: Pair | null;
  /** The places of its delimiters among the pieces. */
  opener: number;
  closer: number;
}

/** One stretch of inline output. It is never empty. */
export class Piece {
  role: Role;
  value: string;
  inLink = false;
  /** Whether a text's first or last character is to be written as a character reference. */
  encodesFirst = false;
  encodesLast = false;
  pair: Pair | null = null;
  /** The ranges of a text that are not from a source. */
  fresh: Range[] | null = null;
  /** The places in a text of the characters that had a backslash in the source. */
  escaped: number[] | null = null;
  /** Its range in the text that was last made from the pieces. */
  start = 0;
  end = 0;

  constructor(role: Role, value: string) {
    this.role = role;
    this.value = value;
  }

  /** Adds to a text. */
  append(value: string, isFresh: boolean): void {
    const start = this.value.length;
    this.value += value;
    if (!isFresh) return;
    this.fresh ??= [];
    this.fresh.push({ start, end: this.value.length });
  }

  /** Adds another text to this one. */
  join({ value, fresh, escaped }: Piece): void {
    const shift = this.value.length;
    this.value += value;
    for (const at of escaped ?? []) {
      this.escaped ??= [];
      this.escaped.push(at + shift);
    }
    for (const { start, end } of fresh ?? []) {
      this.fresh ??= [];
      this.fresh.push({ start: start + shift, end: end + shift });
    }
  }

  becomeMarkup(value: string): void {
    this.role = 'markup';
    this.value = value;
    this.pair = null;
  }

  /** The first character that is written. */
  get first(): string {
    if (this.encodesFirst || (this.encodesLast && this.#isSingle)) return '&';
    return firstOf(this.value);
  }

  /** The last character that is written. */
  get last(): string {
    if (this.encodesLast || (this.encodesFirst && this.#isSingle)) return ';';
    return lastOf(this.value);
  }

  /** The character reference that a text starts with, the plain rest, and the one it ends with. */
  split(): [string, string, string] {
    const first = this.encodesFirst ? firstOf(this.value) : '';
    const rest = this.value.slice(first.length);
    const last = this.encodesLast ? lastOf(rest) : '';
    const plain = rest.slice(0, rest.length - last.length);
    return [first && characterReference(first), plain, last && characterReference(last)];
  }

  get #isSingle(): boolean {
    return firstOf(this.value).length === this.value.length;
  }
}

/** The first character of some text. */
export function firstOf(text: string): string {
  return text.slice(0, (text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

/** The last character of some text. */
export function lastOf(text: string): string {
  return text.slice((text.codePointAt(text.length - 2) ?? 0) > 0xffff ? -2 : -1);
}

/** Whether a piece ends a line. */
export function isBreak(piece: Piece | undefined): boolean {
  return piece?.role === 'softBreak' || piece?.role === 'lineBreak';
}
