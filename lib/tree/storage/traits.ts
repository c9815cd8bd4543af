// What other code may ask about a node's type, so that it need not name the type.

import type { NodeSpec } from '../../schema/nodes.ts';
import type { Node } from '../model/types.ts';
import { stored } from './stored.ts';

/** A node type's row in the schema, with the traits that need the node itself. */
export interface NodeTraits<N = Node> extends NodeSpec {
  /** Fields that follow from the stored ones, and so can only be read. */
  readonly derived?: Readonly<Record<string, (node: N) => unknown>>;
  /** What a leaf adds to an image's description, if not its `literal`. */
  spell?(node: N): string;
  /** Whether a blank line parts it from the entry before it. */
  followsBlankLine?(node: N): boolean;
  /** The line that a parsed block lacks to be closed, or '' if it is closed. */
  missingCloser?(node: N): string;
}

/** The traits of a node's type. */
export function traitsOf(node: Node): NodeTraits {
  return stored(node).kind.spec;
}
