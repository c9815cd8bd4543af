// What a node was when it was parsed, for writers that keep unedited text. Not public.

import { publish, stored } from './node.ts';
import { parsedFrom } from './origin.ts';
import type { Source } from './source.ts';
import { sameWords } from './stored.ts';
import type { Node } from './types.ts';

/** The source that a node was parsed from, or null if it was built or restored from JSON. */
export function sourceOf(node: Node): Source | null {
  return parsedFrom(stored(node));
}

/** Where a parsed node starts in its source. It needs no index of lines, unlike `position`. */
export function startOf(node: Node): number {
  return stored(node).startOffset;
}

/** Where a parsed node ends in its source, exclusive. */
export function endOf(node: Node): number {
  return stored(node).endOffset;
}

/** A childless copy of a parsed node with the fields it had, or null if it has the same now. */
export function originalFields<N extends Node>(node: N): N | null {
  const fields = stored(node).original?.fields;
  return fields && !sameWords(fields, stored(node)) ? publish<N>(fields) : null;
}

/**
 * The children that a parsed node had, or null if it has the same now. They are the live nodes,
 * wherever they stand today, and each keeps its range and its own original state.
 */
export function originalChildren(node: Node): readonly Node[] | null {
  const children = stored(node).original?.children;
  if (!children) return null;
  let current = stored(node).down;
  for (const child of children) {
    if (child !== current) return publish<readonly Node[]>(children);
    current = child.right;
  }
  return current === null ? null : publish<readonly Node[]>(children);
}

/** The parent that a parsed node was written in, whether or not it has moved. */
export function originalParent(node: Node): Node | null {
  return publish<Node | null>(stored(node).original?.parent ?? stored(node).parent);
}
