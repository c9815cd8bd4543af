// `==text==`.

import { doubled } from '../render/markdown/inline/spans.ts';
import { assemble } from '../tree/edits/assemble.ts';
import type { InlineContent } from '../tree/model/content.ts';
import type { Members } from '../tree/model/members.ts';
import type { Inline, Node } from '../tree/model/types.ts';
import type { Syntax } from './shared/syntax.ts';
import { spanSyntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** `==text==` becomes `<mark>`. */
    mark?: boolean | undefined;
  }
}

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
