// Sums up what a block means in one string, so that the writer can compare a tree with what its
// output is parsed as.

import { HeapBudget, heapBytes } from '../../../engine/heap.ts';
import { shortestSharedString } from '../../../schema/constants.ts';
import type { Source } from '../../../tree/model/source.ts';
import type { Node } from '../../../tree/model/types.ts';
import { fieldsOf } from '../../../tree/storage/field-table.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';
import { parsedFrom } from '../../../tree/storage/original.ts';
import { descend, type StoredNode, stored } from '../../../tree/storage/stored.ts';

const digestsBySource = new WeakMap<Source, Map<string, { text: string; digest: string }>>();

/** A short stand-in for a long string: its length and two multiplicative hashes. */
function digestOf(text: string): string {
  let [first, second] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    first = Math.imul(first ^ text.charCodeAt(at), 0x01000193);
    second = Math.imul(second + text.charCodeAt(at), 0x5bd1e995) ^ (second >>> 15);
  }
  return `${text.length} ${first} ${second}`;
}

/**
 * A field's value, or its digest if it is a long URL or title. Any number of links can share one
 * definition, and copying its URL for each would take quadratic memory.
 */
function shortened(node: StoredNode, field: string, value: unknown): unknown {
  if (typeof value !== 'string' || value.length < shortestSharedString) return value;
  if (node.type !== 'link' && node.type !== 'image') return value;
  const source = parsedFrom(node);
  if (source === null) return digestOf(value);
  const digests =
    digestsBySource.get(source) ?? new Map<string, { text: string; digest: string }>();
  digestsBySource.set(source, digests);
  const key = `${field} ${normalizeLabel(node.string2)}`;
  let entry = digests.get(key);
  if (entry?.text !== value) entry = { text: value, digest: digestOf(value) };
  digests.set(key, entry);
  return entry.digest;
}

/** The fields that only say how a node was spelled. */
const spellingFields = new Set([
  'link.label',
  'image.label',
  'link.referenceType',
  'image.referenceType',
  'list.delimiter',
]);

/**
 * A string that is equal for two blocks if they render the same, however their text is divided into
 * nodes.
 */
export function fingerprint(block: Node): string {
  let result = '';
  let textDepth = -1;
  const heap = new HeapBudget();
  descend(stored(block), (node, depth) => {
    heap.spend(heapBytes.node);
    const { type, typeInfo: kind } = node;
    const isText = type === 'text' || type === 'softBreak';
    if (!isText || depth !== textDepth) result += `\0${depth}${isText ? ':' : type}`;
    textDepth = isText ? depth : -1;
    if (isText) result += type === 'text' ? node.string0 : '\n';
    for (const field of isText ? [] : fieldsOf(kind)) {
      if (!spellingFields.has(`${type}.${field.name}`))
        result += `\0${shortened(node, field.name, field.read(node))}`;
    }
  });
  return result;
}
