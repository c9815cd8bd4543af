import { lineStartAt } from '../../../parse/lines.ts';
import type { Alignment, Node, Table } from '../../../tree/model/types.ts';
import {
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { countColumns, delimiterCell } from '../gfm/tables.ts';
import { linesEndOf } from './block-gaps.ts';
import type { Edit } from './rewriter.ts';

/** Whether a table's header can stay where it is: it is the same row, and the widest. */
export function keepsHeader(table: Table): boolean {
  const header = table.firstChild;
  const wasFirst = header !== null && startOf(header) === startOf(table);
  const isOwn = (originalChildren(table)?.[0] ?? header) === header;
  return wasFirst && isOwn && header.children.length === countColumns(table);
}

/**
 * The edit of the row under the header, in which the cells of unchanged columns keep their text.
 */
export function patchDelimiterRow(table: Table): Edit[] {
  const old = (originalFields(table) ?? table).alignments;
  const columns = countColumns(table);
  if (originalFields(table) === null && old.length === columns) return [];
  const { text: source = '' } = sourceOf(table) ?? {};
  const end = linesEndOf(table.firstChild as Node, true);
  const lineStart = lineStartAt(source, end);
  const start = lineStart + source.slice(lineStart, end).search(/[-:|]/);
  const alignmentOf = (column: number): Alignment => table.alignments[column] ?? null;
  if (old.length !== columns) {
    const cells = Array.from({ length: columns }, (_, column) =>
      delimiterCell(alignmentOf(column)),
    );
    return [{ start, end, text: `| ${cells.join(' | ')} |` }];
  }
  let column = -1;
  const text = source.slice(start, end).replace(/:?-+:?/g, (cell) => {
    column++;
    return alignmentOf(column) === old[column]
      ? cell
      : delimiterCell(alignmentOf(column), cell.length);
  });
  return [{ start, end, text }];
}
