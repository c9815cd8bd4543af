// Makes nodes from the records that the core's parser wrote, and only when they are reached.
//
// An edit of every link should not cost an object for every word. So a parsed tree starts as its
// root and a `RecordTable`, and grows in three ways:
//
// - A search by type scans the records, and makes only the nodes that it finds, with no links.
// - The first step from any node to a relative makes the top-level blocks.
// - The first step into such a block, or from a node inside it, makes all that the block holds.
//
// A node whose links are not all there yet has a `PendingRecord`. No node inside it can have moved,
// so its records are still true, except for the fields of the nodes that a search has made.

import { HeapBudget, heapBytes } from '../../engine/heap.ts';
import { shortestSharedString } from '../../schema/constants.ts';
import { recordLayout } from '../../schema/nodes.ts';
import { kindsByType } from '../model/kinds.ts';
import type { Source } from '../model/source.ts';
import type { Node } from '../model/types.ts';
import { type Pending, publish, StoredNode } from '../storage/stored.ts';

const { head, depth, integer, start, end, strings, size } = recordLayout;

/** A tree with up to this many nodes is made at once, which is quicker than keeping its records. */
const mostMadeAtOnce = 64;

const linkId = kindsByType.link.id;
const imageId = kindsByType.image.id;
const definitionId = kindsByType.definition.id;

/** Whether a record's `head` is that of a link or an image that has its URL from a definition. */
export function isReference(word: number): boolean {
  const id = word & 0xff;
  return word !== id && (id === linkId || id === imageId);
}

/** Says for each type id whether that type is wanted. */
export type TypeMask = readonly boolean[];

const noTypes: TypeMask = Array.from({ length: 256 }, () => false);

/** The mask of some type ids. */
export function maskOf(ids: readonly number[]): TypeMask {
  const mask = noTypes.slice();
  for (const id of ids) mask[id] = true;
  return mask;
}

/** The records of one parse, and the nodes that have been made from them. */
export class RecordTable {
  readonly records: Int32Array;
  readonly count: number;
  /** The strings that are not in the source as they are. */
  readonly pool: string;
  readonly source: Source;
  readonly #nodes: (StoredNode | undefined)[];
  readonly #heap = new HeapBudget();
  #hasBlocks = false;
  /** The long strings of definitions, by their offset and length. */
  #shared: Map<string, string> | undefined;

  constructor(records: Int32Array, wordCount: number, pool: string, source: Source) {
    this.records = records;
    this.count = wordCount / size;
    this.pool = pool;
    this.source = source;
    this.#nodes = new Array(this.count);
  }

  /** The node of a record, if it has been made. */
  madeAt(index: number): StoredNode | undefined {
    return this.#nodes[index];
  }

  /** The node of a record. If it is made now, its links are left pending. */
  nodeAt(index: number): StoredNode {
    const made = this.#nodes[index];
    if (made !== undefined) return made;
    this.#heap.spend(heapBytes.node);
    const node = this.#make(index);
    node.pending = new PendingRecord(this, index);
    return node;
  }

  depthAt(index: number): number {
    return this.records[index * size + depth] as number;
  }

  /** The index after a record's last descendant. */
  endOf(index: number): number {
    if (index === 0) return this.count;
    const level = this.depthAt(index);
    let next = index + 1;
    while (next < this.count && this.depthAt(next) > level) next++;
    return next;
  }

  /** Visits a record's descendants of some types, until `visit` returns true. Says whether it did. */
  search(index: number, types: TypeMask, visit: (node: StoredNode) => boolean): boolean {
    const { records, count } = this;
    const level = this.depthAt(index);
    for (let next = index + 1; next < count && this.depthAt(next) > level; next++) {
      const id = (records[next * size + head] as number) & 0xff;
      if (types[id] === true && visit(this.nodeAt(next))) return true;
    }
    return false;
  }

  /** Makes the root's children, and leaves their own children pending. */
  makeBlocks(): void {
    if (this.#hasBlocks) return;
    // All are made before any is linked, so that a full heap leaves the tree as it was.
    const blocks: number[] = [];
    for (let index = 1; index < this.count; index = this.endOf(index)) {
      this.nodeAt(index);
      blocks.push(index);
    }
    const root = this.nodeAt(0);
    root.pending = null;
    this.#hasBlocks = true;
    for (const index of blocks) root.linkLast(this.nodeAt(index));
  }

  /** Makes all of the top-level block that holds a record. */
  makeBlockAround(index: number): void {
    this.makeBlocks();
    let block = index;
    while (this.depthAt(block) > 1) block--;
    this.makeDescendants(block);
  }

  /** Makes and links all that is inside a record's node. None of it may be linked yet. */
  makeDescendants(index: number): void {
    const last = this.endOf(index);
    this.#heap.spend((last - index) * heapBytes.node);
    let previous = this.#nodes[index] ?? this.#make(index);
    let previousLevel = this.depthAt(index);
    previous.pending = null;
    for (let next = index + 1; next < last; next++) {
      const node = this.#nodes[next] ?? this.#make(next);
      const level = this.depthAt(next);
      let parent = previous;
      for (let above = previousLevel; above >= level; above--) parent = parent.parent as StoredNode;
      node.pending = null;
      parent.linkLast(node);
      previous = node;
      previousLevel = level;
    }
  }

  #make(index: number): StoredNode {
    const { records } = this;
    const at = index * size;
    const word = records[at + head] as number;
    const node = new StoredNode(
      word,
      records[at + integer] as number,
      this.#stringAt(at + strings, word),
      this.#stringAt(at + strings + 2, word),
      this.#stringAt(at + strings + 4, word),
    );
    node.locate(this.source, records[at + start] as number, records[at + end] as number);
    this.#nodes[index] = node;
    return node;
  }

  #stringAt(at: number, word: number): string {
    const length = this.records[at + 1] as number;
    if (length === 0) return '';
    const offset = this.records[at] as number;
    const text =
      offset < 0
        ? this.source.text.slice(~offset, ~offset + length)
        : this.pool.slice(offset, offset + length);
    const mayBeShared =
      length >= shortestSharedString && (word === definitionId || isReference(word));
    return mayBeShared ? this.#share(`${offset} ${length}`, text) : text;
  }

  /**
   * Gives the links that repeat a definition's long URL or title the same string object. V8 compares
   * a string with itself at once, but two equal slices letter by letter.
   */
  #share(key: string, text: string): string {
    this.#shared ??= new Map();
    const shared = this.#shared.get(key) ?? text;
    this.#shared.set(key, shared);
    return shared;
  }
}

/** The record of a node whose relatives have not all been made. */
export class PendingRecord implements Pending {
  readonly table: RecordTable;
  readonly index: number;

  constructor(table: RecordTable, index: number) {
    this.table = table;
    this.index = index;
  }

  makeChildren(): void {
    if (this.index === 0) this.table.makeBlocks();
    else this.table.makeBlockAround(this.index);
  }

  makeSiblings(): void {
    const level = this.table.depthAt(this.index);
    if (level === 1) this.table.makeBlocks();
    else if (level > 1) this.table.makeBlockAround(this.index);
  }
}

/** The tree that records describe. They are trusted. The caller may reuse the array afterwards. */
export function decodeTree(
  records: Int32Array,
  wordCount: number,
  pool: string,
  source: Source,
): Node {
  const isSmall = wordCount <= mostMadeAtOnce * size;
  const kept = isSmall ? records : records.slice(0, wordCount);
  const table = new RecordTable(kept, wordCount, pool, source);
  if (isSmall) table.makeDescendants(0);
  return publish(table.nodeAt(0));
}
