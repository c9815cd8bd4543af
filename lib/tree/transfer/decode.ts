// Makes nodes from the records that the core's parser wrote, and only when they are reached.
//
// An edit of every link should not cost an object for every word. So a parsed tree starts as its
// root and a `RecordTable`, and grows in three ways:
//
// - A search by type scans the records, and makes only the nodes that it finds, with no links.
// - The first step from any node to a relative makes the top-level blocks.
// - The first step into such a block, or from a node inside it, makes all that the block holds.
//   A walk that starts at the root makes all blocks at once.
//
// A node whose links are not all there yet has a `PendingRecord`. No node inside it can have moved,
// so its records are still true, except for the fields of the nodes that a search has made.

import { HeapBudget, heapBytes, negligibleBytes } from '../../engine/heap.ts';
import { shortestSharedString } from '../../schema/constants.ts';
import { recordLayout } from '../../schema/nodes.ts';
import { kindsByType } from '../model/kinds.ts';
import type { Source } from '../model/source.ts';
import type { Node } from '../model/types.ts';
import { type Pending, publish, StoredNode } from '../storage/stored.ts';

const { head, depth, integer, start, end, strings, size } = recordLayout;

/** A tree with up to this many nodes is made at once, which is quicker than keeping its records. */
const mostMadeAtOnce = 64;

const slotNames = ['string0', 'string1', 'string2'] as const;
const documentId = kindsByType.document.id;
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

/** The masks of single types, by id. A search of a short text would feel the cost of a new one. */
const singleMasks = new Map<number, TypeMask>();

/** The mask of some type ids. */
export function maskOf(ids: readonly number[]): TypeMask {
  const [first] = ids;
  if (first === undefined) return noTypes;
  const known = ids.length === 1 ? singleMasks.get(first) : undefined;
  if (known !== undefined) return known;
  const mask = noTypes.slice();
  for (const id of ids) mask[id] = true;
  if (ids.length === 1) singleMasks.set(first, mask);
  return mask;
}

/** A node that was made before its document was parsed. See early-nodes.ts. */
export interface EarlyNode {
  readonly node: StoredNode;
  /** How many nodes of its type come before it in the document. */
  readonly ordinal: number;
}

function stringAt(records: Int32Array, at: number, pool: string, text: string): string {
  const length = records[at + 1] as number;
  if (length === 0) return '';
  const offset = records[at] as number;
  return offset < 0 ? text.slice(~offset, ~offset + length) : pool.slice(offset, offset + length);
}

/** The records of one parse, and the nodes that have been made from them. */
export class RecordTable {
  readonly records: Int32Array;
  readonly count: number;
  /** The strings that are not in the source as they are. */
  readonly pool: string;
  readonly source: Source;
  /** The nodes by record. It stays empty if the whole tree is made in one go. */
  #nodes: (StoredNode | undefined)[] = [];
  #root: StoredNode | undefined;
  #heap: HeapBudget | undefined;
  #hasBlocks = false;
  /** The long strings of definitions, by their offset and length. */
  #shared: Map<string, string> | undefined;

  constructor(records: Int32Array, wordCount: number, pool: string, source: Source) {
    this.records = records;
    this.count = wordCount / size;
    this.pool = pool;
    this.source = source;
  }

  /** The node of a record, if it has been made. */
  madeAt(index: number): StoredNode | undefined {
    return index === 0 ? this.#root : this.#nodes[index];
  }

  /** The node of a record. If it is made now, its links are left pending. */
  nodeAt(index: number): StoredNode {
    const made = this.madeAt(index);
    if (made !== undefined) return made;
    if (index > 0) this.#spend(1);
    return this.#keepPending(index, this.#make(index * size));
  }

  /** Makes some early nodes, which are in document order, the nodes of their records. */
  adopt(early: readonly EarlyNode[]): void {
    const { records } = this;
    const seen = new Array<number>(256).fill(0);
    for (let index = 0, next = 0; index < this.count && next < early.length; index++) {
      const at = index * size;
      const id = (records[at + head] as number) & 0xff;
      const { node, ordinal } = early[next] as EarlyNode;
      if ((seen[id] as number)++ !== ordinal || id !== (node.head & 0xff)) continue;
      node.locate(this.source, records[at + start] as number, records[at + end] as number);
      this.#keepPending(index, node);
      next++;
    }
  }

  depthAt(index: number): number {
    return this.records[index * size + depth] as number;
  }

  /** The index after a record's last descendant. */
  endOf(index: number): number {
    const { records, count } = this;
    if (index === 0) return count;
    const level = this.depthAt(index);
    let next = index + 1;
    while (next < count && (records[next * size + depth] as number) > level) next++;
    return next;
  }

  /** Visits a record's descendants of some types, until `visit` returns true. Says whether it did. */
  search(index: number, types: TypeMask, visit: (node: StoredNode) => boolean): boolean {
    const { records, count } = this;
    const level = this.depthAt(index);
    for (let next = index + 1; next < count; next++) {
      if ((records[next * size + depth] as number) <= level) break;
      const id = (records[next * size + head] as number) & 0xff;
      if (types[id] === true && visit(this.nodeAt(next))) return true;
    }
    return false;
  }

