// Turns hast into React elements, with the caller's components in place of tags, code and math.

import type { Element, RootContent } from 'hast';
import { type Jsx, toJsxRuntime } from 'hast-util-to-jsx-runtime';
import type { ComponentType, JSX, ReactNode } from 'react';
import { Fragment, jsx, jsxs } from 'react/jsx-runtime';
import { failureErrors } from '../../errors/failure.ts';
import { codeIn } from '../hast/code.ts';

/** What a component for a tag gets besides the tag's attributes and children. */
export interface ExtraProps {
  /** The hast element. A block has its `position`, unless the text is streaming. */
  node?: Element | undefined;
}

/** What the `codeBlock` component gets. */
export interface CodeBlockProps {
  /** The code as it was written. Each of its lines ends with a newline. */
  code: string;
  /** The first word of `info`, or ''. */
  language: string;
  /** The fence's whole info string, such as `js title="a.js"`, or ''. */
  info: string;
  /** Whether the text is streaming, and the block has not been closed yet. */
  incomplete: boolean;
}

/** What the `math` component gets. */
export interface MathProps {
  /** The TeX, without its delimiters. */
  tex: string;
  /** Whether it is set on a line of its own. It may still be inside a paragraph. */
  display: boolean;
  /** Whether the text is streaming, and the formula has not been closed yet. */
  incomplete: boolean;
}

type Tags = JSX.IntrinsicElements;

/** Components by the tag that they replace, as in react-markdown, and two for code and math. */
export type Components = {
  [Tag in Exclude<keyof Tags, 'math'>]?:
    | ComponentType<Tags[Tag] & ExtraProps>
    | keyof Tags
    | undefined;
} & {
  /** Replaces a code block. The components for `pre` and `code` are then not used for it. */
  codeBlock?: ComponentType<CodeBlockProps> | undefined;
  /** Replaces a formula. */
  math?: ComponentType<MathProps> | undefined;
};

/**
 * React recurses on a tree's depth, and on the server it leaves out what overflows its stack.
 * That was seen at 240 nested elements that each have a component. `maxDepth` does not count the
 * nesting of raw HTML, so the elements have this limit of their own.
 */
const mostNestedElements = 128;

/** Tag names that no HTML can have, for the elements that `codeBlock` and `math` replace. */
const codeBlockTag = 'Code block';
const mathTag = 'Math formula';

function textOf(node: RootContent): string {
  if (node.type === 'text') return node.value;
  return node.type === 'element' ? node.children.map(textOf).join('') : '';
}

function isIncomplete({ properties }: Element): boolean {
  return properties.dataIncomplete !== undefined;
}

function classesOf({ properties: { className } }: Element): string[] {
  return Array.isArray(className) ? className.map(String) : [];
}

function codeBlockProps(pre: Element): CodeBlockProps {
  const code = pre.children[0] as Element;
  const prefix = 'language-';
  const named = classesOf(code).find((name) => name.startsWith(prefix));
  // `githubPreLang` puts the language on the `pre`.
  const language = named?.slice(prefix.length) ?? String(pre.properties.lang ?? '');
  const { meta } = (code.data ?? {}) as { meta?: string };
  const info = meta === undefined ? language : `${language} ${meta}`;
  return { code: textOf(code), language, info, incomplete: isIncomplete(pre) };
}

function mathProps(element: Element): MathProps {
  const display = classesOf(element).includes('js-display-math');
  const dollars = display ? 2 : 1;
  const tex = textOf(element).slice(dollars, -dollars);
  return { tex, display, incomplete: isIncomplete(element) };
}

/** Moves the `data-meta` attribute that `fullInfoString` writes to where rehype has it. */
function takeMeta(pre: Element, code: Element, keepsAttribute: boolean): void {
  for (const { properties } of [pre, code]) {
    if (typeof properties.dataMeta !== 'string') continue;
    Object.assign(code, { data: { meta: properties.dataMeta } });
    if (!keepsAttribute) delete properties.dataMeta;
  }
}

/** Makes the elements for one set of components. */
export class ElementMaker {
  readonly #components: Components;
  readonly #keepsMeta: boolean;
  readonly #options: Parameters<typeof toJsxRuntime>[1];

  /** @param keepsMeta Whether the caller has asked for `data-meta` attributes. */
  constructor(components: Components, keepsMeta: boolean) {
    this.#components = components;
    this.#keepsMeta = keepsMeta;
    const { codeBlock, math, ...byTag } = components;
    // `codeBlockProps` and `mathProps` are registered below as if they were components, so that
    // toJsxRuntime passes the hast node. This swaps in the real component, with its own props.
    const create =
      (make: typeof jsx): Jsx =>
      (type, props, key) => {
        const node = props.node as Element;
        if (type === codeBlockProps)
          return jsx(codeBlock as ComponentType, codeBlockProps(node), key);
        if (type === mathProps) return jsx(math as ComponentType, mathProps(node), key);
        return make(type as ComponentType, props, key);
      };
    this.#options = {
      Fragment,
      jsx: create(jsx),
      jsxs: create(jsxs),
      components: { ...byTag, [codeBlockTag]: codeBlockProps, [mathTag]: mathProps } as object,
      passNode: true,
      ignoreInvalidStyle: true,
    };
  }

  /** Makes a React node for each hast node but a comment. It changes the hast as it goes. */
  make(nodes: readonly RootContent[]): ReactNode[] {
    return nodes.flatMap((node): ReactNode[] => {
      if (node.type !== 'element') return node.type === 'text' ? [node.value] : [];
      this.#prepare(node, 1);
      return [toJsxRuntime(node, this.#options)];
    });
  }

  #prepare(element: Element, depth: number): void {
    if (depth > mostNestedElements) throw failureErrors.maxDepth(mostNestedElements);
    for (const child of element.children) {
      if (child.type === 'element') this.#prepare(child, depth + 1);
    }
    const code = codeIn(element);
    if (code !== undefined) takeMeta(element, code, this.#keepsMeta);
    if (code !== undefined && this.#components.codeBlock) element.tagName = codeBlockTag;
    if (element.tagName === 'math-renderer' && this.#components.math) element.tagName = mathTag;
  }
}
