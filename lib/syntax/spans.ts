// Text between delimiters that pair up as `*` and `_` do, such as `x^2^` and `==text==`.

import { doubled, tildes } from '../render/markdown/inline/spans.ts';
import type { InlineContent } from '../tree/edits/assemble.ts';
import { assemble } from '../tree/edits/assemble.ts';
import type { Members } from '../tree/model/members.ts';
import type { Inline, Node } from '../tree/model/types.ts';
import { type Syntax, spanSyntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** `x^2^` becomes `<sup>`. */
    superscript?: boolean | undefined;
    /** `H~2~O` becomes `<sub>`. Two tildes still strike. */
    subscript?: boolean | undefined;
    /** `__text__` becomes `<u>` rather than `<strong>`. */
    underline?: boolean | undefined;
    /** `||text||` becomes `<span class="spoiler">`. */
    spoiler?: boolean | undefined;
    /** `==text==` becomes `<mark>`. */
    mark?: boolean | undefined;
    /** `++text++` becomes `<ins>`. */
    insert?: boolean | undefined;
  }
}

/** Raised text: `x^2^`. */
export interface Superscript extends Members<Node, Inline> {
  readonly type: 'superscript';
}

/** Raised text. */
export function superscript(...content: InlineContent[]): Superscript {
  return assemble('superscript', {}, content);
}

/** @internal */
export const superscriptSyntax: Syntax = spanSyntax({
  type: 'superscript',
  markers: ['^'],
  tags: ['<sup>', '</sup>'],
  opensBeforePunctuation: true,
  unsafe: [{ characters: '^', paired: true, pattern: /(?<! )\^|\^(?! )/ }],
});

/** Lowered text: `H~2~O`. */
export interface Subscript extends Members<Node, Inline> {
  readonly type: 'subscript';
}

/** Lowered text. */
export function subscript(...content: InlineContent[]): Subscript {
  return assemble('subscript', {}, content);
}

/** @internal */
export const subscriptSyntax: Syntax = spanSyntax({
  type: 'subscript',
  markers: ['~'],
  tags: ['<sub>', '</sub>'],
  transparent: true,
  opensBeforePunctuation: true,
  reserves: ['~'],
  unsafe: tildes,
});

/** Underlined text: `__text__`. */
export interface Underline extends Members<Node, Inline> {
  readonly type: 'underline';
}

/** Underlined text. */
export function underline(...content: InlineContent[]): Underline {
  return assemble('underline', {}, content);
}

/** @internal */
export const underlineSyntax: Syntax = spanSyntax({
  type: 'underline',
  markers: ['__'],
  tags: ['<u>', '</u>'],
  reserves: ['__'],
  // The rules for emphasis already escape underscores.
  unsafe: [],
});

/** Hidden text: `||text||`. */
export interface Spoiler extends Members<Node, Inline> {
  readonly type: 'spoiler';
}

/** Text that a page hides until it is asked for. */
export function spoiler(...content: InlineContent[]): Spoiler {
  return assemble('spoiler', {}, content);
}

/** @internal */
export const spoilerSyntax: Syntax = spanSyntax({
  type: 'spoiler',
  markers: ['||'],
  tags: ['<span class="spoiler">', '</span>'],
  unsafe: doubled('|'),
  // In a table, two pipes in a row do not end a cell, so only single ones are escaped.
  escapePipes: (cell) =>
    cell.replace(/(?<!\\)\|\||\|/g, (pipes) => (pipes === '|' ? '\\|' : pipes)),
});

/** Highlighted text: `==text==`. */
export interface Mark extends Members<Node, Inline> {
  readonly type: 'mark';
}

/** Highlighted text. */
export function mark(...content: InlineContent[]): Mark {
  return assemble('mark', {}, content);
}

/** @internal */
export const markSyntax: Syntax = spanSyntax({
  type: 'mark',
  markers: ['=='],
  tags: ['<mark>', '</mark>'],
  unsafe: doubled('='),
});

/** Inserted text: `++text++`. */
export interface Insert extends Members<Node, Inline> {
  readonly type: 'insert';
}

/** Inserted text. */
export function insert(...content: InlineContent[]): Insert {
  return assemble('insert', {}, content);
}

/** @internal */
export const insertSyntax: Syntax = spanSyntax({
  type: 'insert',
  markers: ['++'],
  tags: ['<ins>', '</ins>'],
  unsafe: doubled('+'),
});
