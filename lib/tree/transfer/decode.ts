// Turns the records that the native parser wrote into nodes.

import { recordLayout } from '../../schema/nodes.ts';
import type { Source } from '../model/source.ts';
import type { Node } from '../model/types.ts';
import { publish, StoredNode } from '../storage/stored.ts';

const { head, depth, integer, start, end, strings, size } = recordLayout;

function stringAt(records: Int32Array, at: number, pool: string, text: string): string {
  const length = records[at + 1] as number;
  if (length === 0) return '';
  const offset = records[at] as number;
  return offset < 0 ? text.slice(~offset, ~offset + length) : pool.slice(offset, offset + length);
}

/** The tree that records describe. They are trusted, and not needed once this returns. */
export function decodeTree(
  records: Int32Array,
  wordCount: number,
  pool: string,
  source: Source,
): Node {
  const { text } = source;
  const path: StoredNode[] = [];
  for (let at = 0; at < wordCount; at += size) {
    const node = new StoredNode(
      records[at + head] as number,
      records[at + integer] as number,
      stringAt(records, at + strings, pool, text),
      stringAt(records, at + strings + 2, pool, text),
      stringAt(records, at + strings + 4, pool, text),
    );
    node.locate(source, records[at + start] as number, records[at + end] as number);
    const level = records[at + depth] as number;
    if (level > 0) (path[level - 1] as StoredNode).linkLast(node);
    path[level] = node;
  }
  return publish(path[0] as StoredNode);
}
