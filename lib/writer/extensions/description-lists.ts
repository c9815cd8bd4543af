import { writeParagraph } from '../blocks.ts';
import { indentationOf } from '../spacing.ts';
import type { Handlers, Syntax } from '../syntax.ts';

/** Details need a term, and a term needs some text. */
const emptyTerm = '&#32;';

const handlers: Handlers = {
  descriptionTerm(node, writer) {
    const { lines } = writer;
    const { length } = lines.text;
    writeParagraph(node, writer);
    if (lines.text.length === length) lines.line(emptyTerm);
    // Without details it would be a paragraph.
    if (node.next?.type !== 'descriptionDetails') lines.line(': ');
  },

  descriptionDetails({ tight, previous, next, parent, firstChild }, { lines, context }) {
    const { reader } = context.dialect;
    if (previous === null && parent !== null) lines.write(`${emptyTerm}\n${tight ? '' : '\n'}`);
    // An indented block below must not reach the last details' content.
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

/** A term, and then `: details`. */
export const descriptionLists: Syntax = {
  flag: 'descriptionLists',
  handlers,
  fallbacks: handlers,
  unsafe: [{ characters: ':~', startsLine: true, pattern: /.[ \t]/ }],
};
