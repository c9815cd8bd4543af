// `x^2^`.

import { assemble } from '../tree/edits/assemble.ts';
import type { InlineContent } from '../tree/model/content.ts';
import type { Members } from '../tree/model/members.ts';
import type { Inline, Node } from '../tree/model/types.ts';
import type { Syntax } from './shared/syntax.ts';
import { spanSyntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** `x^2^` becomes `<sup>`. */
    superscript?: boolean | undefined;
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
