// The interfaces between the Markdown writer and the handlers that it calls, including those of
// each syntax in lib/syntax/.

import type { Style } from '../../options/settings.ts';
import type { Values } from '../../schema/generated/values.ts';
import type { FlagName } from '../../schema/settings.ts';
import type { Source } from '../../tree/model/source.ts';
import type { Heading, Link, Node, Text } from '../../tree/model/types.ts';
import type { Margins } from '../../tree/storage/margins.ts';
import type { Limits } from './output/limits.ts';
import type { Lines } from './output/lines.ts';
import type { Labels } from './reading/labels.ts';
import type { Reader, Variants } from './reading/reader.ts';
import type { PrevailingMarkers } from './source/spelling.ts';
import type { TextSpellings } from './source/text-spelling.ts';

/** The kind of block that some inline content is written in, and what stands around it there. */
export interface Host {
  /** Only a paragraph can hold line ends, and only there can text such as `# a` start a block. */
  readonly kind: 'paragraph' | 'heading' | 'cell';
  /** Whether `width` applies. */
  readonly wraps?: boolean;
  /**
   * Whether the paragraph follows a marker such as `[x] `. A tag there cannot start an HTML block.
   */
  readonly followsMarker?: boolean;
  /** The Markdown on either side, if this is only a part of the block's content. */
  readonly around?: { readonly before: string; readonly after: string; readonly inLink: boolean };
}

/**
 * The inline content of the block that is being written. Handlers add to it in order, and the
 * markers and escapes are chosen once the whole block is known.
 */
export interface Tokens {
  /** Whether the next token goes in the text of a link or an image. */
  readonly inLink: boolean;
  /** Whether the next token goes in the text of a link, and not only of an image. */
  readonly inAnchor: boolean;
  /**
   * Whether the next token goes in the text of an image, where emphasis does not show but a tag
   * would.
   */
  readonly inImage: boolean;
  /** Whether the last thing written is a code span. */
  readonly isAfterCode: boolean;
  /** Whether the innermost open delimiters are those of a node of the same type. */
  isInside(node: Node | null): boolean;
  /**
   * Calls `fill`, and returns the Markdown of the tokens that it adds. `fill` may be called again.
   */
  write(host: Host, fill: () => void): string;
  /** Adds plain text, which is escaped where it has to be. */
  text(value: string): void;
  /** Adds a text node, with the escapes and character references that it had in its source. */
  spelled(node: Text): void;
  /** Adds markup, which is written as it is. */
  verbatim(value: string): void;
  /**
   * Adds a short spelling that only works in some surroundings, such as a bare URL. If it fails
   * `check` in the finished block, the node's handler runs again. This time the call adds nothing
   * and returns false, so that the handler writes a safer spelling.
   */
  attempt(node: Node, value: string, check: Check): boolean;
  softBreak(): void;
  /** Adds a hard break: two spaces if those are asked for and would work, or else a backslash. */
  lineBreak(prefersSpaces: boolean): void;
  /** Puts a node's children between delimiters. A node with no content is left out. */
  delimit(node: Node, delimiter: Delimiter): Leave;
  /** Starts the text of a link, with `[`, or of an image, with `![`. A `Check` can read the range. */
  openBracket(opening: string): { readonly start: number; readonly end: number };
  /** Ends that text. The markup that closes it comes next. */
  closeBracket(): void;
}

/** The syntax that the output will be read with, and how to write it. */
export interface Dialect {
  /** The Markdown forms of the syntaxes that are on. */
  readonly forms: readonly MarkdownForm[];
  /** The handler of each node type, by its id. */
  readonly handlers: readonly (Handler | undefined)[];
  /** Markers that a syntax has taken from emphasis, as `underline` takes `__`. */
  readonly reserved: readonly string[];
  readonly escapePipes: (cell: string) => string;
  readonly reader: Reader;
  /** Whether a line end in a paragraph renders as more than white space. */
  readonly showsBreaks: boolean;
  /** Whether strong text directly inside strong text renders as an element of its own. */
  readonly showsNestedStrong: boolean;
  /** What becomes of a raw tag: it works, it shows as text, or it is dropped. */
  readonly rawHtml: 'works' | 'shows' | 'hides';
}

/** What stays the same throughout one call. */
export interface Context {
  readonly dialect: Dialect;
  readonly style: Style;
  /** The column to wrap at, or 0. */
  readonly width: number;
  readonly limits: Limits;
  readonly labels: Labels;
  /** With `preserve`, the markers that new nodes follow. */
  readonly prevailing: PrevailingMarkers | null;
  /** While an unedited document is being formatted, its source. Otherwise null. */
  readonly source: Source | null;
  readonly margins: Margins;
  readonly spellings: TextSpellings;
}

/** Gives text to write for a node instead of calling its handler, or null to call the handler. */
export type Keep = (node: Node) => string | null;

