// A base class for output formats of the user's own.

import type { NodeType } from '../model/kinds.ts';
import type { Node, NodeOf } from '../model/types.ts';
import { requireNode } from '../storage/stored.ts';

/** The methods that a renderer may have. Each gets a node and the output of its children. */
export type RenderMethods<Output> = {
  [Type in NodeType]?: (node: NodeOf<Type>, children: Output[]) => Output;
};

type Method<Output> = (node: Node, children: Output[]) => Output;

/**
 * Turns a tree into an `Output`, children first and without recursion. Give a subclass a method for
 * each node type that it cares about, named like the type. The others go to `fallback`.
 *
 * @example
 * class Shouting extends Renderer {
 *   strong(_node: Strong, children: string[]) {
 *     return children.join('').toUpperCase();
 *   }
 * }
 * new Shouting().render(document);
 */
export class Renderer<Output = string> {
  /** The output for a node and its descendants. */
  render(this: Renderer<Output> & RenderMethods<Output>, node: Node): Output {
    requireNode(node, 'node');
    const open: Output[][] = [[]];
    const events = node.events();
    for (const { node: current, entering } of events) {
      if (entering) {
        open.push([]);
        if (this.enter(current) === false) events.skip();
        continue;
      }
      const method = (this[current.type] ?? this.fallback) as Method<Output>;
      const output = method.call(this, current, open.pop() as Output[]);
      open.at(-1)?.push(output);
    }
    return open[0]?.[0] as Output;
  }

  /** Runs before a node's children are rendered. Return false to leave them out. */
  // biome-ignore lint/suspicious/noConfusingVoidType: an override need not return anything.
  enter(_node: Node): boolean | void {}

  /**
   * Renders a node whose type has no method: a leaf as its `textContent`, and any other node as its
   * children's output, joined. Override it if `Output` is not a string.
   */
  fallback(node: Node, children: Output[]): Output {
    if (node.firstChild === null) return node.textContent as Output;
    let text = '';
    for (const child of children) {
      if (typeof child !== 'string') {
        throw new TypeError(
          `The output is not a string, so the renderer needs its own ${node.type}() or fallback()`,
        );
      }
      // Unlike join(), this does not copy the text again at each level.
      text += child;
    }
    return text as Output;
  }
}
