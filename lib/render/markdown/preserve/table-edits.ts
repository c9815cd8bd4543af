import type { Table } from '../../../tree/model/types.ts';
import {
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { delimiterRowOf } from '../gfm/table-source.ts';
import { countColumns, delimiterCell } from '../gfm/tables.ts';
import type { Edit } from './rewriter.ts';

/** Whether a table's header can stay where it is: it is the same row, and the widest. */
export function keepsHeader(table: Table): boolean {
  const header = table.firstChild;
  const wasFirst = header !== null && startOf(header) === startOf(table);
  const isOwn = (originalChildren(table)?.[0] ?? header) === header;
  return wasFirst && isOwn && header.children.length === countColumns(table);
}

/** The edit of the row under a header that stays. The cells of unchanged columns keep their text. */
export function patchDelimiterRow(table: Table): Edit[] {
  const old = originalFields(table)?.alignments;
  const row = delimiterRowOf(table);
  if (old === undefined || row === null) return [];
  const { start, end } = row;
  let column = -1;
  const text = (sourceOf(table)?.text ?? '').slice(start, end).replace(/:?-+:?/g, (cell) => {
    const alignment = table.alignments[++column] ?? null;
    return alignment === old[column] ? cell : delimiterCell(alignment, cell.length);
  });
  return [{ start, end, text }];
}
