// What a node was when it was parsed, for writers that keep unedited text. Not public.

import { type Position, Source } from '../model/source.ts';
import type { Node } from '../model/types.ts';
import {
  fromRecord,
  listChildren,
  publish,
  type StoredNode,
  sameRecord,
  stored,
} from './stored.ts';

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
  return fields && !sameRecord(fields, stored(node)) ? publish<N>(fields) : null;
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

/** A node with the same type, fields and range, and no relatives. */
export function copyAlone(node: StoredNode): StoredNode {
  const copy = fromRecord(node);
  copy.locate(node.location, node.startOffset, node.endOffset);
  return copy;
}

/** To be called before a node's fields change. */
export function recordFields(node: StoredNode): void {
  if (parsedFrom(node) !== null) node.ensureOriginal().fields ??= copyAlone(node);
}

/** To be called before a node gains or loses a child. */
export function recordChildren(node: StoredNode): void {
  if (parsedFrom(node) !== null) node.ensureOriginal().children ??= listChildren(node);
}

/** To be called before a node leaves its parent. */
export function recordParent(node: StoredNode): void {
  if (parsedFrom(node) !== null) node.ensureOriginal().parent ??= node.parent;
}
