// Turns nodes into the records that the native writers read. Where a parsed document's nodes have
// not been made, its records are copied instead.

import { heapBytes, requireHeap } from '../../engine/heap.ts';
import { maxStringLength } from '../../engine/runtime.ts';
import { failureErrors } from '../../errors/failure.ts';
import { shortestSharedString, sliceLength } from '../../schema/constants.ts';
import { recordLayout } from '../../schema/nodes.ts';
import { indexOf } from '../storage/ancestry.ts';
import { TreeMeasure } from '../storage/measure.ts';
import { descend, type Pending, type StoredNode } from '../storage/stored.ts';
import { isReference, maskOf, PendingRecord, type RecordTable, type TypeMask } from './decode.ts';

/** A tree as it crosses to the core. The nodes' source ranges do not cross. */
export interface EncodedTree {
  /** The node of each record. `encodeDocument` leaves gaps for those that are not needed. */
  readonly nodes: readonly StoredNode[];
  /** The array is reused for the next tree that is encoded, so pass it straight on. */
  readonly records: Int32Array;
  /** All the strings, joined into a few long slices. */
  readonly pool: readonly string[];
  /** What stands in for the input's size, in the default of `maxOutputBytes`. */
  readonly size: number;
}

const { head, depth, integer, start, end, strings, size } = recordLayout;

/** Takes the records of all but the largest trees, since a typed array is slow to make. */
let scratch: Int32Array | undefined;
const scratchWords = 2 ** 18;

function wordsFor(count: number): Int32Array {
  if (count > scratchWords) return new Int32Array(count);
  scratch ??= new Int32Array(scratchWords);
  return scratch.subarray(0, count);
}

type HeadingIds = ReadonlyMap<StoredNode, string>;

/** Writes records from the first to the last, and gathers their strings. */
class Encoder {
  readonly #records: Int32Array;
  readonly #ids: HeadingIds | undefined;
  readonly #measure = new TreeMeasure();
  /** The first word of the next record. */
  #at = 0;
  /** The finished slices of the pool. */
  readonly #pool: string[];
  /** The length of the strings that the pool started with. */
  readonly #base: number;
  /** The length of the strings that were added after those. */
  #length = 0;
  #slice = '';
  #sliceEnd = sliceLength;

  /** @param table The one that `copy` will take records from. Its strings start the pool. */
  constructor(count: number, ids: HeadingIds | undefined, table?: RecordTable) {
    requireHeap(count * heapBytes.slot);
    this.#records = wordsFor(count * size);
    this.#ids = ids;
    this.#pool = table ? [table.source.text, table.pool] : [];
    this.#base = table ? table.source.text.length + table.pool.length : 0;
  }

  /** How many records have been written. */
  get count(): number {
    return this.#at / size;
  }

  add(node: StoredNode, level: number, ownInteger = node.integer): void {
    const records = this.#records;
    const at = this.#at;
    records[at + head] = node.head;
    records[at + depth] = level;
    records[at + integer] = ownInteger;
    records[at + start] = 0;
    records[at + end] = 0;
    this.#measure.addNode(node);
    this.#addString(node, 0, this.#ids?.get(node) ?? node.string0);
    this.#addString(node, 1, node.string1);
    this.#addString(node, 2, node.string2);
    this.#at = at + size;
  }

  /**
   * Adds the descendants of a pending node. Only those that were changed are read from their nodes.
   *
   * @param nodes Gets each node that is made already, or that has one of the `needed` types.
   */
  copy(
    { table, index }: PendingRecord,
    level: number,
    needed: TypeMask,
    nodes: StoredNode[],
  ): void {
    const from = table.records;
    const to = this.#records;
    const poolStart = table.source.text.length;
    const shift = level - table.depthAt(index);
    const last = table.endOf(index);
    let copied = 0;
    let copiedLength = 0;
    for (let next = index + 1; next < last; next++) {
      const read = next * size;
      const at = this.#at;
      const word = from[read + head] as number;
      const ownLevel = (from[read + depth] as number) + shift;
      const node = needed[word & 0xff] === true ? table.nodeAt(next) : table.madeAt(next);
      if (node !== undefined) {
        nodes[this.count] = node;
        if (node.original !== null || this.#ids?.has(node)) {
          this.add(node, ownLevel);
          continue;
        }
      }
      to[at + head] = word;
      to[at + depth] = ownLevel;
      to[at + integer] = from[read + integer] as number;
      for (let slot = strings; slot < size; slot += 2) {
        const offset = from[read + slot] as number;
        const length = from[read + slot + 1] as number;
        to[at + slot] = offset < 0 ? ~offset : poolStart + offset;
        to[at + slot + 1] = length;
        // A definition's long string counts once, in the definition.
        if (length < shortestSharedString || !isReference(word)) copiedLength += length;
      }
      copied++;
      this.#at = at + size;
    }
    this.#measure.addCopied(copied, copiedLength);
  }

