// Finds where a node's children differ from those that it was parsed with, and makes the edit that
// fills each such gap. Among blocks, an edit is of whole lines, and keeps the blank ones that it
// can.

import { countLines, lineEndAt, lineStartAt } from '../../../parse/lines.ts';
import type { Node } from '../../../tree/model/types.ts';
import { endOf, sourceOf, startOf } from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/stored.ts';
import { swallowsBlankLine, wantsBlankLine, wouldJoin } from '../blocks/spacing.ts';
import { blankLineOf, type Edit } from '../output/lines.ts';
import type { Host } from '../types.ts';
import { nestedListIn, type Rewriter } from './rewriter.ts';

/**
 * A range of children that has changed. It lies between two children that stay, or at an end of
 * their parent.
 */
export interface Gap {
  readonly before: Node | null;
  readonly after: Node | null;
  readonly removed: readonly Node[];
  /** The first of the nodes that stand there now. They run up to `after`. */
  readonly added: Node | null;
}

/**
 * The longest subsequence of nodes that is still in its old order. Those stay, and the others count
 * as moved.
 */
function longestInOrder(nodes: readonly Node[], oldIndexes: ReadonlyMap<Node, number>): Node[] {
  const tails: Node[] = [];
  const links = new Map<Node, Node | undefined>();
  for (const node of nodes) {
    let low = 0;
    for (let high = tails.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((oldIndexes.get(tails[middle] as Node) as number) < (oldIndexes.get(node) as number)) {
        low = middle + 1;
      } else high = middle;
    }
    links.set(node, tails[low - 1]);
    tails[low] = node;
  }
  const longest: Node[] = [];
  for (let node = tails.at(-1); node !== undefined; node = links.get(node)) longest.push(node);
  return longest.reverse();
}

/** The children whose text stays where it is, and the gaps between them, in order. */
export function compareChildren(
  parent: Node,
  old: readonly Node[],
  canStay: (child: Node) => boolean,
): (Node | Gap)[] {
  const children: readonly Node[] = parent.children;
  // In most changed parents, only the children's own fields or descendants were edited.
  const oldIndexes = old === children ? null : new Map(old.map((node, index) => [node, index]));
  const staying = oldIndexes
    ? longestInOrder(
        children.filter((child) => oldIndexes.has(child) && canStay(child)),
        oldIndexes,
      )
    : children.filter(canStay);
  const parts: (Node | Gap)[] = [];
  let before: Node | null = null;
  let from = 0;
  for (const after of [...staying, null]) {
    const to = after === null ? old.length : (oldIndexes?.get(after) ?? after.index);
    const next: Node | null = before === null ? parent.firstChild : before.next;
    if (to > from || next !== after) {
      parts.push({
        before,
        after,
        removed: old.slice(from, to),
        added: next === after ? null : next,
      });
    }
    if (after !== null) parts.push(after);
    before = after;
    from = to + 1;
  }
  return parts;
}

/**
 * Whether two blocks need a blank line between them. False means that they must not have one, and
 * null means that either works.
 */
function needsBlankLine(above: Node, below: Node, rewriter: Rewriter): boolean | null {
  const type = below.parent?.type;
  if (type === 'table' || swallowsBlankLine(above)) return false;
  if (below.parent !== null && traitsOf(below.parent).isList) return wantsBlankLine(above, below);
  if (wouldJoin(above, below, rewriter.writer.context.dialect.reader)) return true;
  return type === 'item' ? wantsBlankLine(above, below) : null;
}

/**
 * The line end and blank lines between two blocks. It is the first of `written`, which come from
 * the source, that suits them, or else new.
 */
function separator(above: Node, below: Node, written: string[], rewriter: Rewriter): string {
  const needed = needsBlankLine(above, below, rewriter);
  const hasBlankLine = (lines: string): boolean => countLines(lines) > 2;
  const isBlank = needed ?? wantsBlankLine(above, below);
  const usable = written.filter((lines) => /^[\s>]+$/.test(lines));
  const kept = usable.find((lines) => hasBlankLine(lines) === isBlank);
  const { lineEnd, margins } = rewriter;
  const made = isBlank
    ? lineEnd +
      blankLineOf(margins.inside(below.parent as Node), rewriter.writer.context.dialect) +
      lineEnd
    : lineEnd;
  return kept ?? (needed === null ? usable[0] : undefined) ?? made;
}

/** Where a block's lines end. Those of a table's header include the row under it. */
function linesEndOf(node: Node, isHeader: boolean): number {
  const { text = '' } = sourceOf(node) ?? {};
  const end = lineEndAt(text, endOf(node));
  return isHeader ? lineEndAt(text, end + (text.startsWith('\r\n', end) ? 2 : 1)) : end;
}

/**
 * Inserts a blank line between two blocks that touch in the source, if an edit has made them run
 * together.
 */
