// A node as the addon takes it. One that is attached is written as it is in its document, so as
// much of that document crosses with it as its output depends on.

import type { TreeInput } from '../../engine/native.ts';
import { flagSet } from '../../options/flags.ts';
import { hasFlag, type Settings } from '../../options/settings.ts';
import { createNode } from '../../tree/edits/fields.ts';
import { Span, spanOf } from '../../tree/edits/span.ts';
import { rootOf } from '../../tree/storage/ancestry.ts';
import { descend, following, isNode, type StoredNode, stored } from '../../tree/storage/stored.ts';
import {
  dependsOnAncestors,
  type EncodedTree,
  encodeDocument,
  encodeNodes,
  encodeTree,
} from '../../tree/transfer/encode.ts';
import { sourcePositionsOf } from './source-positions.ts';

/** Each heading's id, without the prefix. */
type HeadingIds = ReadonlyMap<StoredNode, string>;

const sourcePositions = flagSet('sourcePositions');
/** For a tree that is written without positions. */
export const noLines: Int32Array = new Int32Array(0);

/** The custom nodes that only hold a section's nodes. No hook sees them. */
export const holders: WeakSet<StoredNode> = new WeakSet();

/** Whether an input crosses as a tree: it is one, or it is parsed against another. */
export function isWrittenFromTree(input: unknown, { context }: Readonly<Settings>): boolean {
  return (
    context !== undefined || (typeof input !== 'string' && (isNode(input) || input instanceof Span))
  );
}

/** Whether the node holds something that is numbered over the whole document. */
function dependsOnDocument(root: StoredNode): boolean {
  for (let node: StoredNode | null = root; node !== null; node = following(node, root)) {
    if (node.type === 'footnoteReference' || node.typeInfo.spec.isNote) return true;
  }
  return false;
}

function encodeInContext(node: StoredNode, ids: HeadingIds | undefined): EncodedTree {
  if (node.parent !== null && dependsOnDocument(node)) return encodeTree(rootOf(node), [], ids);
  const context: StoredNode[] = [];
  for (let at = node; at.parent !== null && dependsOnAncestors(at) && context.length < 2; ) {
    at = at.parent;
    context.unshift(at);
  }
  return encodeTree(node, context, ids);
}

/**
 * Siblings as the children of one record, and that record. Where they need their document, it
 * stands there as a custom node, which has no markup.
 */
function encodeSiblings(
  fragment: StoredNode,
  siblings: readonly StoredNode[],
  ids: HeadingIds | undefined,
): [EncodedTree, StoredNode] {
  const [first] = siblings;
  const nodes: StoredNode[] = [];
  const levels: number[] = [];
  const add = (node: StoredNode, level: number): void => {
    nodes.push(node);
    levels.push(level);
  };
  const needsDocument = first?.parent && siblings.some(dependsOnDocument);
  if (!needsDocument) {
    add(fragment, 0);
    for (const sibling of siblings) descend(sibling, (node, level) => add(node, level + 1));
    return [encodeNodes(nodes, levels, ids), fragment];
  }
  const holder = createNode(first.typeInfo.within === 'inlines' ? 'customInline' : 'customBlock');
  holders.add(holder);
  const members = new Set(siblings);
  /** The siblings' level, while the walk is among them. */
  let top = Number.POSITIVE_INFINITY;
  descend(rootOf(first), (node, level) => {
    if (node === first) add(holder, level);
    if (members.has(node)) top = level;
    else if (level <= top) top = Number.POSITIVE_INFINITY;
    add(node, level >= top ? level + 1 : level);
  });
  return [encodeNodes(nodes, levels, ids), holder];
}

/**
 * What the addon needs to write a node, with the node of each record.
 *
 * @param neededTypes If given, only the nodes of these type ids are sure to be in `nodes`.
 */
export function toTreeInput(
  node: StoredNode,
  settings: Readonly<Settings>,
  ids?: HeadingIds,
  neededTypes?: readonly number[],
): TreeInput & EncodedTree {
  if (neededTypes && node.type === 'document' && !hasFlag(settings, sourcePositions)) {
    const { nodes, records, pool, size } = encodeDocument(node, neededTypes, ids);
    return { nodes, records, pool, size, lines: noLines, focus: 0 };
  }
  const siblings = spanOf(node)?.shown.map(stored);
  const [{ nodes, records, pool, size }, focus] = siblings
    ? encodeSiblings(node, siblings, ids)
    : [encodeInContext(node, ids), node];
  const lines = hasFlag(settings, sourcePositions) ? sourcePositionsOf(nodes) : noLines;
  return { nodes, records, pool, size, lines, focus: nodes.indexOf(focus) };
}
