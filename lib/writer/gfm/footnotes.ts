import { followsReference } from '../inline/unsafe.ts';
import { writeFootnoteLabel } from '../labels.ts';
import { indentationOf } from '../spacing.ts';
import type { Handlers, Syntax } from '../syntax.ts';

const handlers: Handlers = {
  footnoteReference: (node, { run }) => run.verbatim(`[^${writeFootnoteLabel(node.label)}]`),

  footnoteDefinition(node, { lines, context }) {
    const close = lines.open(`[^${writeFootnoteLabel(node.label)}]: `, '    ');
    if (indentationOf(node.firstChild, context.dialect.reader) > 0) lines.line('');
    return close;
  },
};

/** `[^label]` and `[^label]: text`. */
export const footnotes: Syntax = {
  flag: 'footnotes',
  handlers,
  fallbacks: handlers,
  unsafe: [{ characters: ':', pattern: /(?<=(?:^|\n)\[\^[^\]\s]+\]):/, when: followsReference }],
};
