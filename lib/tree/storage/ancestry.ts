// A node's index, depth and root. Each takes a walk to find, so the answers are cached in memos, and
// asking every node of a tree takes linear time. Edits call the `forget` functions.

import { following, listChildren, type Memo, type StoredNode } from './stored.ts';

const noChildren: readonly StoredNode[] = Object.freeze([]);

/** A node's children, as a frozen array that is reused until they change. */
export function childrenOf(parent: StoredNode): readonly StoredNode[] {
  if (parent.down === null) return noChildren;
  const memo = parent.ensureMemo();
  memo.children ??= Object.freeze(listChildren(parent));
  return memo.children;
}

function knownIndex(numbered: readonly StoredNode[], child: StoredNode): number {
  const index = child.memo?.index;
  return index !== undefined && numbered[index] === child ? index : -1;
}

/** A node's index among its siblings, or -1 if it has no parent. */
export function indexOf(node: StoredNode): number {
  const { parent } = node;
  if (parent === null) return -1;
  const memo = parent.ensureMemo();
  memo.numbered ??= [];
  const { numbered } = memo;
  const known = knownIndex(numbered, node);
  if (known >= 0) return known;
  for (let at = numbered.at(-1); at !== node; ) {
    at = (at === undefined ? parent.down : at.right) as StoredNode;
    at.ensureMemo().index = numbered.push(at) - 1;
  }
  return numbered.length - 1;
}

/** Clears the cached list of children, and the indexes after `previous`, or all if it is null. */
export function forgetChildren(parent: StoredNode, previous: StoredNode | null): void {
  const { memo } = parent;
  if (memo === null) return;
  memo.children = null;
  if (memo.numbered === null) return;
  const kept = previous === null ? 0 : knownIndex(memo.numbered, previous) + 1;
  if (previous === null || kept > 0) memo.numbered.length = kept;
}

/** Caches the root and depth of a node and of all its ancestors. */
function cacheRoot(node: StoredNode): Memo {
  if (node.memo?.root) return node.memo;
  let known = node;
  let steps = 0;
  for (; known.parent !== null && !known.memo?.root; steps++) known = known.parent;
  const base = known.ensureMemo();
  if (base.root === null) {
    base.root = known;
    base.depth = 0;
  }
  for (let at = node; steps > 0; at = at.parent as StoredNode, steps--) {
    const memo = at.ensureMemo();
    memo.root = base.root;
    memo.depth = base.depth + steps;
  }
  return node.ensureMemo();
}

/** How many ancestors a node has. */
export function depthOf(node: StoredNode): number {
  return node.parent === null ? 0 : cacheRoot(node.parent).depth + 1;
}

/** The top of a node's tree. */
export function rootOf(node: StoredNode): StoredNode {
  return node.parent === null ? node : (cacheRoot(node.parent).root as StoredNode);
}

/** Whether `node` is a descendant of `container`. A yes is cached on the ancestors in between. */
export function isInside(node: StoredNode, container: StoredNode): boolean {
  if (node.parent === container) return true;
  if (node.parent === null || rootOf(node) !== rootOf(container)) return false;
  let known: StoredNode | null = node.parent;
  while (known !== container && known.memo?.container !== container) {
    known = known.parent;
    if (known === null) return false;
  }
  for (let at = node.parent; at !== known; at = at.parent as StoredNode) {
    at.ensureMemo().container = container;
  }
  return true;
}

/** Clears the cached root and container of a node that moves, and of its descendants. */
export function forgetAncestors(node: StoredNode): void {
  if (!node.memo?.root) return;
  // A root is always cached on all ancestors too, so nothing below a node without one has one.
  const pending = [node];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    const memo = at.ensureMemo();
    memo.root = null;
    memo.container = null;
    for (let child = at.down; child !== null; child = child.right) {
      if (child.memo?.root) pending.push(child);
    }
  }
}

/**
 * Whether `node` is `other` or one of its ancestors.
 *
 * An ancestor that is n steps up has at least n descendants. So this counts one descendant of
 * `node` for each step up from `other`, and stops when either runs out. That keeps the check cheap
 * both for a small subtree deep in a tree and for a large one near the top.
 */
export function encloses(node: StoredNode, other: StoredNode): boolean {
  let ancestor: StoredNode | null = other;
  let counted: StoredNode | null = node;
  while (ancestor !== node) {
    ancestor = ancestor.parent;
    if (ancestor === null) return false;
    counted = following(counted, node);
    if (counted === null) return false;
  }
  return true;
}

/** Whether one node ends before another of the same tree starts. */
export function precedes(node: StoredNode, other: StoredNode): boolean {
  let a = node;
  let b = other;
  while (a.parent !== b.parent) {
    if (depthOf(a) >= depthOf(b)) a = a.parent as StoredNode;
    else b = b.parent as StoredNode;
  }
  return indexOf(a) < indexOf(b);
}
