// Writes a tree as plain data.

import { HeapWatch } from '../../engine/heap.ts';
import { failureErrors } from '../../errors/failure.ts';
import { defaultOutputLimit } from '../../schema/settings.ts';
import type { NodeJSON } from '../model/members.ts';
import { fieldsOf } from '../storage/field-table.ts';
import { TreeMeasure } from '../storage/measure.ts';
import { parsedFrom, positionOf } from '../storage/original.ts';
import { descend, type StoredNode } from '../storage/stored.ts';

/** The format that `toJSON` writes. `fromJSON` must go on reading every earlier one. */
export const jsonVersion = 1;

/** An object with its fields, its list of children and its position. */
const heapBytesPerNode = 400;

/** The data shares a definition's URL among its links, but its text would repeat it. */
function checkRepeats(root: StoredNode, length: number): void {
  if (length <= defaultOutputLimit(0)) return;
  const measure = new TreeMeasure();
  descend(root, (node) => measure.add(node));
  const byDefault = defaultOutputLimit(measure.size);
  const limit = Math.max(byDefault, parsedFrom(root)?.maxOutputBytes ?? 0);
  if (length > limit) throw failureErrors.maxOutputBytes(limit);
}

/** A node and its descendants as plain data. */
export function writeJSON(root: StoredNode): NodeJSON {
  const path: NodeJSON[] = [];
  const heap = new HeapWatch();
  let length = 0;
  descend(root, (node, depth) => {
    heap.expect(heapBytesPerNode);
    length += node.string0.length + node.string1.length + node.string2.length;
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
  checkRepeats(root, length);
  return path[0] as NodeJSON;
}
