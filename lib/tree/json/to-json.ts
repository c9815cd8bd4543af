// Writes a tree as plain data.

import type { NodeJSON } from '../model/members.ts';
import { fieldsOf } from '../storage/field-table.ts';
import { positionOf } from '../storage/location.ts';
import { descend, type StoredNode } from '../storage/stored.ts';

/** The format that `toJSON` writes. `fromJSON` must go on reading every earlier one. */
export const jsonVersion = 1;

/** A node and its descendants as plain data. */
export function writeJSON(root: StoredNode): NodeJSON {
  const path: NodeJSON[] = [];
  descend(root, (node, depth) => {
    const { kind, type } = node;
    const json: NodeJSON = depth === 0 ? { version: jsonVersion, type } : { type };
    for (const field of fieldsOf(kind)) {
      const value = field.read(node);
      const isMap = kind.spec.maps?.[field.name] !== undefined;
      json[field.name] = isMap
        ? { ...(value as object) }
        : Array.isArray(value)
          ? [...value]
          : value;
    }
    if (kind.content !== 'none') json.children = [];
    const position = positionOf(node);
    if (position !== undefined) json.position = position;
    if (depth > 0) path[depth - 1]?.children?.push(json);
    path[depth] = json;
  });
  return path[0] as NodeJSON;
}
