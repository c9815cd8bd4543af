// Turns the records that the native parser wrote into nodes.

import { shortestSharedString } from '../../schema/constants.ts';
import { recordLayout } from '../../schema/nodes.ts';
import { kindsByType } from '../model/kinds.ts';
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

const linkId = kindsByType.link.id;
const imageId = kindsByType.image.id;
const definitionId = kindsByType.definition.id;

/**
 * Gives the links that repeat a definition's long URL or title the same string object. V8 compares a
 * string with itself at once, but two equal slices letter by letter.
 */
function shareStrings(node: StoredNode, words: Int32Array, known: Map<string, string>): void {
  for (const [slot, name] of (['string0', 'string1', 'string2'] as const).entries()) {
    const key = `${words[2 * slot]} ${words[2 * slot + 1]}`;
    node[name] = known.get(key) ?? node[name];
    known.set(key, node[name]);
  }
}

/** Whether a node is a definition, or a reference to one, and has a long string. */
function mayShare({ head, string0, string1, string2 }: StoredNode): boolean {
  if (string0.length + string1.length + string2.length < shortestSharedString) return false;
  const id = head & 0xff;
  return id === definitionId || (head !== id && (id === linkId || id === imageId));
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
  let shared: Map<string, string> | undefined;
  for (let at = 0; at < wordCount; at += size) {
    const node = new StoredNode(
      records[at + head] as number,
      records[at + integer] as number,
      stringAt(records, at + strings, pool, text),
      stringAt(records, at + strings + 2, pool, text),
      stringAt(records, at + strings + 4, pool, text),
    );
    if (mayShare(node)) {
      shared ??= new Map();
      shareStrings(node, records.subarray(at + strings), shared);
    }
    node.locate(source, records[at + start] as number, records[at + end] as number);
    const level = records[at + depth] as number;
    if (level > 0) (path[level - 1] as StoredNode).linkLast(node);
    path[level] = node;
  }
  return publish(path[0] as StoredNode);
}