export function partBlocks(above: Node, below: Node, rewriter: Rewriter): Edit[] {
  const { text: source = '' } = sourceOf(below) ?? {};
  const { dialect } = rewriter.writer.context;
  const start = lineStartAt(source, startOf(below));
  const touch = countLines(source.slice(endOf(above), start)) === 2;
  if (!touch || !wouldJoin(above, below, dialect.reader)) return [];
  const text =
    blankLineOf(rewriter.margins.inside(below.parent as Node), dialect) + rewriter.lineEnd;
  return [{ start, end: start, text }];
}

/**
 * The edit for a gap among blocks, items or rows. The parent must have had children, and still have
 * some.
 */
export function fillBlockGap(parent: Node, gap: Gap, rewriter: Rewriter): Edit {
  const { before, after, removed, added } = gap;
  const { text: source = '' } = sourceOf(parent) ?? {};
  const firstOld = (removed[0] ?? after) as Node;
  const lastOld = (removed.at(-1) ?? before) as Node;
  const isHeader = (node: Node): boolean => parent.type === 'table' && node === parent.firstChild;
  const endOfLines = (node: Node): number => linesEndOf(node, isHeader(node));
  const linesBetween = (above: Node | null, below: Node | null): string[] =>
    above && below ? [source.slice(endOfLines(above), lineStartAt(source, startOf(below)))] : [];
  const leading = linesBetween(before, firstOld);
  const trailing = removed.length > 0 ? linesBetween(lastOld, after) : [];

  // Items and rows line up with their neighbours, which may be indented.
  const { margins, writer } = rewriter;
  const linesUp = parent.type === 'list' || parent.type === 'table';
  const margin = linesUp ? margins.before(before ?? firstOld) : margins.inside(parent);
  const list = removed.find((node) => node.type === 'list' && node.parent !== parent);
  const nested = list && nestedListIn(list);
  const nesting = nested
    ? margins.before(nested).length - margins.before(nested.parent as Node).length
    : 0;
  writer.replacedList = list ? { list, nesting } : null;
  let text = added === null ? '' : rewriter.blocks(added, after, margin);
  writer.replacedList = null;
  if (text !== '' && added !== null) {
    const isInsertion = removed.length === 0 && !/\n[ >]*\r?\n/.test(leading[0] ?? '');
    if (before) {
      text = separator(before, added, isInsertion ? [] : leading, rewriter) + margin + text;
    }
    if (after) text += separator(after.previous as Node, after, trailing, rewriter);
  } else if (before && after) {
    text = separator(before, after, [...leading, ...trailing], rewriter);
  }

  const isTop = parent.type === 'document';
  let start = before ? endOfLines(before) : startOf(firstOld);
  // Front matter must come before any blank lines at the top.
  if (isTop && before === null)
    start = lineStartAt(source, added && traitsOf(added).isPreamble ? 0 : start);
  if (after === null) return { start, end: endOfLines(lastOld), text };
  if (isTop) return { start, end: lineStartAt(source, startOf(after)), text };
  if (before === null && text === '') return { start, end: startOf(after), text };
  // The old first child's line starts with its containers' markers, which stay in front.
  if (before === null && after === firstOld) return { start, end: start, text: text + margin };
  return { start, end: lineStartAt(source, startOf(after)), text };
}

/** The block that holds some inline content. */
export interface InlineBlock {
  readonly block: Node;
  /** The range that its content was parsed from. */
  readonly start: number;
  readonly end: number;
  readonly inLink: boolean;
}

/** How much of the text on either side the escaping rules get to see. */
const visibleLength = 40;

function isLineEnd(node: Node | null): node is Node {
  return node?.type === 'softBreak' || node?.type === 'lineBreak';
}

function kindOf({ type, source }: Node): Host['kind'] {
  if (type === 'tableCell') return 'cell';
  return type === 'heading' && /^#{1,6}\s/.test(source ?? '') ? 'heading' : 'paragraph';
}

function hostOf(start: number, end: number, startsLine: boolean, inlineBlock: InlineBlock): Host {
  const { block, inLink } = inlineBlock;
  const { text: source = '' } = sourceOf(block) ?? {};
  const around = {
    before: startsLine
      ? '\n'
      : source.slice(Math.max(inlineBlock.start, start - visibleLength), start),
    after: source
      .slice(end, Math.min(inlineBlock.end, end + visibleLength))
      .replace(/\r\n?/g, '\n'),
    inLink,
  };
  return { kind: kindOf(block), around };
}

/** The edit for a gap in inline content. The parent must have had children. */
export function fillInlineGap(gap: Gap, inlineBlock: InlineBlock, rewriter: Rewriter): Edit {
  const { before, after, removed, added } = gap;
  // The range of a line break leaves out the next line's indentation. That has to be removed with
  // the break.
  const first = removed[0] ?? after;
  const last = removed.at(-1) ?? null;
  const start = first ? startOf(first) : endOf(before as Node);
  let end = last ? endOf(last) : start;
  if (after && isLineEnd(last)) end = startOf(after);
  const host = hostOf(start, end, isLineEnd(before), inlineBlock);
  const text = added ? rewriter.writer.inlines(added, host, after) : '';
  return { start, end, text: rewriter.indented(text, inlineBlock.block) };
}
