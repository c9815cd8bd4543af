// Lays our ranges beside those of mdast-util-from-markdown, and names each convention that differs.

import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { parse } from '../../lib/index.ts';
import { conventions } from './position-conventions.ts';

const mdastTypes = {
  document: 'root',
  blockQuote: 'blockquote',
  item: 'listItem',
  codeBlock: 'code',
  code: 'inlineCode',
  htmlBlock: 'html',
  htmlInline: 'html',
  strikethrough: 'delete',
  lineBreak: 'break',
  softBreak: 'text',
};

/** Our children as mdast has them: one text for a run of text and soft breaks, none in an image. */
function mdastChildren(parent) {
  const children = [];
  for (const node of parent.type === 'image' ? [] : parent.children) {
    const type = (mdastTypes[node.type] ?? node.type) + (node.referenceType ? 'Reference' : '');
    const last = children.at(-1);
    if (type === 'text' && last?.type === 'text') last.end = node.position.end;
    // We fill a short row with empty cells.
    else if (type !== 'tableCell' || node.source !== '' || node.next?.source) {
      children.push({ type, node, ...node.position });
    }
  }
  return children;
}

/**
 * Counts the ranges that are the same, those that a convention explains, and the places where the
 * parsers make other nodes, which are left out. `wrong` gets all else.
 */
export function comparePositions(markdown, hasGfm, counts, wrong) {
  const count = (name) => counts.set(name, (counts.get(name) ?? 0) + 1);
  const extensions = hasGfm ? { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] } : {};
  const document = parse(markdown, { preset: hasGfm ? 'gfm' : 'commonmark' });
  const pairs = [[{ node: document, ...document.position }, fromMarkdown(markdown, extensions)]];
  for (const [ours, theirs] of pairs) {
    for (const side of theirs.position ? ['start', 'end'] : []) {
      const [own, other] = [ours[side], theirs.position[side]];
      const gap = markdown.slice(...[own.offset, other.offset].sort((a, b) => a - b));
      const difference = {
        node: ours.node,
        side,
        gap,
        oursIsLonger: own.offset < other.offset === (side === 'start'),
      };
      const name =
        gap === ''
          ? own.line === other.line && own.column === other.column && 'same'
          : Object.keys(conventions).find((key) => conventions[key](difference));
      if (name) count(name);
      else wrong.push({ ...difference, node: ours.node.type, source: ours.node.source });
    }
    const [left, right] = [mdastChildren(ours.node), theirs.children ?? []];
    if (left.length === right.length && left.every(({ type }, at) => type === right[at].type)) {
      pairs.push(...left.map((child, at) => [child, right[at]]));
    } else count('other nodes');
  }
}
