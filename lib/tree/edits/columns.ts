// Adds and removes the columns of a table.

import { argumentError } from '../../errors/argument-error.ts';
import { invalidTree } from '../../errors/failure.ts';
import { kindsByType } from '../model/kinds.ts';
import { encloses } from '../storage/ancestry.ts';
import { readField } from '../storage/field-table.ts';
import { listChildren, type StoredNode } from '../storage/stored.ts';
import { addContent, checkContent, isCell } from './assemble.ts';
import { attach, detach, toNodes } from './edit.ts';
import { createNode, setField } from './fields.ts';

/** The most cells that any row has. Throws if the node is not a table. */
function columnsOf(table: StoredNode, edit: string): number {
  if (table.type !== 'table') {
    throw new TypeError(`${edit}() needs a table, and this node is of type ${table.type}`);
  }
  return listChildren(table).reduce((most, row) => Math.max(most, listChildren(row).length), 0);
}

function requireIndex(index: unknown, last: number): number {
  if (typeof index === 'number' && Number.isInteger(index) && index >= 0 && index <= last)
    return index;
  throw argumentError('index', `an integer from 0 to ${last}`, index);
}

/** A table's alignments, one for each column. */
function alignmentsOf(table: StoredNode, columns: number): unknown[] {
  const alignments = readField(table, 'alignments') as readonly unknown[];
  return Array.from({ length: columns }, (_, column) => alignments[column] ?? null);
}

/** `table.insertColumn`. If any argument is wrong, nothing has changed. */
export function insertColumn(table: StoredNode, index: unknown, cells: unknown = []): void {
  const columns = columnsOf(table, 'insertColumn');
  const column = requireIndex(index, columns);
  const rows = listChildren(table);
  if (!Array.isArray(cells) || cells.length > rows.length) {
    throw argumentError('cells', `an array of at most ${rows.length}, one for each row`, cells);
  }
  const contents = rows.map((_, row) => toNodes([cells[row] ?? []]));
  for (const nodes of contents) {
    if (!isCell(nodes)) checkContent(kindsByType.tableCell, nodes);
    if (isCell(nodes) && nodes[0]?.parent?.parent === table) {
      throw invalidTree(
        'A cell cannot be inserted into its own table. Call removeColumn first, or insert a clone()',
      );
    }
    if (nodes.some((node) => encloses(node, table))) {
      throw invalidTree('A table cannot be put inside one of its own cells');
    }
  }
  for (const [rowIndex, row] of rows.entries()) {
    const nodes = contents[rowIndex] as StoredNode[];
    const cell = isCell(nodes) ? (nodes[0] as StoredNode) : createNode('tableCell');
    if (isCell(nodes)) detach(cell);
    else addContent(cell, nodes);
    const others = listChildren(row);
    for (let count = others.length; count < column; count++)
      attach(createNode('tableCell'), row, null);
    attach(cell, row, others[column] ?? null);
  }
  const alignments = alignmentsOf(table, columns);
  alignments.splice(column, 0, null);
  setField(table, 'alignments', alignments);
}

/** `table.removeColumn`. */
export function removeColumn(table: StoredNode, index: unknown): void {
  const columns = columnsOf(table, 'removeColumn');
  if (columns <= 1) throw invalidTree('A table needs a column. Remove the table instead');
  const column = requireIndex(index, columns - 1);
  for (const row of listChildren(table)) {
    const cell = listChildren(row)[column];
    if (cell !== undefined) detach(cell);
  }
  const alignments = alignmentsOf(table, columns);
  alignments.splice(column, 1);
  setField(table, 'alignments', alignments);
}
