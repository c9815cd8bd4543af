// Judges sanitized HTML by what parse5 makes of it in a page.

import { parse } from 'parse5';
import { allowedAttributes, allowedTags } from '../../../lib/schema/sanitize.ts';

/** What a page may have open around the container, the last of each being the container. */
export const surroundings = [
  ['div'],
  ['ul', 'li', 'div'],
  ['ul', 'li'],
  ['dl', 'dd', 'div'],
  ['table', 'tbody', 'tr', 'td', 'div'],
  ['table', 'tbody', 'tr', 'td'],
  ['details'],
  ['blockquote', 'div'],
  ['section'],
  ['div', 'article'],
  ['ruby', 'div'],
];

const voidTags = new Set('area br col hr img input source track wbr'.split(' '));
const writersAttributes = /^(data-footnote.*|data-sourcepos|class|type|disabled|rel)$/;
const writersClasses = /^(language-|footnote|data-footnote|sr-only|(contains-)?task-list)/;
const webSchemes = ['http:', 'https:'];
const linkSchemes = [...webSchemes, 'mailto:', 'irc:', 'ircs:', 'xmpp:'];

/** The elements under a parse5 node, in order. */
export function elementsOf(node) {
  return (node.childNodes ?? []).flatMap((child) =>
    child.tagName ? [child, ...elementsOf(child)] : [],
  );
}

/** The tags of a tree, and an `x` for each run of text. */
function outlineOfTree(node) {
  if (node.nodeName === '#text') return node.value.trim() === '' ? '' : 'x';
  const inner = (node.childNodes ?? []).map(outlineOfTree).join('');
  const name = node.tagName ?? node.nodeName;
  return voidTags.has(name) ? `<${name}>` : `<${name}>${inner}</${name}>`;
}

/** The same for HTML, as it is written. */
function outlineOfText(html) {
  return html.replace(/<(\/?[^\s>]+)[^>]*>|[^<]+/g, (text, name) => {
    if (name) return `<${name}>`;
    return text.trim() === '' ? '' : 'x';
  });
}

function schemeOf(url) {
  const base = 'https://example.test/';
  return URL.canParse(url, base) ? new URL(url, base).protocol : /^[^:/]*:/.exec(url)?.[0];
}

function attributeFault(tag, { name, value }, extension) {
  const added = [extension.attributes?.['*'], extension.attributes?.[tag]].flat();
  const listed = [allowedAttributes['*'], allowedAttributes[tag], added].flat();
  if (!listed.includes(name) && !writersAttributes.test(name)) return 'is not allowed';
  if (name === 'class' && !added.includes(name) && !writersClasses.test(value)) return 'is free';
  if (name === 'type' && value !== 'checkbox') return 'is no checkbox';
  if (/^(id|name)$/.test(name) && !/^(user-content-|fn|footnote-label)/.test(value)) {
    return 'has no prefix';
  }
  if (!/^(href|src|srcset|cite|longdesc|poster)$/.test(name)) return undefined;
  const urls = name === 'srcset' ? value.split(', ').map((item) => item.split(' ')[0]) : [value];
  const schemes = [
    ...(name === 'href' ? linkSchemes : webSchemes),
    ...(extension.schemes ?? []).map((scheme) => `${scheme}:`),
  ];
  const isAllowed = (url) => schemes.includes(schemeOf(url)?.toLowerCase() ?? 'https:');
  return urls.every(isAllowed) ? undefined : 'has a scheme that is not allowed';
}

/**
 * What is wrong with the HTML in a page; nothing, if all is well. The whole page must parse to
 * exactly the nesting that is written, so that nothing has been closed, moved or opened again.
 */
export function faultsOf(html, around = surroundings[0], extension = {}) {
  const opening = around.map((tag) => `<${tag}>`).join('');
  const closing = around.map((tag) => `</${tag}>`).reverse();
  const body = `<body>${opening}${html}${closing.join('')}<span>after</span></body>`;
  const parsed = elementsOf(parse(`<!doctype html>${body}`));
  const root = parsed.find((element) => element.tagName === 'body');
  const [written, read] = [outlineOfText(body), outlineOfTree(root)];
  if (written !== read) return [`${written} is read as ${read}`];

  const faults = [];
  const inside = elementsOf(root).slice(around.length, -1);
  if (elementsOf(elementsOf(root)[around.length - 1]).length !== inside.length) {
    faults.push('an element is outside the container');
  }
  for (const { tagName, attrs } of inside) {
    if (![...allowedTags, ...(extension.tags ?? [])].includes(tagName)) {
      faults.push(`${tagName} is not allowed`);
    }
    for (const attribute of attrs) {
      const fault = attributeFault(tagName, attribute, extension);
      if (fault) faults.push(`${attribute.name}="${attribute.value}" on ${tagName} ${fault}`);
    }
  }
  return faults;
}
