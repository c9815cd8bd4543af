// `find` and `findAll`.

import { isPlainObject } from '../../errors/argument-error.ts';
import { kindsByType, type NodeType } from '../model/kinds.ts';
import { beyond, following, type Pending, type StoredNode } from '../storage/stored.ts';
import { maskOf, PendingRecord, type TypeMask } from '../transfer/decode.ts';
import { compileQuery } from './query.ts';
import { NodeWalk } from './walk.ts';

/** Whether a query has a function of the user's in it, which might edit the tree. */
function hasFunction(rule: unknown): boolean {
  if (typeof rule === 'function') return true;
  return (Array.isArray(rule) || isPlainObject(rule)) && Object.values(rule).some(hasFunction);
}

/** The types that a valid query is limited to, or null if it does not list them. */
function typesOf(query: unknown): NodeType[] | null {
  if (typeof query === 'string') return [query as NodeType];
  if (isPlainObject(query)) return Object.hasOwn(query, 'type') ? typesOf(query.type) : null;
  if (!Array.isArray(query)) return null;
  const lists = query.map(typesOf);
  return lists.every((list) => list !== null) ? lists.flat() : null;
}

/** Visits the descendants of some types, and makes no others. Nothing may move meanwhile. */
function searchByType(
  root: StoredNode,
  types: TypeMask,
  visit: (node: StoredNode) => boolean,
): void {
  for (let node: StoredNode | null = root; node !== null; ) {
    const pending: Pending | null = node.liveLinks.pending;
    if (node !== root && types[node.head & 0xff] === true && visit(node)) return;
    if (pending instanceof PendingRecord) {
      if (pending.table.search(pending.index, types, visit)) return;
      node = beyond(node, root);
    } else node = following(node, root);
  }
}

/** The first `most` descendants that match a query, in document order. */
export function search(root: StoredNode, query: unknown, most: number): StoredNode[] {
  const test = compileQuery(query);
  const found: StoredNode[] = [];
  const visit = (node: StoredNode): boolean => test(node) && found.push(node) >= most;
  const types = hasFunction(query) ? null : typesOf(query);
  if (types !== null) searchByType(root, maskOf(types.map((type) => kindsByType[type].id)), visit);
  else for (const node of new NodeWalk(root)) if (node !== root && visit(node)) break;
  return found;
}
