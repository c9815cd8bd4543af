// The tokens that a block's inline content is gathered as, and the repairs that they need at the
// edges of lines, where the parser drops spaces and looks for the start of a block.

import type { Range } from '../../../tree/model/ranges.ts';
import type { Node } from '../../../tree/model/types.ts';
import { characterReference } from '../output/literals.ts';
import { type Reader, startsHtmlBlock } from '../reading/reader.ts';
import type { Delimiter, Dialect, Host } from '../types.ts';

/** Plain text, markup to be written as it is, a line end, or one side of a `Pair`. */
export type Role = 'text' | 'markup' | 'softBreak' | 'lineBreak' | 'opener' | 'closer';

/** A node that is written between two delimiters. */
export interface Pair {
  readonly node: Node;
  readonly delimiter: Delimiter;
  /** The pair around it, within the same link text. */
  readonly parent: Pair | null;
  /** The indexes of its opener and closer among the tokens. */
  opener: number;
  closer: number;
}

/** One token of inline output. It is never empty. */
export class Token {
  role: Role;
  value: string;
  inLink = false;
  /** Whether a text's first or last character is to be written as a character reference. */
  encodesFirst = false;
  encodesLast = false;
  pair: Pair | null = null;
  /** The ranges of a text that an edit has added. */
  newRanges: Range[] | null = null;
  /** The indexes in a text of the characters that had a backslash in the source. */
  escaped: number[] | null = null;
  /** Its range in the Markdown that was last made from the tokens. */
  start = 0;
  end = 0;

  constructor(role: Role, value: string) {
    this.role = role;
    this.value = value;
  }

  /** Adds to a text. */
  append(value: string, isNewText: boolean): void {
    const start = this.value.length;
    this.value += value;
    if (!isNewText) return;
    this.newRanges ??= [];
    this.newRanges.push({ start, end: this.value.length });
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

/** Whether a token ends a line. */
export function isBreak(token: Token | undefined): boolean {
  return token?.role === 'softBreak' || token?.role === 'lineBreak';
}

function startsLine(tokens: readonly Token[], index: number, { around }: Host): boolean {
  return index > 0 ? isBreak(tokens[index - 1]) : !around?.before || around.before.endsWith('\n');
}

function endsBlock(tokens: readonly Token[], index: number, { around }: Host): boolean {
  return index === tokens.length - 1 && !around?.after;
}

/**
 * Whether a line end cannot be written here. It would make a blank line, leave a tag alone on the
 * first line, which starts an HTML block, or stop a marker from flanking.
 */
function cannotBreak(tokens: readonly Token[], index: number, host: Host, reader: Reader): boolean {
  if (startsLine(tokens, index, host) || endsBlock(tokens, index, host)) return true;
  const before = tokens[index - 1];
  if (before?.role === 'opener' || tokens[index + 1]?.role === 'closer') return true;
  return (
    index === 1 &&
    !host.followsMarker &&
    before?.role === 'markup' &&
    isLoneTag(before.value, reader)
  );
}

function isLoneTag(markup: string, reader: Reader): boolean {
  return startsHtmlBlock(markup, '', reader) && !startsHtmlBlock(markup, 'x\n', reader);
}

/**
 * Replaces each line end that cannot be written with `&#10;` or `<br />`, and indents markup that
 * would start a block.
 */
export function settleBreaks(tokens: readonly Token[], host: Host, dialect: Dialect): void {
  const { reader, showsBreaks } = dialect;
  const isOneLine = host.kind !== 'paragraph';
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const { role, value } = token;
    if (role === 'softBreak' && (isOneLine || cannotBreak(tokens, index, host, reader))) {
      if (!showsBreaks) token.becomeMarkup('&#10;');
      else if (isOneLine) token.becomeMarkup('<br />');
      else Object.assign(token, { role: 'lineBreak', value: '\\\n' });
    } else if (role === 'lineBreak' && isOneLine) {
      token.becomeMarkup('<br />');
    } else if (role === 'markup') {
      // A line that is indented by four spaces cannot interrupt a paragraph, and the parser drops
      // the spaces.
      if (value.includes('\n')) {
        token.value = isOneLine
          ? value.replaceAll('\n', ' ')
          : value.replace(/\n(?=[-+*_=>#<`~|:$[]|\d+[.)])/g, '\n    ');
      }
      if (isBreak(tokens[index - 1]) && startsHtmlBlock(value, 'x\n', reader)) {
        token.value = `    ${token.value}`;
      }
    }
  }
}

const dropped = /[ \t\v\f\ufeff]/;

/** Marks the white space that would be dropped, to be written as character references. */
export function encodeEdgeSpaces(tokens: readonly Token[], host: Host): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.role !== 'text') continue;
    const { value } = token;
    const next = tokens[index + 1];
    const endsLine = next ? next.role === 'softBreak' : /^(?:\n|$)/.test(host.around?.after ?? '');
    token.encodesFirst = startsLine(tokens, index, host) && dropped.test(value[0] as string);
    token.encodesLast = endsLine && dropped.test(value.at(-1) as string);
  }
}
