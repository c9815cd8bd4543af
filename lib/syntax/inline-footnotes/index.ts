// `^[a note]`, as in pandoc.

import type { InlineContent } from '../../tree/edits/assemble.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Inline, Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** `^[a note]` is a footnote that is written where it is referred to. */
    inlineFootnotes?: boolean | undefined;
  }
}

/** `^[a note]`. Its children are the note, which is shown among the other footnotes. */
export interface InlineFootnote extends Members<Node, Inline> {
  readonly type: 'inlineFootnote';
}

/** A footnote that needs no label and no definition. */
export function inlineFootnote(...content: InlineContent[]): InlineFootnote {
  return assemble('inlineFootnote', {}, content);
}

/** @internal */
export const inlineFootnotesSyntax: Syntax = {
  flag: 'inlineFootnotes',
  inlines: { inlineFootnote: { content: 'inlines', isNote: true } },
};
