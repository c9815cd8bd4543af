// `__text__`.

import { assemble } from '../tree/edits/assemble.ts';
import type { InlineContent } from '../tree/model/content.ts';
import type { Members } from '../tree/model/members.ts';
import type { Inline, Node } from '../tree/model/types.ts';
import type { Syntax } from './shared/syntax.ts';
import { spanSyntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** `__text__` becomes `<u>` rather than `<strong>`. */
    underline?: boolean | undefined;
  }
}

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
  // The rules of emphasis already see to underscores.
  unsafe: [],
});
