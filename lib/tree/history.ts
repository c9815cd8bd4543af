// Records what a parsed node was, just before an edit first changes it.

import { parsedFrom } from './origin.ts';
import { fromWords, listChildren, type StoredNode } from './stored.ts';

/** A node with the same type, fields and range, and no relatives. */
export function copyAlone(node: StoredNode): StoredNode {
  const copy = fromWords(node);
  copy.locate(node.origin, node.startOffset, node.endOffset);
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
