// The members that every node has, and the fields that several types share. `N` is always `Node`,
// which is a parameter because types.ts builds that union from these interfaces.

import type { NodeType } from './kinds.ts';
import type { QueryOver, TypedQuery } from './query-types.ts';
import type { ByteRange, Position } from './source.ts';

/** A node as plain data: its type, its fields by name, its children and its position. */
export interface NodeJSON {
  /** The version of the format. Only the root has it. */
  version?: number;
  type: NodeType;
  /** Present if the type can have children. */
  children?: NodeJSON[];
  /** Present if the node has one. */
  position?: Position;
  [field: string]: unknown;
}

/** A value, or arrays of them to any depth. */
export type Nested<Value> = Value | readonly Nested<Value>[];

/**
 * An iterator over a tree that may be edited meanwhile. It notes a node's children just before it
 * yields the node, and later visits those that are still inside the node it started from.
 */
export interface Walk<Step> extends IterableIterator<Step> {
  /** Leaves out the descendants of the node that was just entered. */
  skip(): void;
}

/** A step of `events()`. */
export interface EventOver<N> {
  readonly node: N;
  /** True before the node's descendants, false after them. */
  readonly entering: boolean;
}

/** How `replaceText` searches. */
export interface ReplaceTextOptions {
  /**
   * Whether a match may span soft breaks, which it sees as `\n`. A `\n` in the replacement is then a
   * soft break too. The default is false.
   */
  readonly acrossLines?: boolean | undefined;
}

/** The member of a block that holds inline content. */
export interface InnerMarkdown {
  /**
   * The content as Markdown, as it was written but without the `>` and indents of its containers, and
   * in a cell without the backslash before a pipe. Assigning it parses inline content, with the
   * document's options and definitions.
   *
   * @example
   * paragraph.innerMarkdown = await translate(paragraph.innerMarkdown);
   */
  innerMarkdown: string;
}

type Of<N, Type> = Extract<N, { readonly type: Type }>;

/** The members of a node whose children are of the type `Child`. */
export interface Members<N, Child> extends Iterable<Child> {
  /** The node that holds this one, or null. */
  readonly parent: N | null;
  /** The first child, or null. */
  readonly firstChild: Child | null;
  /** The last child, or null. */
  readonly lastChild: Child | null;
  /** The next sibling, or null. */
  readonly next: N | null;
  /** The previous sibling, or null. */
  readonly previous: N | null;
  /** The children, as a frozen array that later edits do not change. */
  readonly children: readonly Child[];
  /** The node's index among its siblings, from 0, or -1 if it has no parent. */
  readonly index: number;
  /** How many ancestors the node has. A heading's rank, mdast's `depth`, is its `level`. */
  readonly depth: number;

  /**
   * Yields this node and its descendants in document order. After `remove()` or `replaceWith()` on
   * the current node it goes on with what followed; after `unwrap()`, with the former children.
   * It notes a node's children just before it yields the node, and later visits those that are
   * still inside this one, so also those that a replacement kept.
   */
  walk(): Walk<N>;
  /**
   * Like `walk()`, but yields every node twice, leaves too: on entering and on leaving, even if it
   * was removed in between.
   */
  events(): Walk<EventOver<N>>;

