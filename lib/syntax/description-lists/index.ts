// Description lists: a paragraph, which is the term, and then `: details`.

import { writeParagraph } from '../../render/markdown/blocks/handlers.ts';
import { indentationOf } from '../../render/markdown/blocks/spacing.ts';
import type { Handlers } from '../../render/markdown/types.ts';
import type { BlockContent, InlineContent } from '../../tree/edits/assemble.ts';
import { assemble, splitOptions } from '../../tree/edits/assemble.ts';
import type { Members, Nested } from '../../tree/model/members.ts';
import type { Block, Fragment, Inline, Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** A paragraph and then `: details` become a `<dl>`. */
    descriptionLists?: boolean | undefined;
  }
}

/** Terms, each followed by its details. */
export interface DescriptionList extends Members<Node, DescriptionTerm | DescriptionDetails> {
  readonly type: 'descriptionList';
}

/** What the details after it describe. */
export interface DescriptionTerm extends Members<Node, Inline> {
  readonly type: 'descriptionTerm';
}

/** Details of the term before: `: text`. */
export interface DescriptionDetails extends Members<Node, Block> {
  readonly type: 'descriptionDetails';
  /** Whether it follows its term without a blank line. Its paragraphs then get no `<p>`. */
  tight: boolean;
}

/** Terms and their details: `descriptionList(descriptionTerm('a'), descriptionDetails('b'))`. */
export function descriptionList(
  ...entries: Nested<DescriptionTerm | DescriptionDetails | Fragment>[]
): DescriptionList {
  return assemble('descriptionList', {}, entries);
}

/** What the details after it describe. */
export function descriptionTerm(...content: InlineContent[]): DescriptionTerm {
  return assemble('descriptionTerm', {}, content);
}

/** Details of the term before. With `{ tight: false }` first, its paragraphs get `<p>`. */
export function descriptionDetails(
  ...args: BlockContent[] | [{ tight?: boolean }, ...BlockContent[]]
): DescriptionDetails {
  return assemble('descriptionDetails', ...splitOptions(args));
}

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

/** @internal */
export const descriptionListsSyntax: Syntax = {
  flag: 'descriptionLists',
  blocks: {
    descriptionList: { content: 'descriptions', isList: true, startsWithText: true },
    descriptionTerm: { content: 'inlines', within: 'descriptions', startsWithText: true },
    descriptionDetails: {
      content: 'blocks',
      within: 'descriptions',
      choices: { tight: [false, true] },
      defaults: { tight: true },
      hangingMarker: /^. +/,
      followsBlankLine: ({ tight }) => !tight,
    },
  },
  markdown: {
    handlers,
    fallbacks: handlers,
    unsafe: [{ characters: ':~', startsLine: true, pattern: /.[ \t]/ }],
  },
};
