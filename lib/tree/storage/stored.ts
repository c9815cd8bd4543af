// How a node is stored. All types share one class, whose slots are those of the record in which a
// node crosses to and from the core.

import { argumentError } from '../../errors/argument-error.ts';
import type { NodeSpec } from '../../schema/nodes.ts';
import { type Kind, type NodeType, tableById } from '../model/kinds.ts';
import type { Position, Source } from '../model/source.ts';
import type { Node } from '../model/types.ts';

/** A parsed node's source, the bare position of one restored from JSON, or null if it was built. */
type Location = Source | Position | null;

/** A node's type and fields. `recordLayout` in the schema says what each slot holds. */
export interface NodeRecord {
  head: number;
  integer: number;
  string0: string;
  string1: string;
  string2: string;
}

/** What a parsed node was before it was edited. Each part is null until it first changes. */
interface Original {
  fields: StoredNode | null;
  children: readonly StoredNode[] | null;
  parent: StoredNode | null;
}

/** The references and definitions that have one label. */
export interface LabelUses {
  readonly references: Set<StoredNode>;
  readonly definitions: Set<StoredNode>;
}

/** The properties of a node that reading a tree may have to set. */
type Links = Pick<StoredNode, 'pending' | 'linkedDown' | 'linkedRight'>;

/** A node's cached answers. A node gets a memo only when one of these is first asked for. */
export class Memo {
  /** The frozen list of children. */
  children: readonly StoredNode[] | null = null;
  /** The first children, as far as they have been counted. Only their `index` is valid. */
  numbered: StoredNode[] | null = null;
  index = 0;
  /** The root of the node's tree. While it is null, `depth` is not valid. */
  root: StoredNode | null = null;
  depth = 0;
  /** A node that is known to contain this one. */
  container: StoredNode | null = null;
  /** An index by label that covers this node and all its descendants. */
  labels: Map<string, LabelUses> | null = null;
  /** A table's `alignments` as they were last read. */
  alignments: readonly unknown[] | null = null;
  /** Stands in for the own links of a node that a program froze while they were pending. */
  links: Links | null = null;
}

/** Makes the relatives of a parsed node when they are first reached. See transfer/decode.ts. */
export interface Pending {
  /** Links the node's children. */
  makeChildren(node: StoredNode): void;
  /** Links its parent and its siblings. */
  makeSiblings(node: StoredNode): void;
  /** Gives it its range in the source. */
  findRange(): void;
}

const kindsById = tableById((kind) => kind);
const typesById = tableById((kind) => kind.type);

/**
 * The one class of all nodes: their state, with no checks. node.ts adds the public members.
 *
 * The content and the forward links are own properties and the rest is private, so a test
 * framework's deep equality sees the content and meets no cycle.
 */
export class StoredNode implements NodeRecord {
  // Without `declare`, each of these would be set to undefined before the constructor sets it.
  declare head: number;
  declare integer: number;
  declare string0: string;
  declare string1: string;
  declare string2: string;
  /** Null once all of the node's links are there. A frozen node keeps it: see `liveLinks`. */
  declare pending: Pending | null;
  /** The first child and the next sibling. They are null until made, so read `down` and `right`. */
  declare linkedDown: StoredNode | null;
  declare linkedRight: StoredNode | null;
  #parent: StoredNode | null = null;
  /** The previous sibling. A first child points to the last, so no parent needs a field for it. */
  #left: StoredNode | null = null;
  #location: Location = null;
  #start = -1;
  #end = -1;
  #original: Original | null = null;
  #memo: Memo | null = null;

  constructor(head: number, integer: number, string0: string, string1: string, string2: string) {
    this.head = head;
    this.integer = integer;
    this.string0 = string0;
    this.string1 = string1;
    this.string2 = string2;
    this.pending = null;
    this.linkedDown = null;
    this.linkedRight = null;
  }

  /**
   * Deep equality, as in `node:assert`, Jest and Chai, asks for an object's tag before it reads its
   * own properties. Making the links here lets it compare whole trees, however little was reached.
   * Links that are kept in the memo are hidden from it, so the tag then says what they lead to.
   */
  get [Symbol.toStringTag](): string | undefined {
    this.liveLinks.pending?.makeSiblings(this);
    this.liveLinks.pending?.makeChildren(this);
    return this.liveLinks === this ? undefined : contentFrom(this);
  }

