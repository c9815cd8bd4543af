import type { UrlKind } from '../tree/edits/urls.ts';
import type { NodeType } from '../tree/model/kinds.ts';
import type { Node, NodeOf } from '../tree/model/types.ts';
import type { HtmlAttributes } from './attributes.ts';

/** What a `render` hook gets beside its node. */
export interface HtmlContext {
  /** The HTML of the node's children, with their own hooks applied. */
  readonly children: string;
  /** The HTML that the node has without this hook, children included. */
  readonly default: string;
  /** Escapes text for an element or a quoted attribute. */
  escape(text: string): string;
  /**
   * `default`, with more attributes on its first tag. Without a tag, it is `default` as it is.
   *
   * @example
   * { table: (node, html) => html.withAttributes({ class: 'striped' }) }
   */
  withAttributes(attributes: HtmlAttributes): string;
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

/** What `highlight` is told about a code block beside its code and its language. */
export interface CodeInfo {
  /** The fence's whole info string, such as `js title="a.js" {1,3}`, or ''. */
  readonly info: string;
  /** With `partial`: whether the text ends before the block is closed. */
  readonly incomplete: boolean;
}

export type { UrlKind };

/**
 * What `rewriteUrl` returns. A string replaces the URL. An object replaces the URL, adds attributes
 * to its tag, or both. `false` leaves only the link's text or the image's description. `undefined`
 * changes nothing.
 */
export type UrlRewrite =
  | string
  | { url?: string | undefined; attributes?: HtmlAttributes | undefined }
  | false
  | undefined;

/** The options that run your code during a render. */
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
  highlight?: ((code: string, language: string, block: CodeInfo) => string | undefined) | undefined;
  /**
   * Decides on the URL of each link and image, in raw HTML too. A URL that it gives is checked and
   * escaped like any other.
   */
  rewriteUrl?: ((url: string, kind: UrlKind) => UrlRewrite) | undefined;
}

/** A hook that may also return a promise of its result. */
export type AsyncHook<Hook> = Hook extends (...given: infer Given) => infer Result
  ? (...given: Given) => Result | PromiseLike<Result>
  : Hook;

/** The options that differ in a call that can wait. A syntax with a hook adds its own. */
export interface AsyncHookOptions {
  /** Overrides the HTML of chosen node types. A hook is called once those inside its node have answered. */
  render?: { readonly [Type in NodeType]?: AsyncHook<RenderHooks[Type]> } | undefined;
  /** Gives the HTML of a code block, which is trusted, or `undefined` to keep the default. */
  highlight?: AsyncHook<HookOptions['highlight']>;
  /** Gives the URL to use for a link or an image, or `undefined` to keep it. */
  rewriteUrl?: AsyncHook<HookOptions['rewriteUrl']>;
}

/** Options whose hooks may return promises, which the async calls wait for. */
export type WithAsyncHooks<Base> = Omit<Base, keyof AsyncHookOptions> & AsyncHookOptions;

/**
 * A hook's decision on a link that a syntax offers, such as a mention. `false` leaves it as text.
 * An object replaces the link's URL, title or text, or adds to its class.
 */
export type LinkVerdict =
  boolean | { readonly [Name in 'url' | 'title' | 'text' | 'className']?: string | undefined };

/** A syntax's hook, which decides on the links that the syntax offers. */
export interface LinkResolver {
  /** The option's name, for errors. */
  readonly name: string;
  /** Calls the hook once. There is a subject for each link, as the syntax's C++ wrote it. */
  ask(subjects: readonly (readonly string[])[]): {
    /** What the hook returned. */
    readonly result: unknown;
    /** Checks the hook's awaited result, and gives a verdict for each subject. */
    verdictsOf(result: unknown): readonly LinkVerdict[];
  };
}

/** Writes a node's HTML where that takes JavaScript. A `render` hook gets it as the default. */
export type HtmlForm<N = Node> = (node: N) => string;

/** The HTML forms that syntaxes have set, by node type. */
export type HtmlForms = { readonly [Type in NodeType]?: HtmlForm<NodeOf<Type>> | undefined };
