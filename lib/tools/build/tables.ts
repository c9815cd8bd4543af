// The builders of tables, rows and cells.

import { argumentError, isPlainObject } from '../../errors/argument-error.ts';
import type { InlineContent } from '../../tree/edits/assemble.ts';
import { addContent, assemble, checkContent, isCell } from '../../tree/edits/assemble.ts';
import { toNodes } from '../../tree/edits/edit.ts';
import { createNode } from '../../tree/edits/fields.ts';
import { kindsByType } from '../../tree/model/kinds.ts';
import type { Nested } from '../../tree/model/members.ts';
import type { Fragment, Inline, Table, TableCell, TableRow } from '../../tree/model/types.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';
import { isNode, publish, stored } from '../../tree/storage/stored.ts';

/** The fields of a table. Columns that `alignments` leaves out have none. */
export type TableOptions = Partial<Pick<Table, 'alignments'>>;

/** A row, or an array with an entry for each cell. An inner array is the content of one cell. */
export type RowContent = TableRow | readonly (TableCell | InlineContent)[];

/** A row whose content has been checked and has not moved yet. */
type PlannedRow = TableRow | StoredNode[][];

/** A cell of a table. */
export function tableCell(...content: InlineContent[]): TableCell {
  return assemble('tableCell', {}, content);
}

/** A row of a table, with a cell for each entry. */
export function tableRow(...cells: Nested<TableCell | string | Inline | Fragment>[]): TableRow {
  return assemble('tableRow', {}, cells);
}

function planRow(row: unknown, index: number): PlannedRow {
  if (isNode(row) && row.type === 'tableRow') return row;
  if (!Array.isArray(row)) {
    throw argumentError(`rows[${index}]`, 'a tableRow or an array of cells', row);
  }
  return Array.from(row, (cell) => {
    const nodes = toNodes([cell]);
    if (!isCell(nodes)) checkContent(kindsByType.tableCell, nodes);
    return nodes;
  });
}

function makeCell(nodes: StoredNode[]): TableCell {
  return isCell(nodes) ? publish(nodes[0] as StoredNode) : assemble('tableCell', {}, nodes);
}

function makeRow(plan: PlannedRow, width: number): StoredNode {
  const row = Array.isArray(plan) ? tableRow(plan.slice(0, width).map(makeCell)) : plan;
  const cells = [...row];
  for (const cell of cells.slice(width)) cell.remove();
  for (let count = cells.length; count < width; count++) row.append(tableCell());
  return stored(row);
}

/**
 * A table. The first row is the header; other rows are padded or cut to its width.
 *
 * @example
 * table([['Name', 'Size'], [code('a.md'), '12']], { alignments: [null, 'right'] });
 */
export function table(rows: readonly RowContent[], options?: TableOptions): Table;
/** A table, with its options first as in the other builders. */
export function table(options: TableOptions, rows: readonly RowContent[]): Table;
export function table(first: unknown, second: unknown = {}): Table {
  const [options, rows] = isPlainObject(first) ? [first, second] : [second, first];
  if (!Array.isArray(rows)) throw argumentError('rows', 'an array of rows', rows);
  if (!isPlainObject(options)) throw argumentError('options', 'an object', options);
  const node = createNode('table', options);
  const plans = Array.from(rows, planRow);
  const [header = []] = plans;
  const width = (Array.isArray(header) ? header : header.children).length;
  if (width === 0) throw argumentError('rows[0]', 'a header with at least one cell', rows[0]);

  addContent(
    node,
    plans.map((plan) => makeRow(plan, width)),
  );
  const built = publish<Table>(node);
  const { alignments } = built;
  built.alignments = Array.from({ length: width }, (_, column) => alignments[column] ?? null);
  return built;
}
