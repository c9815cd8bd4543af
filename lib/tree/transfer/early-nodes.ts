// The nodes that `render` hooks are given when the input is text.
//
// Most hooks only read a node's fields. So the core lists just the hooked nodes while it writes the
// HTML, and no tree is made. If a hook asks for more, such as a parent, a child or a position, the
// text is parsed then, and the tree adopts these early nodes as its own.

import type { HookedNode } from '../../schema/generated/messages.ts';
import type { Source } from '../model/source.ts';
import { type Pending, StoredNode } from '../storage/stored.ts';
import type { EarlyNode } from './decode.ts';

/** Parses the text to a tree that has the early nodes in it. */
type Parse = (early: readonly EarlyNode[]) => void;

/** Is the `pending` of all early nodes of one text, until it has been parsed. */
class PendingParse implements Pending {
  readonly #nodes: readonly StoredNode[];
  readonly #listed: readonly HookedNode[];
  readonly #parse: Parse;

  constructor(listed: readonly HookedNode[], source: Source, parse: Parse) {
    this.#listed = listed;
    this.#parse = parse;
    this.#nodes = listed.map(({ head, integer, string0, string1, string2 }) => {
      const node = new StoredNode(head, integer, string0, string1, string2);
      node.locate(source, -1, -1);
      node.pending = this;
      return node;
    });
  }

  /** Not an own property, since a deep freeze of one node would then meet a cycle. */
  get nodes(): readonly StoredNode[] {
    return this.#nodes;
  }

  findRange(): void {
    const { nodes } = this;
    this.#parse(
      this.#listed.map(({ ordinal }, at) => ({ node: nodes[at] as StoredNode, ordinal })),
    );
    if (nodes.at(-1)?.liveLinks.pending === this) {
      throw new Error('A hooked node is not in its own document');
    }
  }

  makeChildren(node: StoredNode): void {
    if (node.typeInfo.content === 'none') return;
    this.findRange();
    node.liveLinks.pending?.makeChildren(node);
  }

  makeSiblings(node: StoredNode): void {
    this.findRange();
    node.liveLinks.pending?.makeSiblings(node);
  }
}

/** A node for each that the core has listed. `parse` is called if a hook needs the rest. */
export function makeEarlyNodes(
  listed: readonly HookedNode[],
  source: Source,
  parse: Parse,
): readonly StoredNode[] {
  return new PendingParse(listed, source, parse).nodes;
}
