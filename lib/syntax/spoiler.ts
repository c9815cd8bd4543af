// `||text||`.

import { doubled } from '../render/markdown/inline/spans.ts';
import { assemble } from '../tree/edits/assemble.ts';
import type { InlineContent } from '../tree/model/content.ts';
import type { Members } from '../tree/model/members.ts';
import type { Inline, Node } from '../tree/model/types.ts';
import type { Syntax } from './shared/syntax.ts';
import { spanSyntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** `||text||` becomes `<span class="spoiler">`. */
    spoiler?: boolean | undefined;
  }
}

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
  // Two pipes in a row do not end a cell.
  escapePipes: (cell) =>
    cell.replace(/(?<!\\)\|\||\|/g, (pipes) => (pipes === '|' ? '\\|' : pipes)),
});
