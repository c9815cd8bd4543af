// Changes of structure. `detach` and `attach` are the unchecked steps that every edit is made of.
// The other functions check all that they are given before they move anything.

import { argumentError } from '../../errors/argument-error.ts';
import { invalidTree } from '../../errors/failure.ts';
import type { Content } from '../../schema/nodes.ts';
import { canContain, isCarrier, type Kind } from '../model/kinds.ts';
import { encloses, forgetAncestors, forgetChildren } from '../storage/ancestry.ts';
import { indexLabels } from '../storage/labels.ts';
import { recordChildren, recordParent } from '../storage/original.ts';
import { listChildren, StoredNode } from '../storage/stored.ts';
import { createNode } from './fields.ts';

/**
 * Counts how often any node has left a parent. While the count is unchanged, a walk knows that its
 * pending nodes are still in its tree.
 */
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

const contentNames: Readonly<Record<Content, string>> = {
  none: 'no children',
  blocks: 'blocks',
  inlines: 'inline nodes',
  items: 'items',
  rows: 'table rows',
  cells: 'table cells',
  descriptions: 'terms and their details',
  any: 'any node but a document or a fragment',
};

/** Says why a node cannot be the child of another. */
export function describeMisfit(parent: Kind, child: Kind): string {
  const holds = contentNames[parent.content];
  const hint =
    parent.content === 'blocks' && child.within === 'inlines' ? '. Wrap it in a paragraph' : '';
  return `A node of type ${child.type} cannot stand in ${parent.type}, which holds ${holds}${hint}`;
}

/** The nodes that a list of arguments names, with arrays flattened and strings made text. */
export function toNodes(content: readonly unknown[]): StoredNode[] {
  const entries = content.some(Array.isArray) ? content.flat(Infinity) : content;
  return entries.map((entry) => {
    if (entry instanceof StoredNode) return entry;
    if (typeof entry !== 'string') {
      throw argumentError('content', 'a node, a string or an array of them', entry);
    }
    return createNode('text', { literal: entry });
  });
}

/** The same nodes, with each document and fragment replaced by its children. */
export function unpack(nodes: readonly StoredNode[]): readonly StoredNode[] {
  if (!nodes.some((node) => isCarrier(node.typeInfo))) return nodes;
  return nodes.flatMap((node) => (isCarrier(node.typeInfo) ? listChildren(node) : node));
}

/**
 * Puts content into `parent`, before `next` or at the end, and takes the `replaced` nodes out. The
 * content may include `next` and the replaced nodes.
 */
export function splice(
  parent: StoredNode,
  next: StoredNode | null,
  content: readonly unknown[],
  replaced: readonly StoredNode[] = [],
): void {
  const given = toNodes(content);
  const cycle = given.find((node) => encloses(node, parent));
  if (cycle !== undefined) {
    throw invalidTree(
      `A node of type ${cycle.type} cannot be put inside itself or its descendants. ` +
        'Insert a clone() instead',
    );
  }
  const nodes = unpack(given);
  const misfit = nodes.find((node) => !canContain(parent.typeInfo, node.typeInfo));
  if (misfit !== undefined) throw invalidTree(describeMisfit(parent.typeInfo, misfit.typeInfo));

  // If `next` is itself being moved, the content goes before the first sibling that stays.
  let anchor = next;
  if (anchor !== null && nodes.includes(anchor)) {
    const moving = new Set(nodes);
    while (anchor !== null && moving.has(anchor)) anchor = anchor.right;
  }
  for (const node of replaced) detach(node);
  for (const node of nodes) attach(node, parent, anchor);
}

/** A node's parent. Throws an error that names the edit if it has none. */
export function requireParent(node: StoredNode, edit: string): StoredNode {
  if (node.parent !== null) return node.parent;
  throw invalidTree(`${edit}() needs a parent, and this node of type ${node.type} has none`);
}

/** Moves a node's children into a new fragment. */
export function extractChildren(node: StoredNode): StoredNode {
  const fragment = createNode('fragment');
  while (node.down !== null) attach(node.down, fragment, null);
  return fragment;
}
