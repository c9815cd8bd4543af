// Copies and compares whole subtrees.

import { StringCopier } from '../storage/measure.ts';
import { copyAlone, parsedFrom, positionOf } from '../storage/original.ts';
import { descend, following, fromRecord, type StoredNode, sameRecord } from '../storage/stored.ts';

/** A deep copy, which remembers the same source and the same edits. */
export function cloneTree(root: StoredNode): StoredNode {
  const path: StoredNode[] = [];
  let edited = false;
  descend(root, (node, depth) => {
    const copy = copyAlone(node);
    if (depth > 0) path[depth - 1]?.linkLast(copy);
    path[depth] = copy;
    edited ||= node.original !== null;
  });
  const clone = path[0] as StoredNode;
  if (edited) copyOriginals(root, clone);
  if (parsedFrom(root) !== null && root.parent !== null) {
    clone.ensureOriginal().parent ??= root.parent;
  }
  return clone;
}

/**
 * Gives each copy its node's record of edits, pointing at the other copies. A former parent or child
 * that is now outside the subtree has no copy, so the record points at that node itself.
 */
function copyOriginals(root: StoredNode, clone: StoredNode): void {
  const copies = new Map<StoredNode, StoredNode>();
  let copy = clone;
  descend(root, (node) => {
    copies.set(node, copy);
    copy = following(copy, clone) as StoredNode;
  });
  const counterpart = (node: StoredNode): StoredNode => copies.get(node) ?? node;
  for (const [{ original }, twin] of copies) {
    if (original === null) continue;
    const copied = twin.ensureOriginal();
    copied.fields = original.fields;
    copied.children = original.children?.map(counterpart) ?? null;
    copied.parent = original.parent && counterpart(original.parent);
  }
}

/** Whether a subtree is as it was parsed, so that its own range of the source holds all of it. */
function isUnedited(root: StoredNode): boolean {
  for (let node: StoredNode | null = root; node !== null; node = following(node, root)) {
    if (node.original?.fields || node.original?.children) return false;
  }
  return true;
}

/**
 * A deep copy that keeps neither the node's document nor its input alive. It has the same positions,
 * and also the same `source` unless it was edited.
 */
export function standaloneCopy(root: StoredNode): StoredNode {
  const { startOffset: shift, endOffset } = root;
  const source = isUnedited(root) ? parsedFrom(root)?.cut(shift, endOffset) : undefined;
  const strings = new StringCopier();
  const path: StoredNode[] = [];
  descend(root, (node, depth) => {
    const copy = fromRecord(node);
    copy.string0 = strings.copy(node, 0, node.string0);
    copy.string1 = strings.copy(node, 1, node.string1);
    copy.string2 = strings.copy(node, 2, node.string2);
    if (source) copy.locate(source, node.startOffset - shift, node.endOffset - shift);
    else copy.locate(positionOf(node) ?? null, -1, -1);
    if (depth > 0) path[depth - 1]?.linkLast(copy);
    path[depth] = copy;
  });
  return path[0] as StoredNode;
}

/** Whether two subtrees have the same shape, types and fields. */
export function equalTrees(root: StoredNode, otherRoot: StoredNode): boolean {
  let a: StoredNode | null = root;
  let b: StoredNode | null = otherRoot;
  while (a !== null && b !== null) {
    if (!sameRecord(a, b) || (a.down === null) !== (b.down === null)) return false;
    if (a !== root && (a.right === null) !== (b.right === null)) return false;
    a = following(a, root);
    b = following(b, otherRoot);
  }
  return true;
}
