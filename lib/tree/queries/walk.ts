// Iterators that stay sound while the tree is edited.
//
// Each notes a node's children just before it yields the node, and later visits those that are
// still inside the node it started from.

import { departures } from '../edits/edit.ts';
import { isInside } from '../storage/ancestry.ts';
import type { StoredNode } from '../storage/stored.ts';
import { makeWhole } from '../transfer/decode.ts';

/** Gives `map`, `filter` and the like where the engine has iterator helpers. */
const iteratorPrototype: object = Object.getPrototypeOf(
  Object.getPrototypeOf([][Symbol.iterator]()),
);

abstract class Traversal<Step> implements IterableIterator<Step> {
  /** The nodes to enter, the next one last. Entries from `size` on are left over. */
  protected readonly pending: StoredNode[];
  protected size = 1;
  /** The `size` before the last node's children were added, which `skip` goes back to. */
  protected outer = 1;
  readonly #root: StoredNode;
  readonly #departures = departures.count;

  constructor(root: StoredNode) {
    makeWhole(root);
    this.#root = root;
    this.pending = [root];
  }

  abstract next(): IteratorResult<Step>;

  [Symbol.iterator](): this {
    return this;
  }

  skip(): void {
    this.size = this.outer;
  }

  /** Enters the next pending node that is still in the tree, leaving at least `floor` of them. */
  protected enter(floor: number): StoredNode | undefined {
    const { pending } = this;
    let { size } = this;
    let entered: StoredNode | undefined;
    while (entered === undefined && size > floor) {
      const node = pending[--size] as StoredNode;
      const undisturbed = departures.count === this.#departures;
      if (undisturbed || node === this.#root || isInside(node, this.#root)) entered = node;
    }
    this.outer = size;
    if (entered !== undefined) {
      for (let child = entered.lastChild; child !== null; child = child.previous) {
        pending[size++] = child;
      }
    }
    this.size = size;
    return entered;
  }
}
Object.setPrototypeOf(Traversal.prototype, iteratorPrototype);

/** Yields a node and its descendants in document order. */
export class NodeWalk extends Traversal<StoredNode> {
  next(): IteratorResult<StoredNode> {
    // One result literal, not two, lets the engine do without the object.
    const value = this.enter(0);
    return { done: value === undefined, value } as IteratorResult<StoredNode>;
  }
}

interface Step {
  readonly node: StoredNode;
  readonly entering: boolean;
}

/** Yields each node twice: before its descendants and after them. */
export class EventWalk extends Traversal<Step> {
  readonly #open: StoredNode[] = [];
  /** For each open node, the number of pending nodes at which its children are done. */
  readonly #floors: number[] = [];

  next(): IteratorResult<Step> {
    const entered = this.enter(this.#floors.at(-1) ?? 0);
    if (entered !== undefined) {
      this.#open.push(entered);
      this.#floors.push(this.outer);
      return { done: false, value: { node: entered, entering: true } };
    }
    const node = this.#open.pop();
    this.#floors.pop();
    if (node === undefined) return { done: true, value: undefined };
    return { done: false, value: { node, entering: false } };
  }
}

/** Yields the children that a node had at the start, except those that have left it since. */
export class ChildWalk implements IterableIterator<StoredNode> {
  readonly #parent: StoredNode;
  readonly #children: readonly StoredNode[];
  #index = 0;

  constructor(parent: StoredNode, children: readonly StoredNode[]) {
    this.#parent = parent;
    this.#children = children;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<StoredNode> {
    let value: StoredNode | undefined;
    while (value === undefined && this.#index < this.#children.length) {
      const child = this.#children[this.#index++] as StoredNode;
      if (child.parent === this.#parent) value = child;
    }
    return { done: value === undefined, value } as IteratorResult<StoredNode>;
  }
}
