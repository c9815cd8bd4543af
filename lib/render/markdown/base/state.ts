// The interfaces between the Markdown writer and the forms that it calls.

import type { Style } from '../../../options/settings.ts';
import type { FlagName } from '../../../schema/settings.ts';
import type { Heading, Link, Node, Text } from '../../../tree/model/types.ts';
import type { AsWritten } from './as-written.ts';
import type { Labels } from './labels.ts';
import type { Limits } from './limits.ts';
import type { Lines } from './lines.ts';
import type { PrevailingMarkers } from './prevailing-markers.ts';
import type { Reader, Variants } from './reader.ts';
import type { TextSpellings } from './text-spelling.ts';

/** Where inline content is written. */
export interface Place {
  /** Only a paragraph can hold line ends, and only a cell's start cannot start a block. */
  readonly kind: 'paragraph' | 'heading' | 'cell';
  /** Whether `width` applies. */
  readonly wraps?: boolean;
  /** Whether a marker such as a task's box has begun the paragraph, so that a tag cannot end it. */
  readonly followsMarker?: boolean;
  /** The Markdown on either side, if this is only a part of the block's content. */
  readonly around?: { readonly before: string; readonly after: string; readonly inLink: boolean };
}

/** Gathers a block's inline content, and then settles its markers and escapes as a whole. */
export interface Run {
  /** Whether this is the text of a link or an image. */
  readonly inLink: boolean;
  /** Whether this is the text of a link. */
  readonly inAnchor: boolean;
  /** Whether this is the text of an image, in which styles do not show and tags do. */
  readonly inImage: boolean;
  /** Whether the last thing written is a code span. */
  readonly isAfterCode: boolean;
  /** Whether the innermost open delimiters are those of a node of the same type. */
  isInside(node: Node | null): boolean;
  /** The Markdown of what `fill` adds of a block. It is called again if an attempt fails. */
  write(place: Place, fill: () => void, block?: Node | null): string;
  /** Adds plain text, which is escaped where it has to be. */
  text(value: string): void;
  /** Adds a text node. What it has from a source is spelled as it was there. */
  spelled(node: Text): void;
  /** Adds markup, which is written as it is. */
  verbatim(value: string): void;
  /**
   * Adds markup that is right only if it passes `check` where it lands. If it does not, the node's
   * handler runs again, and this adds nothing and returns false.
   */
  attempt(node: Node, value: string, check: Check): boolean;
  softBreak(): void;
  lineBreak(): void;
  /** Puts a node's children between delimiters. A node with no content is left out. */
  delimit(node: Node, delimiter: Delimiter): Leave;
  /** Starts the text of a link, with `[`, or of an image, with `![`. A `Check` can read the range. */
  openBracket(opening: string): { readonly start: number; readonly end: number };
  /** Ends that text. The markup that closes it comes next. */
  closeBracket(): void;
}

/** The Markdown that one set of flags reads. */
export interface Dialect {
  /** The forms that are on. */
  readonly forms: readonly MarkdownForm[];
  /** By the id of a node type. */
  readonly handlers: readonly (Handler | undefined)[];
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
  readonly asWritten: AsWritten;
  readonly spellings: TextSpellings;
}

/** The text to write for a node in place of what its handler would, or null. */
export type Keep = (node: Node) => string | null;

/** Walks a tree and calls the handlers, which write through it. */
export interface Writer {
  readonly context: Context;
  lines: Lines;
  /** The inline content of the block that is being written. */
  readonly run: Run;
  /** The marker that each container was given: a list's bullet or delimiter, or a fence. */
  readonly markers: Map<Node, string>;
  keep: Keep | null;
  /** The block before the one that is being written, of those that gave any output. */
  readonly above: Node | null;
  /** Writes sibling blocks to `lines`, from `first` up to but not including `stop`. */
  blocks(first: Node | null, stop?: Node | null): void;
  /** The Markdown of sibling inlines, from `first` up to but not including `stop`. */
  inlines(first: Node | null, place: Place, stop?: Node | null): string;
  /** A new writer for the same call, to write something while a run is open. */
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

/** A character of a text, in the Markdown around it. */
export interface Cursor {
  /** The inline content of the whole block, with its markup and with no backslashes added yet. */
  readonly text: string;
  readonly at: number;
  /** The range of the plain text that holds the character. */
  readonly start: number;
  readonly end: number;
  /** That text as it reads, with no character references, and the character's place in it. */
  readonly literal: string;
  readonly index: number;
  /** Whether that is in the text of a link or an image. */
  readonly inLink: boolean;
  readonly place: Place;
  readonly writer: Writer;
}

/** Text that would be read as markup. A character is escaped if all parts of any one rule hold. */
export interface Unsafe {
  /** The ASCII characters that the rule is about. */
  readonly characters: string;
  /** Must match at the character, and may look around it, though never further than it has to. */
  readonly pattern?: RegExp;
  /** The character is the first of a line. */
  readonly startsLine?: boolean;
  /** The character is harmless if it is the only one of its kind in the block. */
  readonly paired?: boolean;
  /** The rule is only for text that comes from a source. */
  readonly sparesNewText?: boolean;
  readonly when?: (cursor: Cursor) => boolean;
  /** What to write. Default: punctuation gets a backslash, and the rest a character reference. */
  readonly replacement?: string;
}

/** Markers that stand on both sides of inline content, and must flank it. */
export interface Delimiter {
  /** The markers that can be used, the preferred one first. */
  readonly markers: readonly string[];
  /** Other delimiters look past this marker for their neighbours. */
  readonly transparent?: boolean;
  /** It opens between a letter and punctuation, as in `x^-1^`. */
  readonly opensBeforePunctuation?: boolean;
  /** The HTML to write where no markers would be read back. */
  readonly tags: readonly [string, string];
}

/** How one syntax is written. Only `fallbacks` count while its flag is off. */
export interface MarkdownForm {
  /** Without one, the syntax is always on. */
  readonly flag?: FlagName;
  /** These replace the handlers of the syntaxes before it in the list. */
  readonly handlers?: Handlers;
  /** How its nodes are written while the flag is off. */
  readonly fallbacks?: Handlers;
  readonly unsafe?: readonly Unsafe[];
  /** The rules of CommonMark that it changes. */
  readonly variants?: Partial<Variants>;
  /** Markers that it takes away from other nodes, such as `__`. */
  readonly reserves?: readonly string[] | undefined;
  /** Keeps the pipes in a cell's Markdown from ending the cell, if not all of them would. */
  readonly escapePipes?: ((cell: string) => string) | undefined;
  /** The first line of a parsed fenced container whose fields were set, if the node is its own. */
  readonly openingLine?: (node: Node, writer: Writer) => string | null;
  /** What follows a heading's content, such as ` {#id}`. */
  readonly headingSuffix?: (node: Heading, writer: Writer) => string;
  /** Whether a link's text may be enough to make the link, and if so a check of where it landed. */
  readonly bareLink?: (node: Link, text: string, writer: Writer) => Check | null;
}

/** Whether what was written from `start` to `end` of a block's Markdown is read as it was meant. */
export type Check = (markdown: string, start: number, end: number) => boolean;

/** The form of each syntax, in the order of their list. */
export const syntaxForms: MarkdownForm[] = [];