  /** What holds the node's links now. That is the node itself, unless it was frozen too early. */
  get liveLinks(): Links {
    return this.pending === null ? this : (this.#memo?.links ?? this);
  }

  /** `liveLinks`, for setting a link that was pending. */
  writableLinks(): Links {
    const { pending, linkedDown, linkedRight } = this;
    if (pending === null || !Object.isFrozen(this)) return this;
    const memo = this.ensureMemo();
    memo.links ??= { pending, linkedDown, linkedRight };
    return memo.links;
  }

  /** What the schema says of the node's type. The name `kind` is left free for a public field. */
  get typeInfo(): Kind {
    return kindsById[this.head & 0xff] as Kind;
  }

  get type(): NodeType {
    return typesById[this.head & 0xff] as NodeType;
  }

  /** The first child. */
  get down(): StoredNode | null {
    if (this.pending === null) return this.linkedDown;
    this.liveLinks.pending?.makeChildren(this);
    return this.liveLinks.linkedDown;
  }

  /** The next sibling. */
  get right(): StoredNode | null {
    if (this.pending === null) return this.linkedRight;
    if (this.#parent === null) this.liveLinks.pending?.makeSiblings(this);
    return this.liveLinks.linkedRight;
  }

  get parent(): StoredNode | null {
    if (this.#parent === null) this.liveLinks.pending?.makeSiblings(this);
    return this.#parent;
  }

  get firstChild(): StoredNode | null {
    return this.down;
  }

  get lastChild(): StoredNode | null {
    const first = this.down;
    return first === null ? null : first.#left;
  }

  get next(): StoredNode | null {
    return this.right;
  }

  get previous(): StoredNode | null {
    return this.parent?.down === this ? null : this.#left;
  }

  get location(): Location {
    return this.#location;
  }

  get startOffset(): number {
    if (this.#start < 0) this.liveLinks.pending?.findRange();
    return this.#start;
  }

  get endOffset(): number {
    if (this.#end < 0) this.liveLinks.pending?.findRange();
    return this.#end;
  }

  get original(): Original | null {
    return this.#original;
  }

  get memo(): Memo | null {
    return this.#memo;
  }

  ensureOriginal(): Original {
    this.#original ??= { fields: null, children: null, parent: null };
    return this.#original;
  }

  ensureMemo(): Memo {
    this.#memo ??= new Memo();
    return this.#memo;
  }

  locate(location: Location, start: number, end: number): void {
    this.#location = location;
    this.#start = start;
    this.#end = end;
  }

  /** Links a parentless node in as the last child. */
  linkLast(child: StoredNode): void {
    const first = this.down;
    child.#parent = this;
    if (first === null) {
      this.writableLinks().linkedDown = child;
      child.#left = child;
    } else {
      const last = first.#left as StoredNode;
      last.writableLinks().linkedRight = child;
      child.#left = last;
      first.#left = child;
    }
  }

  /** Links a parentless node in before one of the children. */
  linkBefore(child: StoredNode, next: StoredNode): void {
    const left = next.#left as StoredNode;
    if (this.down === next) this.linkedDown = child;
    else left.linkedRight = child;
    child.#parent = this;
    child.#left = left;
    child.linkedRight = next;
    next.#left = child;
  }

  /** Unlinks one of the children. */
  unlink(child: StoredNode): void {
    const left = child.#left as StoredNode;
    if (this.down === child) this.linkedDown = child.right;
    else left.linkedRight = child.right;
    const successor = child.right ?? this.down;
    if (successor !== null) successor.#left = left;
    child.#parent = null;
    child.#left = null;
    child.linkedRight = null;
  }
}

/** A new node with no relatives and no location. */
export function fromRecord({ head, integer, string0, string1, string2 }: NodeRecord): StoredNode {
  return new StoredNode(head, integer, string0, string1, string2);
}

/** Whether two nodes have the same type and fields. */
export function sameRecord(a: NodeRecord, b: NodeRecord): boolean {
  return (
    a.head === b.head &&
    a.integer === b.integer &&
    a.string0 === b.string0 &&
    a.string1 === b.string1 &&
    a.string2 === b.string2
  );
}

/** A new array of a node's children. */
export function listChildren(parent: StoredNode): StoredNode[] {
  const children: StoredNode[] = [];
  for (let child = parent.down; child !== null; child = child.right) children.push(child);
  return children;
}

/** The first node after `node` and its descendants, in document order, that is inside `root`. */
export function beyond(node: StoredNode, root: StoredNode): StoredNode | null {
  for (let at = node; at !== root; at = at.parent as StoredNode) {
    if (at.right !== null) return at.right;
  }
  return null;
}

/** The node after `node` in document order inside `root`, for loops in which nothing moves. */
export function following(node: StoredNode, root: StoredNode): StoredNode | null {
  return node.down ?? beyond(node, root);
}

/** Calls `visit` on a node and its descendants in document order. Nothing may move meanwhile. */
export function descend(root: StoredNode, visit: (node: StoredNode, depth: number) => void): void {
  let node = root;
  let depth = 0;
  for (;;) {
    visit(node, depth);
    if (node.down !== null) {
      node = node.down;
      depth++;
      continue;
    }
    for (; depth > 0 && node.right === null; depth--) node = node.parent as StoredNode;
    if (depth === 0) return;
    node = node.right as StoredNode;
  }
}

/** The content of a node, of its later siblings and of their descendants, as one string. */
function contentFrom(first: StoredNode): string {
  const rows: unknown[] = [];
  for (let top: StoredNode | null = first; top !== null; top = top.right) {
    descend(top, ({ head, integer, string0, string1, string2 }, depth) => {
      rows.push([depth, head, integer, string0, string1, string2]);
    });
  }
  return JSON.stringify(rows);
}

/** Whether a value is a node. */
export function isNode(value: unknown): value is Node {
  return value instanceof StoredNode;
}

/** An argument that must be a node. */
export function requireNode(value: unknown, name: string): StoredNode {
  if (value instanceof StoredNode) return value;
  throw argumentError(name, 'a node', value);
}

/** A public node as a `StoredNode`. It is the same object: only the static type changes. */
export function stored(node: Node): StoredNode {
  return node as unknown as StoredNode;
}

/** The reverse of `stored`, for one node or a list of them. */
export function publish<View = Node>(nodes: StoredNode | readonly StoredNode[] | null): View {
  return nodes as View;
}

/** A node type's row in the schema, with the traits that need the node itself. */
export interface NodeTraits<N = Node> extends NodeSpec {
  /** Fields that follow from the stored ones, and so can only be read. */
  readonly derived?: Readonly<Record<string, (node: N) => unknown>>;
  /** The text that a leaf adds to an image's `alt`, if that is not its `literal`. */
  spell?(node: N): string;
  /** Whether a blank line must come between this entry of a list and the one before it. */
  followsBlankLine?(node: N): boolean;
  /** The line that a parsed block lacks to be closed, or '' if it is closed. */
  missingCloser?(node: N): string;
}

/** The traits of a node's type. Code asks for these so that it need not name a syntax's types. */
export function traitsOf(node: Node): NodeTraits {
  return stored(node).typeInfo.spec;
}
