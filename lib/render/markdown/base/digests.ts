// Any number of links can repeat one definition's long URL, so their meanings hold a digest of it.

import type { Source } from '../../../tree/model/source.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';
import { parsedFrom } from '../../../tree/storage/location.ts';
import { shortestShared } from '../../../tree/storage/measure.ts';
import type { StoredNode } from '../../../tree/storage/stored.ts';

const known = new WeakMap<Source, Map<string, { text: string; digest: string }>>();

/** Its length, and two multiplicative hashes. */
function digestOf(text: string): string {
  let [first, second] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    first = Math.imul(first ^ text.charCodeAt(at), 0x01000193);
    second = Math.imul(second + text.charCodeAt(at), 0x5bd1e995) ^ (second >>> 15);
  }
  return `${text.length} ${first} ${second}`;
}

/** A field's value, or a short stand-in if it is a link's or an image's and is long. */
export function shortened(node: StoredNode, field: string, value: unknown): unknown {
  if (typeof value !== 'string' || value.length < shortestShared) return value;
  if (node.type !== 'link' && node.type !== 'image') return value;
  const source = parsedFrom(node);
  if (source === null) return digestOf(value);
  const digests = known.get(source) ?? new Map<string, { text: string; digest: string }>();
  known.set(source, digests);
  const key = `${field} ${normalizeLabel(node.string2)}`;
  let entry = digests.get(key);
  if (entry?.text !== value) entry = { text: value, digest: digestOf(value) };
  digests.set(key, entry);
  return entry.digest;
}
