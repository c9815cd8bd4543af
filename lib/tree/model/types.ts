// The node types as users see them: a union that `type` discriminates.

import type { NodeType, SyntaxBlocks, SyntaxInlines, SyntaxParts } from './kinds.ts';
import type {
  CustomOutput,
  Destination,
  EventOver,
  InnerMarkdown,
  Members,
  Nested,
  Reference,
} from './members.ts';
import type { QueryOver } from './query-types.ts';

/** Any node. Testing its `type` narrows it. */
export type Node =
  | Document
  | Fragment
  | Block
  | Item
  | TableRow
  | TableCell
  | SyntaxParts[keyof SyntaxParts]
  | Inline;

/** A node that can stand in a document, a quote, an item or a footnote. */
export type Block =
  | BlockQuote
  | List
  | CodeBlock
  | HtmlBlock
  | CustomBlock
  | Paragraph
  | Heading
  | ThematicBreak
  | FootnoteDefinition
  | Table
  | Definition
  | SyntaxBlocks[keyof SyntaxBlocks];

/** A node that can stand in a paragraph, a heading, a cell or another inline. */
export type Inline =
  | Text
  | SoftBreak
  | LineBreak
  | Code
  | HtmlInline
  | CustomInline
  | Emphasis
  | Strong
  | Link
  | Image
  | FootnoteReference
  | Strikethrough
  | SyntaxInlines[keyof SyntaxInlines];

/** The node of a type's name: `NodeOf<'link'>` is `Link`. */
export type NodeOf<Type extends NodeType> = Extract<Node, { readonly type: Type }>;

/** What `find`, `findAll`, `closest` and `matches` take. */
export type Query = QueryOver<Node>;

/** A step of `events()`. */
export type WalkEvent = EventOver<Node>;

/** The level of a heading. */
export type HeadingLevel = 1 | 2 | 3 | 4 | 5 | 6;

/** The alignment of a table's column, or null if it has none. */
export type Alignment = 'left' | 'center' | 'right' | null;

/** The root of a parsed tree. Inserting one moves its children. */
export interface Document extends Members<Node, Block> {
  readonly type: 'document';
}

/** Any nodes, with no wrapper of their own. Inserting one moves its children. */
export interface Fragment extends Members<Node, Node> {
  readonly type: 'fragment';
}

/** A quote: `> text`. */
export interface BlockQuote extends Members<Node, Block> {
  readonly type: 'blockQuote';
}

/** A bullet list or a numbered list. */
export interface List extends Members<Node, Item> {
  readonly type: 'list';
  /** Whether the items are numbered. Changing it resets `delimiter`, and a bullet list's `start`. */
  ordered: boolean;
  /** The first number, from 0 to 999,999,999. A parsed bullet list has 1. */
  start: number;
  /** What follows each number. It is null exactly if the list is not ordered. */
  delimiter: '.' | ')' | null;
  /** Whether the items' paragraphs render without `<p>`, as when no blank lines part them. */
  tight: boolean;
}

/** An entry of a list. */
export interface Item extends Members<Node, Block> {
  readonly type: 'item';
  /** Whether the task's box is ticked, or null if the item is not a task. */
  checked: boolean | null;
  /** With `relaxedTasklist`, the character that ticks the task if it is not an x; else null. */
  marker: string | null;
}

/** The line that opened a fenced code block. */
export interface Fence {
  readonly character: '`' | '~';
  /** How many of them there were. */
  readonly length: number;
  /** The columns before them, inside any list item or quote. */
  readonly indent: number;
}

/** Fenced or indented code. */
export interface CodeBlock extends Members<Node, never> {
  readonly type: 'codeBlock';
  /** What follows the opening fence, or ''. Its first word names the language. */
  info: string;
  /** The code. When parsed, each of its lines ends with a newline. */
  literal: string;
  /** The fence in its `source`, or null if it was indented or has no source. */
  readonly fence: Fence | null;
  /** With `partial`: whether the text ends before it is closed. */
  incomplete: boolean;
}

/** A block of raw HTML. The safety options apply to it, also if it was built. */
export interface HtmlBlock extends Members<Node, never> {
  readonly type: 'htmlBlock';
  /** The HTML. When parsed, it ends with a newline. */
  literal: string;
}

