import { indentationOf } from '../blocks/spacing.ts';
import { followsReference } from '../inline/unsafe.ts';
import { writeFootnoteLabel } from '../reading/labels.ts';
import type { Handlers, MarkdownForm } from '../types.ts';

const handlers: Handlers = {
  footnoteReference: (node, { tokens }) => tokens.verbatim(`[^${writeFootnoteLabel(node.label)}]`),

  footnoteDefinition(node, { lines, context }) {
    const close = lines.open(`[^${writeFootnoteLabel(node.label)}]: `, '    ');
    if (indentationOf(node.firstChild, context.dialect.reader) > 0) lines.line('');
    return close;
  },
};

/** `[^label]` and `[^label]: text`. */
export const footnotes: MarkdownForm = {
  flag: 'footnotes',
  handlers,
  fallbacks: handlers,
  unsafe: [{ characters: ':', pattern: /(?<=(?:^|\n)\[\^[^\]\s]+\]):/, when: followsReference }],
};
