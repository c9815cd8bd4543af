// The Markdown form of a description list.

import { writeParagraph } from '../../render/markdown/blocks/handlers.ts';
import { indentationOf } from '../../render/markdown/blocks/spacing.ts';
import type { Handlers, MarkdownForm } from '../../render/markdown/types.ts';

/** Stands in for a missing or empty term, since details are only read after some text. */
const emptyTerm = '&#32;';

const handlers: Handlers = {
  descriptionTerm(node, writer) {
    const { lines } = writer;
    const { length } = lines;
    writeParagraph(node, writer);
    if (lines.length === length) lines.line(emptyTerm);
    // Without details it would be a paragraph.
    if (node.next?.type !== 'descriptionDetails') lines.line(': ');
  },

  descriptionDetails({ tight, previous, next, parent, firstChild }, { lines, context }) {
    const { reader } = context.dialect;
    if (previous === null && parent !== null) lines.write(`${emptyTerm}\n${tight ? '' : '\n'}`);
    // An indented block after the list would join the last details, unless they are indented further.
    const below = next === null ? indentationOf(parent?.next ?? null, reader) : 0;
    const marker = ': '.padEnd(below + 1);
    const indent = ' '.repeat(marker.length);
    if (firstChild !== null && indentationOf(firstChild, reader) === 0) {
      return lines.open(marker, indent);
    }
    // The marker needs its space even at the end of a line.
    lines.line(marker);
    return firstChild === null ? undefined : lines.open(indent, indent);
  },
};

export const descriptionListsMarkdown: MarkdownForm = {
  flag: 'descriptionLists',
  handlers,
  fallbacks: handlers,
  unsafe: [{ characters: ':~', startsLine: true, pattern: /.[ \t]/ }],
};
