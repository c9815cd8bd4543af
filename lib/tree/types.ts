// The node types as users see them: a union that `type` discriminates.

import type { NodeType } from './kinds.ts';
import type { EventOver, Members } from './members.ts';
import type { QueryOver } from './rules.ts';
import type { CustomOutput, Destination, Reference } from './shared-fields.ts';

/** Any node. Testing its `type` narrows it. */
export type Node =
  | Document
  | Fragment
  | Block
  | Item
  | TableRow
  | TableCell
  | DescriptionTerm
  | DescriptionDetails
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
  | Alert
  | MathBlock
  | FrontMatter
  | MultilineBlockQuote
  | DescriptionList;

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
  | InlineMath
  | Emoji
  | Mention
  | IssueReference
  | CommitReference
  | Superscript
  | Subscript
  | Underline
  | Spoiler
  | Wikilink
  | EscapedCharacter;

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
  /** Whether the items are numbered. Changing it sets `delimiter` to match. */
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

/** Fenced or indented code. */
export interface CodeBlock extends Members<Node, never> {
  readonly type: 'codeBlock';
  /** What follows the opening fence, or ''. Its first word names the language. */
  info: string;
  /** The code. When parsed, each of its lines ends with a newline. */
  literal: string;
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
export interface Paragraph extends Members<Node, Inline> {
  readonly type: 'paragraph';
}

/** A heading, written with `#` or with an underline. */
export interface Heading extends Members<Node, Inline> {
  readonly type: 'heading';
  /** From 1, the highest, to 6. */
  level: HeadingLevel;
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
}

/** A row of a table. */
export interface TableRow extends Members<Node, TableCell> {
  readonly type: 'tableRow';
}

/** A cell of a table. */
export interface TableCell extends Members<Node, Inline> {
  readonly type: 'tableCell';
}

/**
 * A link reference definition, where it was written: `[label]: url "title"`. Setting a field also
 * sets it on the links and images of the same tree that refer to the definition.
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

/** A link of any form: inline, by reference or automatic. */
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

/** A quote that opens with `[!NOTE]` or another label. Its children are the body. */
export interface Alert extends Members<Node, Block> {
  readonly type: 'alert';
  /** Its label, in lower case. */
  variant: 'note' | 'tip' | 'important' | 'warning' | 'caution';
}

/** TeX between `$$` lines, or in a `math` fence. */
export interface MathBlock extends Members<Node, never> {
  readonly type: 'mathBlock';
  /** The TeX, without the fences or a final newline. */
  literal: string;
}

/** TeX in a line of text: `$x$`, ``$`x`$`` or `$$x$$`. */
export interface InlineMath extends Members<Node, never> {
  readonly type: 'math';
  /** The TeX, without the dollars. */
  literal: string;
  /** Whether it has two dollars, and is set on a line of its own. */
  display: boolean;
}

/** Data at the top of a document. It is not rendered. */
export interface FrontMatter extends Members<Node, never> {
  readonly type: 'frontMatter';
  /** YAML between `---` lines, or TOML between `+++` lines. */
  format: 'yaml' | 'toml';
  /** The lines between the fences. */
  literal: string;
  /**
   * What `literal` says, parsed on first use. To change it, set `literal`.
   *
   * @throws {MarkdownError} `INVALID_FRONT_MATTER`, with the `line`.
   */
  readonly data: Record<string, unknown>;
}

/** A shortcode: `:smile:`. */
export interface Emoji extends Members<Node, never> {
  readonly type: 'emoji';
  /** Without the colons. */
  name: string;
  /** The text that the `emoji` option gave for it, or null. */
  customText: string | null;
  /** The image that the `emoji` option gave for it, or null. */
  customUrl: string | null;
  /** What is shown: the emoji itself, or the shortcode if it is an image or unknown. */
  readonly literal: string;
}

/** A person or a team: `@name` or `@organization/team`. */
export interface Mention extends Members<Node, never> {
  readonly type: 'mention';
  /** The person or the organization, without `@`. */
  name: string;
  /** The team, or null. */
  team: string | null;
  /** As it is written. */
  readonly literal: string;
}

/** An issue or a pull request: `#1`, `GH-1` or `owner/project#1`. */
export interface IssueReference extends Members<Node, never> {
  readonly type: 'issueReference';
  /** `owner/project`, or null for the one in the `references` option. */
  repository: string | null;
  /** The issue's number. */
  number: number;
  /** What stands before the number, if there is no repository. */
  prefix: '#' | 'GH-' | 'gh-';
  /** As it is written. */
  readonly literal: string;
}

/** A commit: its hash, or `owner/project@hash`. */
export interface CommitReference extends Members<Node, never> {
  readonly type: 'commitReference';
  /** `owner/project`, or null for the one in the `references` option. */
  repository: string | null;
  /** From 7 to 40 hexadecimal digits. */
  hash: string;
  /** As it is written. */
  readonly literal: string;
}

/** Raised text: `x^2^`. */
export interface Superscript extends Members<Node, Inline> {
  readonly type: 'superscript';
}

/** Lowered text: `H~2~O`. */
export interface Subscript extends Members<Node, Inline> {
  readonly type: 'subscript';
}

/** Underlined text: `__text__`. */
export interface Underline extends Members<Node, Inline> {
  readonly type: 'underline';
}

/** Hidden text: `||text||`. */
export interface Spoiler extends Members<Node, Inline> {
  readonly type: 'spoiler';
}

/** A link to a page of a wiki: `[[page]]` or `[[page|title]]`. */
export interface Wikilink extends Members<Node, never> {
  readonly type: 'wikilink';
  /** The page's name. `rewriteUrl` can turn it into a path. */
  url: string;
  /** The title, or the page's name if there is none. */
  literal: string;
}

/** With `escapedCharSpans`, a character that was written after a backslash. */
export interface EscapedCharacter extends Members<Node, never> {
  readonly type: 'escapedCharacter';
  /** The character, which is ASCII punctuation. */
  literal: string;
}

/** A quote between `>>>` lines. */
export interface MultilineBlockQuote extends Members<Node, Block> {
  readonly type: 'multilineBlockQuote';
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
