import type { NodeType } from '../tree/model/kinds.ts';
import type { Node } from '../tree/model/types.ts';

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

/** The options that run your code during a render. Only `toHtml` and `toHtmlBuffer` can. */
export interface HookOptions {
  /**
   * Overrides the HTML of chosen node types.
   *
   * @example
   * { render: { emphasis: (node, html) => `<i>${html.children}</i>` } }
   */
  render?: RenderHooks | undefined;
  /**
   * Gives the HTML of a code block, which is trusted, or `undefined` to keep the default. HTML that
   * starts with `<pre` replaces the whole block, and any other goes inside `<pre><code>`.
   *
   * @param language The first word of the fence's info string, or ''.
   */
  highlight?: ((code: string, language: string) => string | undefined) | undefined;
  /**
   * Gives the URL to use for a link or an image, in raw HTML too, or `undefined` to keep it. The
   * result is checked and escaped like any other URL.
   */
  rewriteUrl?: ((url: string, kind: 'link' | 'image') => string | undefined) | undefined;
}
