// What the source of a table has that its tree does not: padding, and cells past the header's width.

import { lineEndAt } from '../../../parse/lines.ts';
import { findTags, standsAlone } from '../../../tree/model/tags.ts';
import type { Node, Table } from '../../../tree/model/types.ts';
import {
  endOf,
  originalChildren,
  originalParent,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { widthOf } from '../base/columns.ts';

/** The children that a parsed node was written with. */
export function writtenChildren(node: Node): readonly Node[] {
  return originalChildren(node) ?? node.children;
}

/** The cells of a row that the parser dropped, from after their first pipe, or an empty string. */
export function excessOf(row: Node): string {
  const last = originalChildren(row)?.at(-1) ?? row.lastChild;
  if (last === null || endOf(row) - endOf(last) < 2) return '';
  const rest = sourceOf(row)?.text.slice(endOf(last) + 1, endOf(row)) ?? '';
  return /[^|\s]/.test(rest) ? rest : '';
}

/** Whether a parsed row's pipes, or their lack, may mean something else to a template engine. */
export function hasForeignPipes(row: Node): boolean {
  const { source } = row;
  if (source === undefined || (row.previous === null) !== wasHeader(row)) return false;
  if (excessOf(row) !== '' || (source[0] !== '|' && standsAlone(source))) return true;
  return findTags(source).some(({ start, end }) => /(?<!\\)\|/.test(source.slice(start, end)));
}

function wasHeader(row: Node): boolean {
  const table = originalParent(row);
  return table !== null && startOf(table) === startOf(row);
}

/** The row under a parsed table's header. */
export interface DelimiterRow {
  readonly start: number;
  readonly end: number;
  /** With their padding. */
  readonly cells: readonly string[];
  readonly hasOuterPipes: boolean;
}

/** That row of a table, or null if the table was built. */
export function delimiterRowOf(table: Table): DelimiterRow | null {
  const text = sourceOf(table)?.text;
  if (text === undefined) return null;
  const headerEnd = lineEndAt(text, startOf(table));
  const start = headerEnd + text.slice(headerEnd, endOf(table)).search(/[-:|]/);
  const line = text.slice(start, lineEndAt(text, start)).trimEnd();
  const cells = line.split('|').filter((cell) => cell.includes('-'));
  return { start, end: start + line.length, cells, hasOuterPipes: /^\||\|$/.test(line) };
}

/** Whether the pipes of a parsed table line up, in the header and in most rows. */
export function isPadded(table: Table, { cells }: DelimiterRow): boolean {
  const linesUp = (row: Node): boolean =>
    writtenChildren(row).every(({ source = '' }, column) => {
      // The last column is often left ragged.
      const isFree = column > 0 && column === cells.length - 1;
      return isFree || [widthOf(source), source.length].includes(cells[column]?.length ?? 0);
    });
  const rows = writtenChildren(table);
  return linesUp(rows[0] as Node) && rows.filter(linesUp).length * 2 > rows.length;
}

/** For each column of a parsed table, the one that it was written as, or -1 if it is new. */
export function writtenColumns(table: Table, columns: number): number[] {
  const header = writtenChildren(table)[0] as Node;
  const old = writtenChildren(header);
  const now: readonly Node[] = header.children;
  const places = new Map(old.map((cell, column) => [cell, column]));
  return Array.from({ length: columns }, (_, column) => {
    const isReplaced = now.length === old.length && old[column] && old[column].parent !== header;
    return places.get(now[column] as Node) ?? (isReplaced ? column : -1);
  });
}
