// Finds the blocks that the formatter copies instead of writing: those that another tool reads in
// its own way, and those that an ignore comment protects. lib/foreign/ says where they are.

import { foreignRangesOf } from '../../../foreign/ranges.ts';
import { lineEndAt, lineStartAt } from '../../../parse/lines.ts';
import { firstOverlap, type Range } from '../../../tree/model/ranges.ts';
import type { Source } from '../../../tree/model/source.ts';
import type { Node } from '../../../tree/model/types.ts';
import type { Margins } from '../../../tree/storage/margins.ts';
import { endOf, startOf } from '../../../tree/storage/original.ts';
import { isInline, lastLeafOf, takesIndentedBlocks } from '../blocks/spacing.ts';
import { isUnclosed, wasIndented } from '../source/spelling.ts';
import type { Context } from '../types.ts';

/** Sibling blocks up to and including `last`, and their text without their container's margin. */
export interface Copy {
  readonly last: Node;
  readonly text: string;
}

const overlaps = (ranges: readonly Range[], node: Node): boolean =>
  firstOverlap(ranges, startOf(node), endOf(node)) !== undefined;

/** Whether a range reaches over the start or the end of a node. */
const crosses = (ranges: readonly Range[], node: Node): boolean =>
  [startOf(node), endOf(node)].some((edge) => firstOverlap(ranges, edge, edge) !== undefined);

const isContainer = ({ type, firstChild }: Node): boolean =>
  type !== 'table' && firstChild !== null && !isInline(firstChild);

/** The text of some siblings, or null if it would not work behind a restyled container's markers. */
function textOf(first: Node, last: Node, { text }: Source, margins: Margins): string | null {
  const parent = first.parent as Node;
  const isOpen = isUnclosed(lastLeafOf(last));
  const written = text.slice(
    lineStartAt(text, startOf(first)),
    isOpen ? undefined : lineEndAt(text, endOf(last)),
  );
  if (parent.type === 'document') return written;
  const canHold = parent.type === 'blockQuote' || (parent.type === 'item' && first.previous);
  if (!canHold || isOpen || written.includes('\t')) return null;
  const margin = margins.inside(parent);
  const lines = written.split(/\r\n?|\n/);
  const hasMargin = (line: string): boolean => line.startsWith(margin) || margin.startsWith(line);
  return lines.every(hasMargin) ? lines.map((line) => line.slice(margin.length)).join('\n') : null;
}

/** The runs of blocks to copy in an unedited document, by their first block. */
export function findCopies(
  document: Node,
  source: Source,
  { margins, style }: Context,
): Map<Node, Copy> {
  const { spans, blocks } = foreignRangesOf(source);
  const copies = new Map<Node, Copy>();
  const containers = [document];
  for (const { children } of containers) {
    for (const node of children) {
      if (isContainer(node) && (overlaps(spans, node) || overlaps(blocks, node))) {
        containers.push(node);
      }
    }
  }
  const copied = new Set<Node | null>();
  // Inner containers come first, since one whose blocks cannot be copied is itself copied whole.
  for (const parent of containers.reverse()) {
    const children: readonly Node[] = parent.children;
    for (const node of children) {
      const { previous } = node;
      const isForeign =
        crosses(spans, node) || (isContainer(node) ? crosses : overlaps)(blocks, node);
      // To Python-Markdown, a block that is indented by four belongs to the list above it.
      const continuesList =
        !style.alwaysFence && takesIndentedBlocks(previous) && wasIndented(node);
      // The blank lines after an unclosed fence in an item are part of its code.
      const followsOpenFence = copied.has(previous) && isUnclosed(lastLeafOf(previous as Node));
      if (isForeign || continuesList || followsOpenFence) copied.add(node);
    }
    let last: Node | null = null;
    for (const node of children.toReversed()) {
      if (!copied.has(node)) continue;
      last ??= node;
      const { previous } = node;
      // With new markers, the list above could take in an indented block or join another list.
      const isIndented = /[ \t]/.test(source.text[lineStartAt(source.text, startOf(node))] ?? '');
      if (
        takesIndentedBlocks(previous) &&
        (isIndented || node.type === 'list' || parent !== document)
      ) {
        copied.add(previous);
      }
      if (copied.has(previous)) continue;
      const text = textOf(node, last, source, margins);
      if (text === null) copied.add(parent);
      else copies.set(node, { last, text });
      last = null;
    }
  }
  return copies;
}
