// The two steps that every edit is made of, with all the bookkeeping that they need.

import { indexLabels } from '../storage/labels.ts';
import { recordChildren, recordParent } from '../storage/original.ts';
import { forgetAncestors, forgetChildren } from '../storage/place.ts';
import type { StoredNode } from '../storage/stored.ts';

/** Counts the nodes that have left a parent. While it stands still, a walk has nothing to check. */
export const departures = { count: 0 };

/** Takes a node out of its parent, if it has one. */
export function detach(node: StoredNode): void {
  const { parent } = node;
  if (parent === null) return;
  recordChildren(parent);
  recordParent(node);
  forgetChildren(parent, node.previous);
  forgetAncestors(node);
  parent.unlink(node);
  departures.count++;
}

/** Moves a node into `parent`: before `next`, or to the end if that is null. Nothing is checked. */
export function attach(node: StoredNode, parent: StoredNode, next: StoredNode | null): void {
  detach(node);
  recordChildren(parent);
  forgetAncestors(node);
  if (next === null) parent.linkLast(node);
  else parent.linkBefore(node, next);
  forgetChildren(parent, node.previous);
  if (parent.memo?.labels) indexLabels(node, parent.memo.labels);
}
