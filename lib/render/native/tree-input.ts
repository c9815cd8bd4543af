// A node as the addon takes it. One that is attached is written as it is in its document, so as
// much of that document crosses with it as its output depends on.

import type { TreeInput } from '../../engine/native.ts';
import { flagSet } from '../../options/flags.ts';
import { hasFlag, type Settings } from '../../options/settings.ts';
import { rootOf } from '../../tree/storage/place.ts';
import { following, type StoredNode } from '../../tree/storage/stored.ts';
import { dependsOnPlace, type EncodedTree, encodeTree } from '../../tree/transfer/encode.ts';
import type { HeadingIds } from '../headings/ids.ts';
import { sourcePositionsOf } from './source-positions.ts';

const sourcePositions = flagSet('sourcePositions');
const noLines = new Int32Array(0);

/** Whether the node holds something that is numbered over the whole document. */
function dependsOnDocument(root: StoredNode): boolean {
  for (let node: StoredNode | null = root; node !== null; node = following(node, root)) {
    if (node.type === 'footnoteReference') return true;
  }
  return false;
}

function encodeInContext(node: StoredNode, ids: HeadingIds | undefined): EncodedTree {
  if (node.parent !== null && dependsOnDocument(node)) return encodeTree(rootOf(node), [], ids);
  const context: StoredNode[] = [];
  for (let at = node; at.parent !== null && dependsOnPlace(at) && context.length < 2; ) {
    at = at.parent;
    context.unshift(at);
  }
  return encodeTree(node, context, ids);
}

/** What the addon needs to write a node, with the node of each record. */
export function toTreeInput(
  node: StoredNode,
  settings: Readonly<Settings>,
  ids?: HeadingIds,
): TreeInput & EncodedTree {
  const { nodes, records, pool } = encodeInContext(node, ids);
  const lines = hasFlag(settings, sourcePositions) ? sourcePositionsOf(nodes) : noLines;
  return { nodes, records, pool, lines, focus: nodes.indexOf(node) };
}
