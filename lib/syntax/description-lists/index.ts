// Description lists: a paragraph, which is the term, and then `: details`.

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
};
