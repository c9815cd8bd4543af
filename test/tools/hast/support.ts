import { fromParse5 } from 'hast-util-from-parse5';
import { defaultTreeAdapter, html as names, parseFragment } from 'parse5';
import { expect } from 'vitest';
import { toHtml } from '../../../lib/index.ts';
import { toHast } from '../../../lib/tools/hast/index.ts';

/** The nodes that a browser makes of HTML in a `div`, by parse5 and hast's own converter. */
export function domOf(html, container = 'div') {
  const context = defaultTreeAdapter.createElement(container, names.NS.HTML, []);
  const fragment = parseFragment(context, html, {});
  // The converter would read a name such as `a.b` as a selector, and give SVG's `textarea` a capital.
  const odd = [];
  for (const pending = [fragment]; pending.length > 0; ) {
    const node = pending.pop();
    if (/[^\w-]|^textarea$/.test(node.tagName ?? ''))
      node.tagName = `?${odd.push(node.tagName) - 1}`;
    pending.push(...((node.content ?? node).childNodes ?? []));
  }
  const tree = fromParse5(fragment);
  for (const element of elementsOf(tree)) {
    if (element.tagName.startsWith('?')) element.tagName = odd[element.tagName.slice(1)];
  }
  return tree.children;
}

/** Nodes as JSON, without positions and the converter's note on quirks mode. */
export function spelled(nodes) {
  return JSON.stringify(nodes, function (key, value) {
    const isOfNode = this.children !== undefined;
    return isOfNode && (key === 'position' || key === 'data') ? undefined : value;
  });
}

export function expectSamePage(input, options) {
  const { children } = toHast(input, options);
  expect(spelled(children)).toBe(spelled(domOf(toHtml(input, options))));
}

/** Every element, in the page's order. */
export function elementsOf(tree) {
  const elements = [];
  const pending = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'element') elements.push(node);
    for (const child of (node.content ?? node).children?.toReversed() ?? []) pending.push(child);
  }
  return elements;
}

/** Hooks of every kind, which give HTML that is not the writer's. */
export const hooks = {
  highlight: (code, language) =>
    language === '' ? `<b class='x y'>${code}&nbsp` : `<pre tabindex=0>\n${code}</pre>`,
  rewriteUrl: (url) => `/to/é/${url}`,
  render: {
    table: (_node, { default: html }) => `<div class="scroll">${html}</div>`,
    blockQuote: (_node, { children }) => `<aside><svg viewbox="0 0 1 1"><g/></svg>${children}`,
    paragraph: (_node, { default: html }) => html.replace('<p>', '<p class="text">'),
    strong: (_node, { children }) => `<b><i>${children}</b></i>`,
  },
};
