// Where a node came from.

import { type Position, Source } from './source.ts';
import type { StoredNode } from './stored.ts';

/** The source that a node was parsed from, or null if it was built or restored from JSON. */
export function parsedFrom(node: StoredNode): Source | null {
  return node.origin instanceof Source ? node.origin : null;
}

/** A node's position, as a new object. */
export function positionOf(node: StoredNode): Position | undefined {
  const { origin } = node;
  if (origin === null) return undefined;
  if (!(origin instanceof Source)) return { start: { ...origin.start }, end: { ...origin.end } };
  return { start: origin.point(node.startOffset), end: origin.point(node.endOffset) };
}
