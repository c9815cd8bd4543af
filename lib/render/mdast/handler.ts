// Types and helpers for the handlers with which remark-stringify writes our syntax.

import type { FootnoteDefinition, FootnoteReference, Parent, Parents } from 'mdast';

/** What stands around the text that is being written. */
export interface Around {
  readonly before: string;
  readonly after: string;
}

/** As much of mdast-util-to-markdown's state as the handlers use. */
export interface State {
  readonly handlers: { readonly listItem: Handler<never> };
  readonly options: { readonly setext?: boolean | null };
  /** The constructs that are open. */
  readonly stack: readonly string[];
  enter(construct: string): () => void;
  safe(text: string, around: Around): string;
  associationId(node: FootnoteDefinition | FootnoteReference): string;
  containerFlow(parent: Parent, around: Around): string;
  containerPhrasing(parent: Parent, around: Around): string;
  indentLines(text: string, map: (line: string, index: number, blank: boolean) => string): string;
}

/** Writes one type of node. */
export type Handler<N> = (
  node: N,
  parent: Parents | undefined,
  state: State,
  around: Around,
) => string;

/** Calls `write` with some constructs open, such as `tableCell`. They decide what `safe` escapes. */
export function inside(state: State, constructs: readonly string[], write: () => string): string {
  const exits = constructs.map((construct) => state.enter(construct));
  const text = write();
  for (const exit of exits) exit();
  return text;
}

/**
 * Gives a handler a `peek`. To escape a node, remark-stringify needs the first character of the next
 * one. Without `peek`, it runs that node's whole handler to find it.
 */
export function startingWith<N>(character: string, handler: Handler<N>): Handler<N> {
  return Object.assign(handler, { peek: () => character });
}
