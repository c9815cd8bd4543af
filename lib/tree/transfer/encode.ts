// Turns nodes into the records that the native writers read.

import { requireHeap } from '../../engine/heap.ts';
import { maxStringLength } from '../../engine/runtime.ts';
import { failureErrors } from '../../errors/failure.ts';
import { recordLayout } from '../../schema/nodes.ts';
import { TreeMeasure } from '../storage/measure.ts';
import { indexOf } from '../storage/place.ts';
import { descend, type StoredNode } from '../storage/stored.ts';

/** A tree in the form that crosses to the native side. Ranges do not cross. */
export interface EncodedTree {
  /** The node of each record. */
  readonly nodes: readonly StoredNode[];
  readonly records: Int32Array;
  /** Every string. No record's string points into the source. */
  readonly pool: string;
  /** What stands in for the input's size, in the default of `maxOutputBytes`. */
  readonly size: number;
}

const { head, depth, integer, strings, size } = recordLayout;
/** Its places in two lists, and the links that join its strings to the pool. */
const heapBytesPerNode = 64;

/** An item, a row and a cell are written according to their place. */
export function dependsOnPlace(node: StoredNode): boolean {
  return node.kind.spec.within !== undefined;
}

/**
 * The records of a node and its descendants.
 *
 * @param context Ancestors to put first, from the top down, without their other children.
 * @param ids The id to give each heading, in place of its own.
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
  requireHeap(nodes.length * heapBytesPerNode);
  const records = new Int32Array(nodes.length * size);
  const measure = new TreeMeasure();
  let pool = '';
  const addString = (node: StoredNode, at: number, slot: number, text: string): void => {
    if (text === '') return;
    const offset = measure.addString(node, slot, text);
    records[at + strings + 2 * slot] = offset;
    records[at + strings + 2 * slot + 1] = text.length;
    if (offset < pool.length) return;
    if (offset + text.length > maxStringLength) throw failureErrors.inputTooLong(maxStringLength);
    pool += text;
  };
  for (let index = 0, at = 0; index < nodes.length; index++, at += size) {
    const node = nodes[index] as StoredNode;
    const lacksSiblings = index > 0 && index <= ancestors && dependsOnPlace(node);
    records[at + head] = node.head;
    records[at + depth] = levels[index] as number;
    records[at + integer] = lacksSiblings ? indexOf(node) : node.integer;
    measure.addNode(node);
    addString(node, at, 0, ids?.get(node) ?? node.string0);
    addString(node, at, 1, node.string1);
    addString(node, at, 2, node.string2);
  }
  // The pool is made flat as it crosses.
  requireHeap(2 * pool.length);
  return { nodes, records, pool, size: measure.size };
}
