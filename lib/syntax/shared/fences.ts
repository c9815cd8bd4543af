// Containers between two lines of one sign, where the outer one's line must be the longer.

import type { Node } from '../../tree/model/types.ts';

/** How many signs a fence has at least. */
export const shortestFence = 3;

/**
 * Gives a container, and all those of its type in it, a fence that no line inside would close.
 *
 * @param lengthOf The least length for such a container, and for any other node the length of the
 * longest line in its literal that is like a fence.
 */
export function chooseFences(
  container: Node,
  markers: Map<Node, string>,
  sign: string,
  lengthOf: (node: Node) => number,
): void {
  const longest = [0];
  for (const { node, entering } of container.events()) {
    let length = 0;
    if (node.type !== container.type) {
      if (entering) length = lengthOf(node);
    } else if (entering) {
      longest.push(0);
    } else {
      length = Math.max(shortestFence, (longest.pop() as number) + 1, lengthOf(node));
      markers.set(node, sign.repeat(length));
    }
    longest.push(Math.max(longest.pop() as number, length));
  }
}