/** Walks a tree and calls the handlers, which write through it. */
export interface Writer {
  readonly context: Context;
  lines: Lines;
  /** The inline content of the block that is being written. */
  readonly tokens: Tokens;
  /** The marker that each container was given: a list's bullet or delimiter, or a fence. */
  readonly markers: Map<Node, string>;
  keep: Keep | null;
  /** With `preserve`, how the list that is being replaced was laid out. New lists follow it. */
  replacedList: { readonly list: Node; readonly nesting: number } | null;
  /** The last sibling that wrote anything before the current block, or null if there is none. */
  readonly above: Node | null;
  /** Writes sibling blocks to `lines`, from `first` up to but not including `stop`. */
  blocks(first: Node | null, stop?: Node | null): void;
  /** The Markdown of sibling inlines, from `first` up to but not including `stop`. */
  inlines(first: Node | null, host: Host, stop?: Node | null): string;
  /** A new writer for the same call, for a handler that needs the Markdown of nested content. */
  fork(): Writer;
}

/** Runs after a node's children have been written. */
export type Leave = () => void;

/**
 * Writes a block to `writer.lines`, or an inline to `writer.run`. The node's children are written
 * next only if it returns a `Leave`.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: lets a handler end in a call that gives nothing.
export type Handler<N extends Node = Node> = (node: N, writer: Writer) => Leave | void;

/** Handlers by node type. A node without one is written as its children, or else as its text. */
export type Handlers = { readonly [N in Node as N['type']]?: Handler<N> };

/** A character that an escaping rule is asked about, with the Markdown around it. */
export interface Cursor {
  /** The inline content of the whole block, with its markup and with no backslashes added yet. */
  readonly text: string;
  readonly at: number;
  /** The range of the plain text that holds the character. */
  readonly start: number;
  readonly end: number;
  /**
   * That plain text before any character references are put in, and the index of the character in
   * it.
   */
  readonly literal: string;
  readonly index: number;
  /** Whether that is in the text of a link or an image. */
  readonly inLink: boolean;
  readonly host: Host;
  readonly writer: Writer;
}

/** Text that would be read as markup. A character is escaped if all parts of any one rule hold. */
export interface Unsafe {
  /** The ASCII characters that the rule is about. */
  readonly characters: string;
  /**
   * A pattern that must match at the character. It should look only a bounded distance around it,
   * or escaping becomes quadratic.
   */
  readonly pattern?: RegExp;
  /** The character is the first of a line. */
  readonly startsLine?: boolean;
  /** The character is harmless if it is the only one of its kind in the block. */
  readonly paired?: boolean;
  /** The rule applies to parsed text only, and not to text that an edit has added. */
  readonly sparesNewText?: boolean;
  readonly when?: (cursor: Cursor) => boolean;
  /** What to write. Default: punctuation gets a backslash, and the rest a character reference. */
  readonly replacement?: string;
}

/** Markers that stand on both sides of inline content, and must flank it. */
export interface Delimiter {
  /** The markers that can be used, the preferred one first. */
  readonly markers: readonly string[];
  /** The parser skips this marker when it finds the neighbours of another, as it does `~`. */
  readonly transparent?: boolean;
  /** It opens between a letter and punctuation, as in `x^-1^`. */
  readonly opensBeforePunctuation?: boolean;
  /** The HTML to write where no markers would be read back. */
  readonly tags: readonly [string, string];
}

/** How one syntax is written. While its flag is off, only its `fallbacks` are used. */
export interface MarkdownForm {
  /** The option that turns the syntax on. A syntax without a flag is always on. */
  readonly flag?: FlagName;
  /** These replace the handlers of the syntaxes before it in the list. */
  readonly handlers?: Handlers;
  /** How its nodes are written while the flag is off. */
  readonly fallbacks?: Handlers;
  /** The escaping rules: which plain text this syntax would read as markup. */
  readonly unsafe?: readonly Unsafe[];
  /** More escaping rules, which depend on the values of the options. */
  readonly unsafeFor?: (values: Values) => readonly Unsafe[];
  /** The rules of CommonMark that it changes. */
  readonly variants?: Partial<Variants>;
  /** Markers that it takes away from other nodes, such as `__`. */
  readonly reserves?: readonly string[] | undefined;
  /** Keeps the pipes in a cell's Markdown from ending the cell, if not all of them would. */
  readonly escapePipes?: ((cell: string) => string) | undefined;
  /**
   * With `preserve`, the new first line of a fenced container whose fields were edited. Null for a
   * node of another syntax.
   */
  readonly openingLine?: (node: Node, writer: Writer) => string | null;
  /** What follows a heading's content, such as ` {#id}`. */
  readonly headingSuffix?: (node: Heading, writer: Writer) => string;
  /**
   * Null unless the syntax could make this link from its bare text. The check says whether it does
   * so between the neighbours that the text ends up with.
   */
  readonly bareLink?: (node: Link, text: string, writer: Writer) => Check | null;
}

/** Whether what was written from `start` to `end` of a block's Markdown is read as it was meant. */
export type Check = (markdown: string, start: number, end: number) => boolean;

/** The form of each syntax, in the order of their list. */
export const syntaxForms: MarkdownForm[] = [];