  /**
   * The first descendant that matches, or null.
   *
   * @example
   * document.find({ type: 'link', url: /^http:/ });
   */
  find<Type extends NodeType>(query: TypedQuery<N, Type>): Of<N, Type> | null;
  /** The first descendant that a type guard accepts, or null. */
  find<Found extends N>(query: (node: N) => node is Found): Found | null;
  /** The first descendant that matches, or null. */
  find(query: QueryOver<N>): N | null;
  /** All descendants that match, in document order. */
  findAll<Type extends NodeType>(query: TypedQuery<N, Type>): Of<N, Type>[];
  /** All descendants that a type guard accepts, in document order. */
  findAll<Found extends N>(query: (node: N) => node is Found): Found[];
  /** All descendants that match, in document order. */
  findAll(query: QueryOver<N>): N[];
  /** This node or its nearest ancestor that matches, or null. */
  closest<Type extends NodeType>(query: TypedQuery<N, Type>): Of<N, Type> | null;
  /** This node or its nearest ancestor that a type guard accepts, or null. */
  closest<Found extends N>(query: (node: N) => node is Found): Found | null;
  /** This node or its nearest ancestor that matches, or null. */
  closest(query: QueryOver<N>): N | null;
  /** Whether this node has the type, or one of the types. */
  matches<Type extends NodeType>(query: Type | readonly Type[]): this is Of<N, Type>;
  /** Whether this node matches. */
  matches(query: QueryOver<N>): boolean;

  /**
   * Adds content after the last child. As in every edit, a string becomes text, a document or a
   * fragment gives up its children, and a node that has a parent moves. If any of it cannot
   * stand here, `INVALID_TREE` is thrown and nothing changes.
   */
  append(...content: Nested<N | string>[]): this;
  /** Adds content before the first child. */
  prepend(...content: Nested<N | string>[]): this;
  /** Adds content just before this node, which must have a parent. */
  before(...content: Nested<N | string>[]): this;
  /** Adds content just after this node, which must have a parent. */
  after(...content: Nested<N | string>[]): this;
  /** Replaces this node, which must have a parent. */
  replaceWith(...content: Nested<N | string>[]): this;
  /** Takes this node out of its parent, if it has one. It can be inserted again. */
  remove(): this;
  /** Replaces this node with its children. */
  unwrap(): this;
  /**
   * Like `String.prototype.replaceAll`, on each text in this node. Code, URLs and template tags are
   * left alone. A function returns a string, which is never read as Markdown, or nodes. Inside a
   * link or a raw `<a>`, a link that it returns gives only its content.
   *
   * @example
   * document.replaceText(/#(\d+)/g, (match, number) => link(`/issues/${number}`, match));
   */
  replaceText(
    pattern: string | RegExp,
    replacement: string | ((match: string, ...groups: string[]) => Nested<N | string>),
    options?: ReplaceTextOptions,
  ): this;
  /** Moves this node's children into a new fragment. */
  extractChildren(): Of<N, 'fragment'>;

  /**
   * The text and code in this node, without markup or raw HTML. Breaks and the boundaries between
   * blocks are line ends. Assigning it replaces the children, or the `literal`.
   */
  textContent: string;
  /** Where the node was written. Edits and moves do not change it. A built node has none. */
  readonly position: Position | undefined;
  /** The text that the node was parsed from, if it was. Edits do not change it. */
  readonly source: string | undefined;
  /** The range of `source` in the input as UTF-8. */
  readonly byteRange: ByteRange | undefined;
  /** A deep copy with no parent, and the same positions. */
  clone(): this;
  /** Whether another tree has the same types, fields and shape. Positions are ignored. */
  equals(other: N): boolean;
  /** The tree as plain data that `fromJSON` reads, in this release and in every later one. */
  toJSON(): NodeJSON;
}

/** The fields that say where a link, an image or a definition leads. */
export interface Destination {
  /** The address, with escapes and entities resolved. */
  url: string;
  /** The title, or ''. */
  title: string;
}

/** The fields that say how a link or an image refers to a definition. */
export interface Reference {
  /**
   * The definition's label, or null if this is no reference. `url` and `title` are what renders.
   * Changing it sets `referenceType` to `'full'` or null.
   */
  label: string | null;
  /** `[text][label]`, `[label][]` or `[label]`. It is null exactly if `label` is. */
  referenceType: 'full' | 'collapsed' | 'shortcut' | null;
}

/** The fields of a custom node. They are trusted: never put a stranger's text in them. */
export interface CustomOutput {
  /** Written before the children, unescaped. */
  onEnter: string;
  /** Written after the children, unescaped. */
  onExit: string;
}
