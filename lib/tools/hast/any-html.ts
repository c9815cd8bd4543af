// The general way from HTML to hast. parse5 reads any HTML as a browser does, repairs included.
// plain-html.ts is the fast way, for HTML that needs no repair.

import type { Element, ElementContent, Properties } from 'hast';
import {
  type DefaultTreeAdapterTypes as Dom,
  defaultTreeAdapter,
  html as names,
  parseFragment,
} from 'parse5';
import { type HeapBudget, heapBytes } from '../../engine/heap.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import type { Position } from '../../tree/model/source.ts';
import type { Positions } from './positions.ts';
import { htmlAttributes, setProperty, svgAttributes } from './properties.ts';

/** parse5 recurses once for each template that is open at the end of the page. */
const mostOpenTemplates = 512;

/** parse5 builds a text or an attribute's value by concatenating one character at a time. */
const bytesPerCharacter = heapBytes.concatenation / 2;

interface Parsed {
  readonly fragment: Dom.DocumentFragment;
  readonly positionByNode: ReadonlyMap<Dom.Node, Position>;
}

function parse(html: string, container: string, positions: Positions, budget: HeapBudget): Parsed {
  budget.spend(html.length * bytesPerCharacter);
  const positionByNode = new Map<Dom.Node, Position>();
  let templates = 0;
  // A repair can copy elements: each `<p>` after an unclosed `<b>` gets a `<b>` of its own. The
  // HTML's length does not bound their number, so they are counted as they are made.
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    createElement(tagName, namespace, attributes) {
      budget.spend(2 * heapBytes.element + attributes.length * heapBytes.attribute);
      return defaultTreeAdapter.createElement(tagName, namespace, attributes);
    },
    createCommentNode(data) {
      budget.spend(heapBytes.smallObject);
      return defaultTreeAdapter.createCommentNode(data);
    },
    onItemPush({ tagName }) {
      if (tagName === 'template' && ++templates > mostOpenTemplates) {
        const problem = `The HTML nests over ${mostOpenTemplates} <template> elements.`;
        throw new MarkdownError('LIMIT_EXCEEDED', problem);
      }
    },
    onItemPop({ tagName }) {
      if (tagName === 'template') templates--;
    },
    // The location is not stored on the node, which saves parse5 the work of updating it.
    setNodeSourceCodeLocation(node, location) {
      const position = location && 'tagName' in node && positions.at(location.startOffset);
      if (!position) return;
      budget.spend(heapBytes.plainNode - heapBytes.element);
      positionByNode.set(node, position);
    },
  };
  const context = defaultTreeAdapter.createElement(container, names.NS.HTML, []);
  const fragment = parseFragment(context, html, { treeAdapter, sourceCodeLocationInfo: true });
  return { fragment, positionByNode };
}

function propertiesOf({ attrs, namespaceURI }: Dom.Element, budget: HeapBudget): Properties {
  const vocabulary = namespaceURI === names.NS.SVG ? svgAttributes : htmlAttributes;
  const properties: Properties = {};
  for (const { prefix, name, value } of attrs) {
    const info = vocabulary.find(prefix ? `${prefix}:${name}` : name);
    if (info !== undefined) setProperty(properties, info, value, budget);
  }
  return properties;
}

/** The nodes that HTML gives as the content of an element named `container`. */
export function parseAnyHtml(
  html: string,
  container: string,
  positions: Positions,
  budget: HeapBudget,
): ElementContent[] {
  positions.rewind();
  const { fragment, positionByNode } = parse(html, container, positions, budget);
  const top: { children: ElementContent[] } = { children: [] };
  const pending: [Dom.ParentNode, { children: unknown }][] = [[fragment, top]];

  function convert(node: Dom.ChildNode): ElementContent {
    if (!defaultTreeAdapter.isElementNode(node)) {
      budget.spend(2 * heapBytes.smallObject);
      if (defaultTreeAdapter.isTextNode(node)) return { type: 'text', value: node.value };
      // A fragment has no doctype.
      return { type: 'comment', value: (node as Dom.CommentNode).data };
    }
    budget.spend(heapBytes.element);
    const properties = propertiesOf(node, budget);
    const element: Element = { type: 'element', tagName: node.tagName, properties, children: [] };
    const position = positionByNode.get(node);
    if (position !== undefined) element.position = position;
    if ('content' in node) {
      element.content = { type: 'root', children: [] };
      pending.push([node.content, element.content]);
    } else {
      pending.push([node, element]);
    }
    return element;
  }

  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [parent, converted] = next;
    converted.children = parent.childNodes.map(convert);
  }
  return top.children;
}
