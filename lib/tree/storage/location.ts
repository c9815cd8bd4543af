// Where a node came from.

import { type Position, Source } from '../model/source.ts';
import type { StoredNode } from './stored.ts';

/** The source that a node was parsed from, or null if it was built or restored from JSON. */
export function parsedFrom(node: StoredNode): Source | null {
  return node.location instanceof Source ? node.location : null;
}

/** A node's position, as a new object. */
export function positionOf(node: StoredNode): Position | undefined {
  const { location } = node;
  if (location === null) return undefined;
  if (!(location instanceof Source))
    return { start: { ...location.start }, end: { ...location.end } };
  return { start: location.point(node.startOffset), end: location.point(node.endOffset) };
}
