// What a syntax gives the Markdown writer. dialect.ts has the list to register it in.

import type { FlagName } from '../schema/settings.ts';
import type { Heading, Link, Node } from '../tree/types.ts';
import type { Place } from './inline/pieces.ts';
import type { Writer } from './writer.ts';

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
export interface Spot {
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
  readonly when?: (spot: Spot) => boolean;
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
export interface Syntax {
  /** Without one, the syntax is always on. */
  readonly flag?: FlagName;
  /** These replace the handlers of the syntaxes before it in the list. */
  readonly handlers?: Handlers;
  /** How its nodes are written while the flag is off. */
  readonly fallbacks?: Handlers;
  readonly unsafe?: readonly Unsafe[];
  /** Markers that it takes away from other nodes, such as `__`. */
  readonly reserves?: readonly string[] | undefined;
  /** Keeps the pipes in a cell's Markdown from ending the cell, if not all of them would. */
  readonly escapePipes?: ((cell: string) => string) | undefined;
  /** What follows a heading's content, such as ` {#id}`. */
  readonly headingSuffix?: (node: Heading, writer: Writer) => string;
  /** Whether a link's text may be enough to make the link, and if so a check of where it landed. */
  readonly bareLink?: (node: Link, text: string, writer: Writer) => Check | null;
}

/** Whether what was written from `start` to `end` of a block's Markdown is read as it was meant. */
export type Check = (markdown: string, start: number, end: number) => boolean;
