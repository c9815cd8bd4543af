// `H~2~O`.

import { tildes } from '../render/markdown/inline/spans.ts';
import { assemble } from '../tree/edits/assemble.ts';
import type { InlineContent } from '../tree/model/content.ts';
import type { Members } from '../tree/model/members.ts';
import type { Inline, Node } from '../tree/model/types.ts';
import type { Syntax } from './shared/syntax.ts';
import { spanSyntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** `H~2~O` becomes `<sub>`. Two tildes still strike. */
    subscript?: boolean | undefined;
  }
}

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
