// Writes a tree as plain data.

import { fieldsOf } from './field-table.ts';
import type { NodeType } from './kinds.ts';
import { positionOf } from './origin.ts';
import type { Position } from './source.ts';
import { descend, type StoredNode } from './stored.ts';

/** The format that `toJSON` writes. `fromJSON` must go on reading every earlier one. */
export const jsonVersion = 1;

/** A node as plain data: its type, its fields by name, its children and its position. */
export interface NodeJSON {
  /** The version of the format. Only the root has it. */
  version?: number;
  type: NodeType;
  /** Present if the type can have children. */
  children?: NodeJSON[];
  /** Present if the node has one. */
  position?: Position;
  [field: string]: unknown;
}

/** A node and its descendants as plain data. */
export function writeJSON(root: StoredNode): NodeJSON {
  const path: NodeJSON[] = [];
  descend(root, (node, depth) => {
    const { kind, type } = node;
    const json: NodeJSON = depth === 0 ? { version: jsonVersion, type } : { type };
    for (const field of fieldsOf(kind)) {
      const value = field.read(node);
      json[field.name] = Array.isArray(value) ? [...value] : value;
    }
    if (kind.content !== 'none') json.children = [];
    const position = positionOf(node);
    if (position !== undefined) json.position = position;
    if (depth > 0) path[depth - 1]?.children?.push(json);
    path[depth] = json;
  });
  return path[0] as NodeJSON;
}
