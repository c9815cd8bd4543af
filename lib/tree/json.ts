// A tree as plain data: `toJSON` writes it, and `fromJSON` reads it back, trusting none of it.

import { HeapBudget, heapBytes } from '../engine/heap.ts';
import { argumentError, isPlainObject } from '../errors/argument-error.ts';
import { failureErrors, invalidTree } from '../errors/failure.ts';
import { defaultOutputLimit } from '../schema/settings.ts';
import { describeMisfit } from './edits/edit.ts';
import { createNode } from './edits/fields.ts';
import { canContain, isNodeType, nodeTypes } from './model/kinds.ts';
import type { NodeJSON } from './model/members.ts';
import type { Point, Position } from './model/source.ts';
import type { Node } from './model/types.ts';
import { fieldsOf, readField } from './storage/field-table.ts';
import { StringCopier, TreeMeasure } from './storage/measure.ts';
import { parsedFrom, positionOf } from './storage/original.ts';
import { descend, publish, type StoredNode } from './storage/stored.ts';

/** The format that `toJSON` writes. `fromJSON` must go on reading every earlier one. */
const jsonVersion = 1;
const noHints: readonly string[] = [];

/**
 * Applies `maxOutputBytes`. Many links can share one definition's long URL, which costs nothing in
 * memory, but `JSON.stringify` would write it out for each of them.
 */
function checkRepeats(root: StoredNode, length: number): void {
  if (length <= defaultOutputLimit(0)) return;
  const measure = new TreeMeasure();
  descend(root, (node) => measure.add(node));
  const byDefault = defaultOutputLimit(measure.size);
  const limit = Math.max(byDefault, parsedFrom(root)?.maxOutputBytes ?? 0);
  if (length > limit) throw failureErrors.maxOutputBytes(limit);
}

function unfrozen(value: object): object {
  return Array.isArray(value) ? [...value] : { ...value };
}

/** A node and its descendants as plain data, which does not keep the input alive. */
export function writeJSON(root: StoredNode): NodeJSON {
  const path: NodeJSON[] = [];
  const heap = new HeapBudget();
  const strings = new StringCopier();
  let length = 0;
  descend(root, (node, depth) => {
    heap.spend(heapBytes.plainNode);
    length += node.string0.length + node.string1.length + node.string2.length;
    const { typeInfo: kind, type } = node;
    const json: NodeJSON = depth === 0 ? { version: jsonVersion, type } : { type };
    // The text fields come first, so a text field's index is its slot.
    fieldsOf(kind).forEach((field, index) => {
      const value = field.read(node);
      if (typeof value === 'string') json[field.name] = strings.copy(node, index, value);
      else json[field.name] = typeof value === 'object' && value !== null ? unfrozen(value) : value;
    });
    for (const hint of kind.spec.hints ?? noHints) if (readField(node, hint)) json[hint] = true;
    if (kind.content !== 'none') json.children = [];
    const position = positionOf(node);
    if (position !== undefined) json.position = position;
    if (depth > 0) path[depth - 1]?.children?.push(json);
    path[depth] = json;
  });
  checkRepeats(root, length);
  return path[0] as NodeJSON;
}

/** A node whose children are being read. */
interface Frame {
  readonly json: unknown;
  readonly node: StoredNode;
  readonly children: readonly unknown[];
  /** The child being read. */
  index: number;
}

function readCount(value: unknown, name: string, least: number): number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return value as number;
  throw argumentError(name, `an integer of ${least} or more`, value);
}

function readPoint(json: unknown, name: string): Point {
  if (!isPlainObject(json)) throw argumentError(name, '{ line, column, offset }', json);
  return {
    line: readCount(json.line, `${name}.line`, 1),
    column: readCount(json.column, `${name}.column`, 1),
    offset: readCount(json.offset, `${name}.offset`, 0),
  };
}

function readPosition(json: unknown): Position {
  if (!isPlainObject(json)) throw argumentError('position', '{ start, end }', json);
  const start = readPoint(json.start, 'position.start');
  const end = readPoint(json.end, 'position.end');
  readCount(end.offset, 'position.end.offset', start.offset);
  return { start, end };
}

function readNode(json: unknown, parent: StoredNode | undefined): Frame {
  if (!isPlainObject(json)) throw argumentError('node', 'a plain object', json);
  const { version = jsonVersion, type, children = [], position, ...fields } = json;
  if (version !== jsonVersion) {
    throw argumentError('version', `${jsonVersion}, the newest that this release reads`, version);
  }
  if (!isNodeType(type)) throw argumentError('type', nodeTypes, type);
  if (!Array.isArray(children)) throw argumentError('children', 'an array', children);
  const node = createNode(type, fields);
  if (position !== undefined) node.locate(readPosition(position), -1, -1);
  if (parent !== undefined && !canContain(parent.typeInfo, node.typeInfo)) {
    throw new TypeError(describeMisfit(parent.typeInfo, node.typeInfo));
  }
  parent?.linkLast(node);
  return { json, node, children, index: -1 };
}

function readTree(json: unknown, frames: Frame[]): StoredNode {
  const root = readNode(json, undefined);
  const open = new Set([json]);
  frames.push(root);
  for (let frame = frames.at(-1); frame !== undefined; frame = frames.at(-1)) {
    if (++frame.index >= frame.children.length) {
      open.delete(frame.json);
      frames.pop();
      continue;
    }
    const child = frame.children[frame.index];
    if (open.has(child)) throw new TypeError('The node contains itself');
    open.add(child);
    frames.push(readNode(child, frame.node));
  }
  return root.node;
}

/**
 * Rebuilds a tree from what `toJSON()` gave, as an object or as a JSON string. The nodes have their
 * `position` but no `source`. Anything wrong in the data throws `INVALID_TREE` with its path.
 *
 * @example
 * const copy = fromJSON(JSON.stringify(document));
 */
export function fromJSON(json: unknown): Node {
  const frames: Frame[] = [];
  try {
    return publish(readTree(typeof json === 'string' ? JSON.parse(json) : json, frames));
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof SyntaxError)) throw error;
    const path = frames.map(({ index }) => `.children[${index}]`).join('');
    throw invalidTree(`Invalid JSON tree at $${path}: ${error.message}`);
  }
}
