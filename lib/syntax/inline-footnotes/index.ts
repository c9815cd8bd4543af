// `^[a note]`, as in pandoc.

import type { Handlers } from '../../render/markdown/types.ts';
import { mostBackticks } from '../../schema/constants.ts';
import type { InlineContent } from '../../tree/edits/assemble.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Inline, Node } from '../../tree/model/types.ts';
import { type Brackets, writeBracketed } from '../shared/bracketed.ts';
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

const brackets: Brackets = {
  isOneLine: false,
  // An escape, a code span, backticks that open none, or a bracket.
  tokens: new RegExp(`\\\\.|(\`{1,${mostBackticks}})(?!\`).*?(?<!\`)\\1(?!\`)|\`+|[[\\]]`, 'gs'),
};

const handlers: Handlers = {
  inlineFootnote(node, writer) {
    const note = writeBracketed(node, writer, brackets);
    // `^[]` would not be read as a note.
    writer.tokens.verbatim(`^${note === '[]' ? '[ ]' : note}`);
  },
};

/** @internal */
export const inlineFootnotesSyntax: Syntax = {
  flag: 'inlineFootnotes',
  inlines: { inlineFootnote: { content: 'inlines', isNote: true } },
  markdown: {
    handlers,
    fallbacks: handlers,
    unsafe: [
      { characters: '^', pattern: /\^\[/ },
      // The caret before the bracket may belong to other markup, as in `x^2^[a]`.
      { characters: '[', when: ({ text, at, start }) => at === start && text[at - 1] === '^' },
    ],
  },
};
