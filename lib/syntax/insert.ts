// `++text++`.

import { doubled } from '../render/markdown/inline/spans.ts';
import { assemble } from '../tree/edits/assemble.ts';
import type { InlineContent } from '../tree/model/content.ts';
import type { Members } from '../tree/model/members.ts';
import type { Inline, Node } from '../tree/model/types.ts';
import type { Syntax } from './shared/syntax.ts';
import { spanSyntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** `++text++` becomes `<ins>`. */
    insert?: boolean | undefined;
  }
}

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
