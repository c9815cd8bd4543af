// Finds which nodes have been edited since they were parsed.

import type { Node } from '../../../tree/model/types.ts';
import { originalChildren, originalFields, sourceOf } from '../../../tree/storage/original.ts';
import { descend, publish, stored } from '../../../tree/storage/stored.ts';
import type { Labels } from '../reading/labels.ts';

/** Whether a node is a reference whose label no longer leads to its URL and title. */
export function isDangling(node: Node, labels: Labels): boolean {
  if (node.type !== 'link' && node.type !== 'image') return false;
  return node.label !== null && !labels.resolves(node);
}

/** The nodes that were built or edited, or whose definition was, and all their ancestors. */
export function findChanges(root: Node, labels: Labels): Set<Node> {
  const changed = new Set<Node>();
  descend(stored(root), (each) => {
    const node = publish(each);
    const isEdited = sourceOf(node) === null || originalFields(node) || originalChildren(node);
    if (!isEdited && !isDangling(node, labels)) return;
    for (let at = node; !changed.has(at); at = at === root ? at : (at.parent as Node)) {
      changed.add(at);
    }
  });
  return changed;
}
