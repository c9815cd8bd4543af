// The builders of blocks, apart from tables.

import type { BlockContent, InlineContent, ListContent } from '../../tree/edits/assemble.ts';
import { assemble, splitOptions } from '../../tree/edits/assemble.ts';
import type { CustomOutput, Nested } from '../../tree/model/members.ts';
import type {
  BlockQuote,
  CodeBlock,
  CustomBlock,
  Definition,
  Document,
  FootnoteDefinition,
  Fragment,
  Heading,
  HeadingLevel,
  HtmlBlock,
  Item,
  List,
  Node,
  Paragraph,
  ThematicBreak,
} from '../../tree/model/types.ts';

/** The fields of a list. It is tight by default, and ordered if it has a start or a delimiter. */
export type ListOptions = Partial<Pick<List, 'ordered' | 'start' | 'delimiter' | 'tight'>>;

/** The fields of an item. With `checked`, it is a task. */
export type ItemOptions = Partial<Pick<Item, 'checked' | 'marker'>>;

/** A whole document. */
export function document(...content: BlockContent[]): Document {
  return assemble('document', {}, content);
}

/** Any nodes, with no wrapper of their own. */
export function fragment(...content: Nested<Node | string>[]): Fragment {
  return assemble('fragment', {}, content);
}

/** A quote. */
export function blockQuote(...content: BlockContent[]): BlockQuote {
  return assemble('blockQuote', {}, content);
}

/**
 * A list, with an item for each entry: `list('a', 'b')`, or `list({ ordered: true }, 'a', 'b')`.
 */
export function list(...args: ListContent[] | [ListOptions, ...ListContent[]]): List {
  const [options, entries] = splitOptions(args);
  const { ordered = options.start !== undefined || Boolean(options.delimiter) } = options;
  return assemble('list', { ...options, ordered }, entries);
}

/** An entry of a list: `item('text')`, or a task: `item({ checked: false }, 'text')`. */
export function item(...args: BlockContent[] | [ItemOptions, ...BlockContent[]]): Item {
  return assemble('item', ...splitOptions(args));
}

/** A block of code. The first word of `info` names its language. */
export function codeBlock(literal: string, info?: string): CodeBlock {
  return assemble('codeBlock', { literal, info });
}

/** A block of raw HTML. The safety options apply to it when it is rendered. */
export function htmlBlock(literal: string): HtmlBlock {
  return assemble('htmlBlock', { literal });
}

/** Any content between two strings of trusted output, which are written unescaped. */
export function customBlock(
  output: Partial<CustomOutput>,
  ...content: Nested<Node | string>[]
): CustomBlock {
  return assemble('customBlock', ...splitOptions([output, ...content]));
}

/** A paragraph: `paragraph('Hello ', emphasis('world'))`. */
export function paragraph(...content: InlineContent[]): Paragraph {
  return assemble('paragraph', {}, content);
}

/** A heading whose level is computed. One that is not from 1 to 6 is a `TypeError`. */
export function heading<Level extends number>(
  level: number extends Level ? Level : never,
  ...content: InlineContent[]
): Heading;
/** A heading: `heading(2, 'Usage')`. */
export function heading(level: HeadingLevel, ...content: InlineContent[]): Heading;
export function heading(level: number, ...content: InlineContent[]): Heading {
  return assemble('heading', { level }, content);
}

/** A horizontal rule. */
export function thematicBreak(): ThematicBreak {
  return assemble('thematicBreak');
}

/** The text of the footnote with this label. */
export function footnoteDefinition(label: string, ...content: BlockContent[]): FootnoteDefinition {
  return assemble('footnoteDefinition', { label }, content);
}

/** A link reference definition. */
export function definition(label: string, url: string, title?: string): Definition {
  return assemble('definition', { label, url, title });
}
