// Compares a node's children with those that it was parsed with.

import type { Node } from '../../../tree/model/types.ts';

/** A stretch of children that has changed, between two that stay or the ends of their parent. */
export interface Gap {
  readonly before: Node | null;
  readonly after: Node | null;
  readonly removed: readonly Node[];
  /** The first of the nodes that stand there now. They run up to `after`. */
  readonly added: Node | null;
}

/** The most nodes that are still in their old order. */
function longestInOrder(nodes: readonly Node[], places: ReadonlyMap<Node, number>): Node[] {
  const tails: Node[] = [];
  const links = new Map<Node, Node | undefined>();
  for (const node of nodes) {
    let low = 0;
    for (let high = tails.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((places.get(tails[middle] as Node) as number) < (places.get(node) as number)) {
        low = middle + 1;
      } else high = middle;
    }
    links.set(node, tails[low - 1]);
    tails[low] = node;
  }
  const longest: Node[] = [];
  for (let node = tails.at(-1); node !== undefined; node = links.get(node)) longest.push(node);
  return longest.reverse();
}

/** The children whose text stays where it is, and the gaps between them, in order. */
export function compareChildren(
  parent: Node,
  old: readonly Node[],
  canStay: (child: Node) => boolean,
): (Node | Gap)[] {
  const places = new Map(old.map((node, place) => [node, place]));
  const children: readonly Node[] = parent.children;
  const candidates = children.filter((child) => places.has(child) && canStay(child));
  const parts: (Node | Gap)[] = [];
  let before: Node | null = null;
  let from = 0;
  for (const after of [...longestInOrder(candidates, places), null]) {
    const to = after === null ? old.length : (places.get(after) as number);
    const next: Node | null = before === null ? parent.firstChild : before.next;
    if (to > from || next !== after) {
      parts.push({
        before,
        after,
        removed: old.slice(from, to),
        added: next === after ? null : next,
      });
    }
    if (after !== null) parts.push(after);
    before = after;
    from = to + 1;
  }
  return parts;
}
