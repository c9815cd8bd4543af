// Containers between two fences, such as `:::` and `>>>`. When they nest, the outer fence must be the
// longer one.

import { shortestFence } from '../../schema/constants.ts';
import type { Node } from '../../tree/model/types.ts';

/** The fence that a parsed container starts with, or `''` for one that was built. */
export function openingFenceOf({ source = '' }: Node): string {
  return /^(?::+|>+)/.exec(source)?.[0] ?? '';
}

/** The fence that a parsed container lacks, or `''` if it is closed. */
export function missingFence(container: Node): string {
  const { source = '', position, lastChild } = container;
  const fence = openingFenceOf(container);
  const contentEnd = lastChild?.position?.end.line ?? position?.start.line ?? 0;
  const isClosed = (position?.end.line ?? 0) > contentEnd && source.trimEnd().at(-1) === fence[0];
  return isClosed ? '' : fence;
}

/**
 * Gives a container, and each one of its type inside it, a fence that no inner line would close.
 *
 * @param lengthOf For such a container, the least length that its fence should have. For any other
 * node, the length of the longest line in its literal that looks like a fence.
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
