// Where a node came from, and what it was when it was parsed. The Markdown writer compares that with
// what the node is now, to keep the source of all that was not edited.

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

/** `parsedFrom`, for a public node. */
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

/** A childless copy of a node with the fields it was parsed with, or null if they are unchanged. */
export function originalFields<N extends Node>(node: N): N | null {
  const fields = stored(node).original?.fields;
  return fields && !sameRecord(fields, stored(node)) ? publish<N>(fields) : null;
}

/**
 * The children that a node was parsed with, or null if they are unchanged. They are the live nodes,
 * wherever they are now, and each keeps its range and its own original state.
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

/** Saves a node's original fields. Call it before they change. */
export function recordFields(node: StoredNode): void {
  if (parsedFrom(node) !== null) node.ensureOriginal().fields ??= copyAlone(node);
}

/** Saves a node's original children. Call it before the node gains or loses one. */
export function recordChildren(node: StoredNode): void {
  if (parsedFrom(node) !== null) node.ensureOriginal().children ??= listChildren(node);
}

/** Saves a node's original parent. Call it before the node leaves. */
export function recordParent(node: StoredNode): void {
  if (parsedFrom(node) !== null) node.ensureOriginal().parent ??= node.parent;
}
