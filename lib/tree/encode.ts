// Turns nodes into the records that the native writers read.

import { recordLayout } from '../schema/nodes.ts';
import { parsedFrom } from './history.ts';
import { stored } from './node.ts';
import type { Source } from './source.ts';
import { descend } from './stored.ts';
import type { Node } from './types.ts';

/** A tree in the form that crosses to the native side. */
export interface EncodedTree {
  /** One record for each node, in the order of `walk()`. */
  readonly records: Int32Array;
  /** Every string. No record's string points into the source. */
  readonly pool: string;
  /** What the ranges refer to: the first parsed node's source. Nodes of any other have none. */
  readonly source: Source | null;
}

const { head, depth, integer, start, end, strings, size } = recordLayout;

/** The records of any node and its descendants. */
export function encodeTree(node: Node): EncodedTree {
  const root = stored(node);
  let count = 0;
  descend(root, () => count++);

  const records = new Int32Array(count * size);
  let pool = '';
  let source: Source | null = null;
  let at = 0;
  const addString = (slot: number, text: string): void => {
    if (text === '') return;
    records[at + strings + 2 * slot] = pool.length;
    records[at + strings + 2 * slot + 1] = text.length;
    pool += text;
  };
  descend(root, (current, level) => {
    source ??= parsedFrom(current);
    const located = source !== null && current.origin === source;
    records[at + head] = current.head;
    records[at + depth] = level;
    records[at + integer] = current.integer;
    records[at + start] = located ? current.startOffset : -1;
    records[at + end] = located ? current.endOffset : -1;
    addString(0, current.string0);
    addString(1, current.string1);
    addString(2, current.string2);
    at += size;
  });
  return { records, pool, source };
}