  /** Makes the root's children, and leaves their own children pending. */
  makeBlocks(): void {
    if (this.#hasBlocks) return;
    // All are made before any is linked, so that a full heap leaves the tree as it was.
    const blocks: StoredNode[] = [];
    for (let index = 1; index < this.count; index = this.endOf(index)) {
      blocks.push(this.nodeAt(index));
    }
    const root = this.nodeAt(0);
    root.writableLinks().pending = null;
    this.#hasBlocks = true;
    for (const block of blocks) root.linkLast(block);
  }

  /** Makes all of the top-level block that holds a record. */
  makeBlockAround(index: number): void {
    this.makeBlocks();
    let block = index;
    while (this.depthAt(block) > 1) block--;
    this.makeDescendants(block);
  }

  /** Makes and links all that is inside a record's node. None of it may be linked yet. */
  makeDescendants(index: number): StoredNode {
    const { records } = this;
    const last = this.endOf(index);
    this.#spend(last - index);
    const nodes = this.#nodes;
    const keepsNodes = nodes.length > 0;
    const top = this.madeAt(index) ?? this.#make(index * size);
    top.writableLinks().pending = null;
    const topLevel = this.depthAt(index);
    const path = [top];
    for (let next = index + 1, at = next * size; next < last; next++, at += size) {
      const node = (keepsNodes ? nodes[next] : undefined) ?? this.#make(at);
      if (keepsNodes) {
        nodes[next] = node;
        node.writableLinks().pending = null;
      }
      const level = (records[at + depth] as number) - topLevel;
      (path[level - 1] as StoredNode).linkLast(node);
      path[level] = node;
    }
    return top;
  }

  /** The parse has checked that the heap has room, but it may have filled up since. */
  #spend(nodes: number): void {
    if (this.count * heapBytes.node < negligibleBytes) return;
    this.#heap ??= new HeapBudget();
    this.#heap.spend(nodes * heapBytes.node);
  }

  #keepPending(index: number, node: StoredNode): StoredNode {
    node.writableLinks().pending = new PendingRecord(this, index);
    if (index === 0) this.#root = node;
    else {
      if (this.#nodes.length === 0) this.#nodes = new Array(this.count);
      this.#nodes[index] = node;
    }
    return node;
  }

  /** The node of the record that starts at a word. */
  #make(at: number): StoredNode {
    const { records, pool, source } = this;
    const word = records[at + head] as number;
    const node = new StoredNode(
      word,
      records[at + integer] as number,
      stringAt(records, at + strings, pool, source.text),
      stringAt(records, at + strings + 2, pool, source.text),
      stringAt(records, at + strings + 4, pool, source.text),
    );
    node.locate(source, records[at + start] as number, records[at + end] as number);
    if (word === definitionId || isReference(word)) this.#shareStrings(node, at + strings);
    return node;
  }

  /**
   * Gives the links that repeat a definition's long URL or title the same string object. V8 compares
   * a string with itself at once, but two equal slices letter by letter.
   */
  #shareStrings(node: StoredNode, first: number): void {
    for (let slot = 0; slot < slotNames.length; slot++) {
      const length = this.records[first + 2 * slot + 1] as number;
      if (length < shortestSharedString) continue;
      const name = slotNames[slot] as (typeof slotNames)[number];
      const key = `${this.records[first + 2 * slot]} ${length}`;
      this.#shared ??= new Map();
      node[name] = this.#shared.get(key) ?? node[name];
      this.#shared.set(key, node[name]);
    }
  }
}

/** The record of a node whose relatives have not all been made. */
export class PendingRecord implements Pending {
  /** Private, so that a deep freeze of a node does not reach it. A typed array cannot be frozen. */
  readonly #table: RecordTable;
  readonly index: number;
  /** Lets a deep equality that never asks for a node's tag tell two documents apart. */
  readonly text: string;

  constructor(table: RecordTable, index: number) {
    this.#table = table;
    this.index = index;
    this.text = table.source.text;
  }

  get table(): RecordTable {
    return this.#table;
  }

  makeChildren(): void {
    if (this.index === 0) this.table.makeBlocks();
    else this.table.makeBlockAround(this.index);
  }

  /** The node has had its range from the start. */
  findRange(): void {}

  makeSiblings(): void {
    const level = this.table.depthAt(this.index);
    if (level === 1) this.table.makeBlocks();
    else if (level > 1) this.table.makeBlockAround(this.index);
  }
}

/** Makes all of a tree of which only the root is linked. One pass is quicker than a pass a block. */
export function makeWhole(root: StoredNode): void {
  const { pending } = root.liveLinks;
  if (pending instanceof PendingRecord && pending.index === 0) pending.table.makeDescendants(0);
}

/** The tree that records describe. They are trusted. The caller may reuse the array afterwards. */
export function decodeTree(
  records: Int32Array,
  wordCount: number,
  pool: string,
  source: Source,
  early?: readonly EarlyNode[],
): Node {
  if (records[head] === documentId) {
    source.setByteLength(records[integer] as number);
    records[integer] = 0;
  }
  const isSmall = wordCount <= mostMadeAtOnce * size;
  const kept = isSmall ? records : records.slice(0, wordCount);
  const table = new RecordTable(kept, wordCount, pool, source);
  if (early !== undefined) table.adopt(early);
  return publish(isSmall ? table.makeDescendants(0) : table.nodeAt(0));
}
