// What console.log shows of a node: its tree, indented, one node a line.

import { fieldsOf } from '../storage/field-table.ts';
import { positionOf } from '../storage/original.ts';
import { descend, type StoredNode } from '../storage/stored.ts';

/** Node.js's `util.inspect`, which it hands to a custom inspector. */
export type Inspect = (value: unknown, options: object) => string;

/** The options that come with it. */
export interface InspectOptions {
  readonly colors?: boolean;
  readonly maxArrayLength?: number | null;
  readonly maxStringLength?: number | null;
  stylize(text: string, style: string): string;
}

// Indenting without end would make the listing quadratic in the tree's depth.
const deepestIndent = 40;

function describe(node: StoredNode, options: InspectOptions, inspect: Inspect): string {
  const { colors, maxStringLength } = options;
  const parts = [options.stylize(node.type, 'special')];
  for (const field of fieldsOf(node.typeInfo)) {
    const value = field.read(node);
    if (value === node.typeInfo.spec.defaults?.[field.name]) continue;
    const shown = inspect(value, { colors, maxStringLength, breakLength: Infinity, compact: true });
    parts.push(field.name === 'literal' ? shown : `${field.name}=${shown}`);
  }
  const position = positionOf(node);
  if (position !== undefined) {
    const { start, end } = position;
    const range = `(${start.line}:${start.column}-${end.line}:${end.column})`;
    parts.push(options.stylize(range, 'undefined'));
  }
  return parts.join(' ');
}

/** A listing of a tree, cut after `maxArrayLength` nodes. */
export function inspectTree(root: StoredNode, options: InspectOptions, inspect: Inspect): string {
  const lines: string[] = [];
  const limit = Math.max(options.maxArrayLength ?? Infinity, 1);
  let omitted = 0;
  descend(root, (node, depth) => {
    if (lines.length >= limit) omitted++;
    else lines.push('  '.repeat(Math.min(depth, deepestIndent)) + describe(node, options, inspect));
  });
  if (omitted > 0) lines.push(`... ${omitted} more node${omitted === 1 ? '' : 's'}`);
  return lines.join('\n');
}
