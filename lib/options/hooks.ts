import { argumentError } from '../errors/argument-error.ts';
import { isNodeType, type NodeType, nodeTypes } from '../tree/kinds.ts';
import type { Node } from '../tree/types.ts';
import { isRecord, type Kind } from './kinds.ts';

/** What a `render` hook gets beside its node. */
export interface HtmlContext {
  /** The HTML of the node's children, with their own hooks applied. */
  readonly children: string;
  /** The HTML that the node has without this hook, children included. */
  readonly default: string;
  /** Escapes text for an element or a quoted attribute. */
  escape(text: string): string;
}

/** Gives a node's HTML, which is trusted and not escaped, or `undefined` to keep the default. */
export type RenderHook<Rendered extends Node = Node> = (
  node: Rendered,
  html: HtmlContext,
) => string | undefined;

/** A hook for each node type whose HTML should differ. */
export type RenderHooks = {
  readonly [Type in NodeType]?: RenderHook<Extract<Node, { type: Type }>> | undefined;
};

/** An object of hooks by node type. The checked value is a copy. */
export const renderHooksKind: Kind<RenderHooks> = {
  type: 'object',
  valid: 'an object with a function for each node type to override',
  check(value) {
    if (!isRecord(value)) return undefined;
    const hooks: Record<string, unknown> = Object.create(null);
    for (const [type, hook] of Object.entries(value)) {
      if (!isNodeType(type)) throw argumentError('node type in option render', nodeTypes, type);
      if (typeof hook === 'function') hooks[type] = hook;
      else if (hook !== undefined) throw argumentError(`option render.${type}`, 'a function', hook);
    }
    return hooks;
  },
};
