// Turns nodes into the records that the native writers read.

import { heapBytes, requireHeap } from '../../engine/heap.ts';
import { maxStringLength } from '../../engine/runtime.ts';
import { failureErrors } from '../../errors/failure.ts';
import { sliceLength } from '../../schema/constants.ts';
import { recordLayout } from '../../schema/nodes.ts';
import { indexOf } from '../storage/ancestry.ts';
import { TreeMeasure } from '../storage/measure.ts';
import { descend, type StoredNode } from '../storage/stored.ts';

/** A tree as it crosses to the core. The nodes' source ranges do not cross. */
export interface EncodedTree {
  /** The node of each record. */
  readonly nodes: readonly StoredNode[];
  /** The array is reused for the next tree that is encoded, so pass it straight on. */
  readonly records: Int32Array;
  /** All the strings, joined into a few long slices. No record's string points into the source. */
  readonly pool: readonly string[];
  /** What stands in for the input's size, in the default of `maxOutputBytes`. */
  readonly size: number;
}

const { head, depth, integer, strings, size } = recordLayout;

/** Takes the records of all but the largest trees, since a typed array is slow to make. */
let scratch: Int32Array | undefined;
const scratchWords = 2 ** 18;

function clearedWords(count: number): Int32Array {
  if (count > scratchWords) return new Int32Array(count);
  scratch ??= new Int32Array(scratchWords);
  return scratch.subarray(0, count).fill(0);
}

/** Whether a node's HTML depends on what holds it, as that of an item, a row or a cell does. */
export function dependsOnAncestors(node: StoredNode): boolean {
  return node.kind.spec.within !== undefined;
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
  ids?: ReadonlyMap<StoredNode, string>,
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
  ids?: ReadonlyMap<StoredNode, string>,
  ancestors = 0,
): EncodedTree {
  requireHeap(nodes.length * heapBytes.slot);
  const records = clearedWords(nodes.length * size);
  const measure = new TreeMeasure();
  const pool: string[] = [];
  let slice = '';
  let poolLength = 0;
  let sliceEnd = sliceLength;
  const addString = (node: StoredNode, at: number, slot: number, text: string): void => {
    if (text === '') return;
    // V8 has so many kinds of string that reading `length` here is slow, so it is read once.
    const { length } = text;
    const offset = measure.addString(node, slot, text, length);
    records[at + strings + 2 * slot] = offset;
    records[at + strings + 2 * slot + 1] = length;
    if (offset < poolLength) return;
    if (offset + length > maxStringLength) throw failureErrors.inputTooLong(maxStringLength);
    poolLength += length;
    slice += text;
    if (poolLength < sliceEnd) return;
    pool.push(slice);
    slice = '';
    sliceEnd = poolLength + sliceLength;
  };
  for (let index = 0, at = 0; index < nodes.length; index++, at += size) {
    const node = nodes[index] as StoredNode;
    const lacksSiblings = index > 0 && index <= ancestors && dependsOnAncestors(node);
    records[at + head] = node.head;
    records[at + depth] = levels[index] as number;
    records[at + integer] = lacksSiblings ? indexOf(node) : node.integer;
    measure.addNode(node);
    addString(node, at, 0, ids?.get(node) ?? node.string0);
    addString(node, at, 1, node.string1);
    addString(node, at, 2, node.string2);
  }
  pool.push(slice);
  // V8 flattens each slice when it crosses, which copies it.
  requireHeap(heapBytes.character * poolLength);
  return { nodes, records, pool, size: measure.size };
}
