import type { Alignment, Node, Table } from '../../../tree/model/types.ts';
import type { Handlers, MarkdownForm, Writer } from '../base/state.ts';

const narrowestColumn = 3;
const doubleWidth =
  /[\p{Emoji_Presentation}\p{sc=Han}\u1100-\u115f\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;

/** The columns that text takes in a fixed-width font. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(doubleWidth, '..')].length;
}

/** A cell with its padding. */
function cellOf(cell: Node, writer: Writer): string {
  return writer.keep?.(cell) ?? ` ${writer.inlines(cell.firstChild, { kind: 'cell' })} `;
}

function cellsOf(row: Node, writer: Writer): string[] {
  const cells: string[] = [];
  for (let cell = row.firstChild; cell !== null; cell = cell.next) cells.push(cellOf(cell, writer));
  return cells;
}

function pad(cell: string, width: number, alignment: Alignment | undefined): string {
  const room = Math.max(0, width + 2 - widthOf(cell));
  const before = alignment === 'right' ? room : alignment === 'center' ? room >> 1 : 0;
  return ' '.repeat(before) + cell + ' '.repeat(room - before);
}

/** How many columns a table has: as many as its widest row. */
export function countColumns(table: Table): number {
  let columns = Math.max(1, table.alignments.length);
  for (let row = table.firstChild; row !== null; row = row.next as typeof row) {
    columns = Math.max(columns, (row.lastChild?.index ?? 0) + 1);
  }
  return columns;
}

/** The cell of the row under the header that gives a column its alignment. */
export function delimiterCell(
  alignment: Alignment | undefined,
  width: number = narrowestColumn,
): string {
  const left = alignment === 'left' || alignment === 'center' ? ':' : '-';
  const right = alignment === 'right' || alignment === 'center' ? ':' : '-';
  return left + '-'.repeat(Math.max(1, width - 2)) + right;
}

function writeTable(table: Table, writer: Writer): void {
  const { alignments } = table;
  const { alignTables } = writer.context.style;
  const rows = table.children.map((row) => cellsOf(row, writer));
  const widths = new Array<number>(countColumns(table)).fill(narrowestColumn);
  for (const cells of alignTables ? rows : []) {
    for (const [column, cell] of cells.entries()) {
      widths[column] = Math.max(widths[column] as number, widthOf(cell) - 2);
    }
  }
  rows.splice(
    1,
    0,
    widths.map((width, column) => ` ${delimiterCell(alignments[column], width)} `),
  );
  for (const cells of rows) {
    let line = '|';
    for (const [column, width] of widths.entries()) {
      const cell = cells[column] ?? '  ';
      line += `${alignTables ? pad(cell, width, alignments[column]) : cell}|`;
    }
    writer.lines.line(line);
  }
}

const handlers: Handlers = {
  table: writeTable,
  tableRow: (node, writer) => writer.lines.line(`|${cellsOf(node, writer).join('|') || '  '}|`),
};

/** Pipe tables. The pipes in a cell are escaped with the rest of its content, in inline/run.ts. */
export const tables: MarkdownForm = {
  flag: 'table',
  handlers,
  fallbacks: handlers,
  // Only a delimiter row makes a table of the lines around it.
  unsafe: [{ characters: '|:-', startsLine: true, pattern: /(?=[|: \t]*-)[-|: \t\v\f]+(?:\n|$)/ }],
};
