// Fills a gap among blocks, items or rows. It works in whole lines, and keeps the blank ones it can.

import { countLines, lineEndAt, lineStartAt } from '../../../parse/lines.ts';
import type { Node } from '../../../tree/model/types.ts';
import { endOf, sourceOf, startOf } from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/traits.ts';
import { blankLineOf } from '../base/lines.ts';
import { swallowsBlankLine, wantsBlankLine, wouldJoin } from '../base/spacing.ts';
import type { Gap } from './gaps.ts';
import type { Edit, Rewriter } from './rewriter.ts';

/** Whether two blocks must have a blank line between them (true), must not (false), or either. */
function needsBlankLine(above: Node, below: Node, rewriter: Rewriter): boolean | null {
  const type = below.parent?.type;
  if (type === 'table' || swallowsBlankLine(above)) return false;
  if (below.parent !== null && traitsOf(below.parent).isList) return wantsBlankLine(above, below);
  if (wouldJoin(above, below, rewriter.writer.context.dialect.reader)) return true;
  return type === 'item' ? wantsBlankLine(above, below) : null;
}

/**
 * The line end and blank lines between two blocks: the first of `written` that will do, or new
 * ones.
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

/** The blank line that two blocks need now and did not have, as they stand in the source. */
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

/** The edit for a gap. The parent had children, and still has. */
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

  // Items line up with their neighbours, which may be indented.
  const { margins } = rewriter;
  const margin =
    parent.type === 'list' ? margins.before(before ?? firstOld) : margins.inside(parent);
  let text = added === null ? '' : rewriter.blocks(added, after, margin);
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
