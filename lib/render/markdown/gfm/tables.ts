// Writes pipe tables. The first half reads what a table's source has and its tree lacks: the
// padding, and the cells past the header's width, which the parser drops.

import { foreignRangesOf } from '../../../foreign/ranges.ts';
import { lineEndAt } from '../../../parse/lines.ts';
import { firstOverlap } from '../../../tree/model/ranges.ts';
import type { Source } from '../../../tree/model/source.ts';
import type { Alignment, Node, Table } from '../../../tree/model/types.ts';
import {
  endOf,
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { widthOf } from '../output/columns.ts';
import type { Handlers, MarkdownForm, Writer } from '../types.ts';

/** The children that a parsed node was written with. */
function writtenChildren(node: Node): readonly Node[] {
  return originalChildren(node) ?? node.children;
}

/** The source of the cells past the header's width, which the parser drops, or an empty string. */
export function excessOf(row: Node): string {
  const last = originalChildren(row)?.at(-1) ?? row.lastChild;
  if (last === null || endOf(row) - endOf(last) < 2) return '';
  const rest = sourceOf(row)?.text.slice(endOf(last) + 1, endOf(row)) ?? '';
  return /[^|\s]/.test(rest) ? rest : '';
}

/**
 * Whether another tool finds other cells in a row than we do. The row has a pipe in a tag or in
 * code, as in `{{ a | b }}`, or no pipe at all, as `{% endfor %}`, or cells that our parser
 * dropped.
 */
function hasForeignPipes(row: Node, source: Source): boolean {
  const { spans } = foreignRangesOf(source);
  if (excessOf(row) !== '' || (row.previous !== null && !row.source?.includes('|'))) return true;
  return row.children.some((cell) => firstOverlap(spans, endOf(cell), endOf(cell) + 1));
}

/** The row under a parsed table's header. */
export interface DelimiterRow {
  readonly start: number;
  readonly end: number;
  /** Its cells, with their padding. */
  readonly cells: readonly string[];
  readonly hasOuterPipes: boolean;
}

/** The delimiter row of a parsed table, or null if the table was built. */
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
function isPadded(table: Table, { cells }: DelimiterRow): boolean {
  const linesUp = (row: Node): boolean =>
    writtenChildren(row).every(({ source = '' }, column) => {
      // The last column is often left ragged.
      const isFree = column > 0 && column === cells.length - 1;
      return isFree || [widthOf(source), source.length].includes(cells[column]?.length ?? 0);
    });
  const rows = writtenChildren(table);
  return linesUp(rows[0] as Node) && rows.filter(linesUp).length * 2 > rows.length;
}

/** For each column of a parsed table, the index that it had in the source, or -1 if it is new. */
function writtenColumns(table: Table, columns: number): number[] {
  const header = writtenChildren(table)[0] as Node;
  const old = writtenChildren(header);
  const now: readonly Node[] = header.children;
  const oldColumns = new Map(old.map((cell, column) => [cell, column]));
  return Array.from({ length: columns }, (_, column) => {
    const isReplaced = now.length === old.length && old[column] && old[column].parent !== header;
    return oldColumns.get(now[column] as Node) ?? (isReplaced ? column : -1);
  });
}

/**
 * A cell's Markdown, with a space on each side. A cell that `preserve` has kept is not padded
 * further.
 */
interface Cell {
  readonly text: string;
  readonly isKept: boolean;
}

/** The look of a table's columns. */
interface Layout {
  readonly alignments: readonly Alignment[];
  /** The width of each column with its padding, or none if the cells are not padded. */
  readonly widths: readonly number[];
}

const narrowestColumn = 3;
const emptyCell: Cell = { text: '  ', isKept: false };

function cellsOf(row: Node, writer: Writer): Cell[] {
  const cells: Cell[] = [];
  for (let cell = row.firstChild; cell !== null; cell = cell.next) {
    const kept = writer.keep?.(cell) ?? null;
    const text = kept ?? ` ${writer.inlines(cell.firstChild, { kind: 'cell' })} `;
    cells.push({ text, isKept: kept !== null });
  }
  return cells;
}

function pad({ text, isKept }: Cell, column: number, { widths, alignments }: Layout): string {
  const width = widths[column];
  if (isKept || width === undefined) return text;
  const room = Math.max(0, width - widthOf(text));
  const alignment = alignments[column];
  const before = alignment === 'right' ? room : alignment === 'center' ? room >> 1 : 0;
  return ' '.repeat(before) + text + ' '.repeat(room - before);
}

/**
 * Joins cells with pipes. With `isBare`, the outer pipes are left off if the line is still read as
 * a row.
 */
function joinCells(cells: readonly string[], isBare: boolean): string {
  if (!isBare) return `|${cells.join('|') || '  '}|`;
  // The cells that were outermost have no padding on that side.
  const isSpaced = cells.some((cell) => /^ | $/.test(cell));
  const line = cells
    .map((cell) => (isSpaced ? cell.replace(/^(?! )|(?<! )$/g, ' ') : cell))
    .join('|');
  const isSafe = cells.length > 1 && /^ ?(?:\p{L}|:?--)/u.test(line) && cells.at(-1)?.trim() !== '';
  return isSafe ? line.trim() : `|${line}|`;
}

/** A row's line. The cells that the parser dropped are put back after the last column. */
function lineOf(row: Node, cells: readonly Cell[], layout: Layout, writer: Writer): string {
  const padded = cells.map((cell, column) => pad(cell, column, layout));
  const excess = excessOf(row);
  if (excess === '') {
    const isBare = writer.context.style.preserve === true && /^[^|].*[^|]$/.test(row.source ?? '');
    return joinCells(padded, isBare);
  }
  while (padded.length < layout.alignments.length) padded.push(emptyCell.text);
  return joinCells(padded, false) + excess;
}

/** How many columns a table has: as many as its widest row. */
export function countColumns(table: Table): number {
  let columns = 1;
  for (let row = table.firstChild; row !== null; row = row.next as typeof row) {
    columns = Math.max(columns, (row.lastChild?.index ?? 0) + 1);
  }
  return columns;
}

/** The cell of the row under the header that gives a column its alignment. */
export function delimiterCell(alignment: Alignment | undefined, width: number): string {
  const left = alignment === 'left' || alignment === 'center' ? ':' : '-';
  const right = alignment === 'right' || alignment === 'center' ? ':' : '-';
  return left + '-'.repeat(Math.max(1, width - 2)) + right;
}

/** With `preserve`, how each column of a table was written. */
interface Written {
  readonly row: DelimiterRow;
  /** Each column's cell in the row under the header, unless the column is new. */
  readonly cells: readonly (string | undefined)[];
  readonly layout: Layout;
  readonly isPadded: boolean;
}

// `preserve` may write each row of a table by itself, so the layout is worked out once and kept.
const writtenTables = new WeakMap<Writer, Map<Table, Written>>();

function writtenOf(table: Table, writer: Writer): Written | null {
  if (!writer.context.style.preserve) return null;
  const known = writtenTables.get(writer) ?? new Map<Table, Written>();
  const row = known.has(table) ? null : delimiterRowOf(table);
  if (row === null) return known.get(table) ?? null;
  const old = (originalFields(table) ?? table).alignments;
  const columns = writtenColumns(table, countColumns(table));
  const alignments = columns.map((_, column) => table.alignments[column] ?? null);
  const cells = columns.map((was, column) =>
    row.cells[was]?.replace(/[-:]+/, (dashes) =>
      alignments[column] === old[was] ? dashes : delimiterCell(alignments[column], dashes.length),
    ),
  );
  const padded = isPadded(table, row);
  const widths = padded ? cells.map((cell) => cell?.length ?? 0) : [];
  const written = { row, cells, layout: { alignments, widths }, isPadded: padded };
  writtenTables.set(writer, known.set(table, written));
  return written;
}

/** The source of a row, if it is to be written as it was. */
function keptRow(row: Node, { keep, context: { source } }: Writer): string | null {
  return source && hasForeignPipes(row, source) ? (row.source as string) : (keep?.(row) ?? null);
}

function writeTable(table: Table, writer: Writer): void {
  const written = writtenOf(table, writer);
  const alignments = Array.from(
    { length: countColumns(table) },
    (_, at) => table.alignments[at] ?? null,
  );
  const rows = table.children.map((row) => keptRow(row, writer) ?? cellsOf(row, writer));

  const margin = written === null || written.row.cells.some((it) => it.includes(' ')) ? ' ' : '';
  const widths = alignments.map(() => narrowestColumn + 2 * margin.length);
  const pads = written?.isPadded || writer.context.style.alignTables === true;
  for (const cells of pads ? rows : []) {
    if (typeof cells === 'string') continue;
    for (const [column, { text }] of cells.entries()) {
      widths[column] =
        written?.cells[column]?.length ?? Math.max(widths[column] as number, widthOf(text));
    }
  }
  const layout = { alignments, widths: pads ? widths : [] };
  const delimiters = widths.map(
    (width, column) =>
      written?.cells[column] ??
      margin + delimiterCell(alignments[column], width - 2 * margin.length) + margin,
  );

  for (const [index, row] of table.children.entries()) {
    const cells = rows[index] as string | Cell[];
    if (typeof cells === 'string') writer.lines.line(cells);
    else {
      while (cells.length < alignments.length) cells.push(emptyCell);
      writer.lines.line(lineOf(row, cells, layout, writer));
    }
    if (index === 0) writer.lines.line(joinCells(delimiters, written?.row.hasOuterPipes === false));
  }
}

const handlers: Handlers = {
  table: writeTable,
  tableRow(node, writer) {
    const { parent } = node;
    const written = parent?.type === 'table' ? writtenOf(parent, writer) : null;
    const layout = written?.layout ?? { alignments: [], widths: [] };
    writer.lines.line(lineOf(node, cellsOf(node, writer), layout, writer));
  },
};

/** Pipe tables. The pipes in a cell are escaped with the rest of its content, by `escapeLeast`. */
export const tables: MarkdownForm = {
  flag: 'table',
  handlers,
  fallbacks: handlers,
  // Only a delimiter row makes a table of the lines around it.
  unsafe: [{ characters: '|:-', startsLine: true, pattern: /(?=[|: \t]*-)[-|: \t\v\f]+(?:\n|$)/ }],
};
