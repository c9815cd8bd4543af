// Gives nodes the positions that mdast-util-from-markdown would, where those differ from ours. For
// example, its table cells include their pipes. docs/reference/tree.md lists our conventions.

import { countLines } from '../../../parse/lines.ts';
import { missingEnd } from '../../../parse/unclosed.ts';
import type { MdastOutput } from '../../../render/mdast/form.ts';
import { type NodeType, tableById } from '../../../tree/model/kinds.ts';
import { type Position, Source } from '../../../tree/model/source.ts';
import type { CodeBlock, HtmlBlock, Item } from '../../../tree/model/types.ts';
import { parsedFrom, positionOf } from '../../../tree/storage/original.ts';
import { publish, type StoredNode } from '../../../tree/storage/stored.ts';

/** Finds the offset at which a node starts or ends in mdast. */
type Edge = (node: StoredNode, text: string) => number;

const finalLineEnd = /(?:\r\n?|\n)$/y;
const indentedBlankLines = /(?:[\r\n]+(?: {4}| {0,3}\t)[ \t]*(?=[\r\n]|$))*/y;
function isSpace(unit: number): boolean {
  return unit === 0x20 || unit === 0x09;
}

function pastSpaces(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

function pastMatch(sticky: RegExp, text: string, offset: number): number {
  sticky.lastIndex = offset;
  return sticky.test(text) ? sticky.lastIndex : offset;
}

/** Whether a code fence or an HTML block is still open when the input's last line has ended. */
export function keepsLastLineEnd(node: StoredNode): boolean {
  const text = parsedFrom(node)?.text;
  if (text === undefined || text.length - node.endOffset > 2) return false;
  if (pastMatch(finalLineEnd, text, node.endOffset) === node.endOffset) return false;
  for (let above = node.parent; above !== null; above = above.parent) {
    if (above.typeInfo.spec.quote === 'prefixed') return false;
  }
  const { type, literal, source = '' } = publish<CodeBlock | HtmlBlock>(node);
  if (type === 'codeBlock') return countLines(source) === countLines(literal);
  return Boolean(missingEnd(literal));
}

/** Whether the parser added a cell to fill a short row. mdast has no such cells. */
export function isPaddingCell(cell: StoredNode): boolean {
  if (cell.down !== null || cell.startOffset !== cell.endOffset) return false;
  const text = parsedFrom(cell)?.text;
  return text !== undefined && text[cell.endOffset] !== '|';
}

const lastLineEnd: Edge = (node, text) => pastSpaces(text, node.endOffset);

const unclosedEnd: Edge = (node, text) => (keepsLastLineEnd(node) ? text.length : node.endOffset);

/** Where mdast's range starts, for the types whose start can differ. */
const starts: Partial<Record<NodeType, Edge>> = {
  tableCell: ({ startOffset }, text) => startOffset - (text[startOffset - 1] === '|' ? 1 : 0),
  htmlBlock(node, text) {
    let start = node.startOffset;
    const least = start - pastSpaces(publish<HtmlBlock>(node).literal, 0);
    while (start > least && isSpace(text.charCodeAt(start - 1))) start--;
    return start;
  },
  paragraph({ startOffset, parent, down }, text) {
    // mdast leaves a task's marker out of the paragraph only if a text follows it.
    if (parent?.type !== 'item' || down?.type === 'text' || text[startOffset - 2] !== ']') {
      return startOffset;
    }
    return publish<Item>(parent).checked === null ? startOffset : startOffset - '[x] '.length;
  },
};

/** Where mdast's range ends, for the types whose end is not that of their last line. */
const ends: Partial<Record<NodeType, Edge>> = {
  document: (node) => node.endOffset,
  htmlBlock: unclosedEnd,
  codeBlock: (node, text) =>
    isSpace(text.charCodeAt(node.startOffset))
      ? pastMatch(indentedBlankLines, text, node.endOffset)
      : pastSpaces(text, unclosedEnd(node, text)),
  tableCell({ endOffset }, text) {
    if (text[endOffset] !== '|') return pastSpaces(text, endOffset);
    const end = pastSpaces(text, endOffset + 1);
    return end === text.length || text[end] === '\n' || text[end] === '\r' ? end : endOffset;
  },
};

const startsById = tableById(({ type }) => starts[type]);
const endsById = tableById(
  ({ type, within }) => ends[type] ?? (within === 'inlines' ? undefined : lastLineEnd),
);

/** A node's position in mdast. */
export function mdastPosition(node: StoredNode): Position | undefined {
  const { location } = node;
  if (!(location instanceof Source)) return positionOf(node);
  const id = node.head & 0xff;
  const start = startsById[id]?.(node, location.text) ?? node.startOffset;
  const end = endsById[id]?.(node, location.text) ?? node.endOffset;
  return { start: location.point(start), end: location.point(end) };
}

/** If a container ends where its last child does, and that child ends later in mdast, so does it. */
export function coverLastChild(
  output: MdastOutput,
  { location, endOffset, lastChild }: StoredNode,
): void {
  if (lastChild?.endOffset !== endOffset || lastChild.location !== location) return;
  const [own, end] = [output.position, output.children?.at(-1)?.position?.end];
  if (own && end && end.offset > own.end.offset) output.position = { ...own, end: { ...end } };
}

/** The position of a run of siblings, if they were written in that order in one source. */
export function runPosition(first: StoredNode, last: StoredNode): Position | undefined {
  const { location } = first;
  if (location instanceof Source) {
    if (last.location !== location || last.endOffset < first.startOffset) return undefined;
    return { start: location.point(first.startOffset), end: location.point(last.endOffset) };
  }
  const [start, end] = [positionOf(first)?.start, positionOf(last)?.end];
  return start && end && start.offset <= end.offset ? { start, end } : undefined;
}