  finish(nodes: readonly StoredNode[]): EncodedTree {
    this.#pool.push(this.#slice);
    // V8 flattens each slice when it crosses, which copies it.
    requireHeap(heapBytes.character * this.#length);
    return { nodes, records: this.#records, pool: this.#pool, size: this.#measure.size };
  }

  #addString(node: StoredNode, slot: number, text: string): void {
    const at = this.#at + strings + 2 * slot;
    if (text === '') {
      this.#records[at] = 0;
      this.#records[at + 1] = 0;
      return;
    }
    // V8 has so many kinds of string that reading `length` here is slow, so it is read once.
    const { length } = text;
    const offset = this.#measure.addString(node, slot, text, length);
    this.#records[at] = this.#base + offset;
    this.#records[at + 1] = length;
    if (offset < this.#length) return;
    if (offset + length > maxStringLength) throw failureErrors.inputTooLong(maxStringLength);
    this.#length += length;
    this.#slice += text;
    if (this.#length < this.#sliceEnd) return;
    this.#pool.push(this.#slice);
    this.#slice = '';
    this.#sliceEnd = this.#length + sliceLength;
  }
}

/** Whether a node's HTML depends on what holds it, as that of an item, a row or a cell does. */
export function dependsOnAncestors(node: StoredNode): boolean {
  return node.typeInfo.spec.within !== undefined;
}

/**
 * The records of a node and its descendants.
 *
 * @param context Ancestors to put first, from the top down, without their other children.
 * @param ids The id to give each heading, instead of its own.
 */
export function encodeTree(
  root: StoredNode,
  context: readonly StoredNode[] = [],
  ids?: HeadingIds,
): EncodedTree {
  const nodes = [...context];
  const levels = context.map((_, level) => level);
  descend(root, (node, level) => {
    nodes.push(node);
    levels.push(context.length + level);
  });
  return encodeNodes(nodes, levels, ids, context.length);
}

/**
 * The records of nodes in document order, at the given depths.
 *
 * @param ancestors How many of the first nodes come without their other children.
 */
export function encodeNodes(
  nodes: readonly StoredNode[],
  levels: readonly number[],
  ids?: HeadingIds,
  ancestors = 0,
): EncodedTree {
  const encoder = new Encoder(nodes.length, ids);
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as StoredNode;
    const lacksSiblings = index > 0 && index <= ancestors && dependsOnAncestors(node);
    encoder.add(node, levels[index] as number, lacksSiblings ? indexOf(node) : node.integer);
  }
  return encoder.finish(nodes);
}

/**
 * Like `encodeTree`, for a node that has no parent. It makes no node that has not been reached.
 *
 * Copied records point into their source, which then has to cross whole. So only the records of
 * the document's own parse are copied: a block that came from another document is made instead.
 *
 * @param neededTypes The ids of the types whose nodes must be in the result's `nodes`.
 */
export function encodeDocument(
  root: StoredNode,
  neededTypes: readonly number[],
  ids?: HeadingIds,
): EncodedTree {
  const made: StoredNode[] = [];
  const levels: number[] = [];
  let table: RecordTable | undefined;
  let count = 0;
  for (let node: StoredNode | null = root, level = 0; node !== null; ) {
    made.push(node);
    levels.push(level);
    const pending: Pending | null = node.liveLinks.pending;
    if (pending instanceof PendingRecord && pending.table.madeAt(0) === root) {
      table = pending.table;
      count += table.endOf(pending.index) - pending.index - 1;
    } else if (node.down !== null) {
      node = node.down;
      level++;
      continue;
    }
    for (; level > 0 && node.right === null; level--) node = node.parent as StoredNode;
    node = level > 0 ? node.right : null;
  }
  if (table === undefined) return encodeNodes(made, levels, ids);

  count += made.length;
  const encoder = new Encoder(count, ids, table);
  const needed = maskOf(neededTypes);
  const nodes = new Array<StoredNode>(count);
  made.forEach((node, index) => {
    const level = levels[index] as number;
    nodes[encoder.count] = node;
    encoder.add(node, level);
    const { pending } = node.liveLinks;
    if (pending instanceof PendingRecord) encoder.copy(pending, level, needed, nodes);
  });
  return encoder.finish(nodes);
}