/** A block that wraps its children in output of your own. */
export interface CustomBlock extends Members<Node, Node>, CustomOutput {
  readonly type: 'customBlock';
}

/** A paragraph. */
export interface Paragraph extends Members<Node, Inline>, InnerMarkdown {
  readonly type: 'paragraph';
}

/** A heading, written with `#` or with an underline. */
export interface Heading extends Members<Node, Inline>, InnerMarkdown {
  readonly type: 'heading';
  /** From 1, the highest, to 6. mdast calls this `depth`, which here counts a node's ancestors. */
  get level(): HeadingLevel;
  /** Takes a computed number too. One that is not a level is a `TypeError`. */
  set level(level: number);
  /** The id that was written as `{#id}`, or null. `headings()` has the one that the HTML gets. */
  id: string | null;
}

/** A horizontal rule: `---`. */
export interface ThematicBreak extends Members<Node, never> {
  readonly type: 'thematicBreak';
}

/** A footnote's text, where it was written, used or not: `[^label]: text`. */
export interface FootnoteDefinition extends Members<Node, Block> {
  readonly type: 'footnoteDefinition';
  /** The name that references use, without `^`. Setting it renames them too. */
  label: string;
}

/** A table. Its first row is the header. */
export interface Table extends Members<Node, TableRow> {
  readonly type: 'table';
  /** The alignment of each column. The array is frozen: assign a new one. */
  alignments: readonly Alignment[];
  /**
   * Adds a column before the one at `index`, or after the last. `cells` has the content for each
   * row, the header first; rows past its end get an empty cell.
   */
  insertColumn(
    index: number,
    cells?: readonly Nested<string | Inline | Fragment | TableCell>[],
  ): this;
  /** Takes a column's cells and its alignment out. */
  removeColumn(index: number): this;
}

/** A row of a table. */
export interface TableRow extends Members<Node, TableCell> {
  readonly type: 'tableRow';
}

/** A cell of a table. */
export interface TableCell extends Members<Node, Inline>, InnerMarkdown {
  readonly type: 'tableCell';
}

/**
 * A link reference definition, where it was written: `[label]: url "title"`. Setting a field also
 * sets it on the links and images of the same tree that refer to the definition. Of several with
 * one label, only the first does this.
 */
export interface Definition extends Members<Node, never>, Destination {
  readonly type: 'definition';
  /** The name that references use. Case and runs of white space do not matter in a match. */
  label: string;
}

/** Plain text. */
export interface Text extends Members<Node, never> {
  readonly type: 'text';
  /** The text, with escapes and entities resolved. */
  literal: string;
}

/** A line end inside a paragraph. */
export interface SoftBreak extends Members<Node, never> {
  readonly type: 'softBreak';
}

/** A hard break: two spaces or a backslash at the end of a line. */
export interface LineBreak extends Members<Node, never> {
  readonly type: 'lineBreak';
}

/** A code span. */
export interface Code extends Members<Node, never> {
  readonly type: 'code';
  /** The code, without its backticks. */
  literal: string;
}

/** One raw HTML tag or comment. The safety options apply to it, also if it was built. */
export interface HtmlInline extends Members<Node, never> {
  readonly type: 'htmlInline';
  /** The HTML. */
  literal: string;
}

/** An inline that wraps its children in output of your own. */
export interface CustomInline extends Members<Node, Inline>, CustomOutput {
  readonly type: 'customInline';
}

/** Emphasis: `*text*`. */
export interface Emphasis extends Members<Node, Inline> {
  readonly type: 'emphasis';
}

/** Strong emphasis: `**text**`. */
export interface Strong extends Members<Node, Inline> {
  readonly type: 'strong';
}

/** A link of any kind: inline, by reference or automatic. */
export interface Link extends Members<Node, Inline>, Destination, Reference {
  readonly type: 'link';
}

/** An image. Its children are the alternative text. */
export interface Image extends Members<Node, Inline>, Destination, Reference {
  readonly type: 'image';
}

/** A mark that points to a footnote: `[^label]`. It gets its number when it is rendered. */
export interface FootnoteReference extends Members<Node, never> {
  readonly type: 'footnoteReference';
  /** The footnote's name, without `^`. */
  label: string;
}

/** Struck text: `~~text~~`. */
export interface Strikethrough extends Members<Node, Inline> {
  readonly type: 'strikethrough';
}
