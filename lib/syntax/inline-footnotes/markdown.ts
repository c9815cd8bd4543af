// The Markdown form of an inline footnote.

import type { Handlers, MarkdownForm } from '../../render/markdown/types.ts';
import { mostBackticks } from '../../schema/constants.ts';
import { type Brackets, writeBracketed } from '../shared/bracketed.ts';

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

export const inlineFootnotesMarkdown: MarkdownForm = {
  flag: 'inlineFootnotes',
  handlers,
  fallbacks: handlers,
  unsafe: [
    { characters: '^', pattern: /\^\[/ },
    // The caret before the bracket may belong to other markup, as in `x^2^[a]`.
    { characters: '[', when: ({ text, at, start }) => at === start && text[at - 1] === '^' },
  ],
};
