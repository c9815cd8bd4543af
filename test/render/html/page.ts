// Reads a page as a browser does.
import { parseFragment } from 'parse5';

function* descendants(node) {
  for (const child of node.childNodes ?? []) {
    yield child;
    yield* descendants(child);
  }
}

/** The elements of some HTML in order, or those with one name. */
export const elementsOf = (html, name) =>
  [...descendants(parseFragment(html))].filter(
    ({ tagName }) => tagName && tagName === (name ?? tagName),
  );

export const attributeOf = (element, name) =>
  element.attrs.find((each) => each.name === name)?.value;

export const isInside = (node, test) =>
  node.parentNode?.tagName !== undefined &&
  (test(node.parentNode) || isInside(node.parentNode, test));

/** The text of an element, apart from that in the elements that `skips` picks. */
export const textOf = (element, skips = () => false) =>
  [...descendants(element)]
    .filter((node) => node.nodeName === '#text' && !isInside(node, skips))
    .map(({ value }) => value)
    .join('');
