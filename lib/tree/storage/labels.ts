// Finds the links, images and footnote references that use a definition, through an index by label.
//
// The index is built when a definition is first edited or looked up, and grows as nodes join the
// tree. Nothing is taken out when nodes leave, so each entry is checked when it is used.

import { foldCase } from '../../schema/case-folding.ts';
import type { NodeType } from '../model/kinds.ts';
import { precedes, rootOf } from './ancestry.ts';
import { readField } from './field-table.ts';
import { beyond, following, type LabelUses, type StoredNode } from './stored.ts';

type LabelIndex = Map<string, LabelUses>;

/** A label as it is compared: case folded, with white space collapsed. */
export function normalizeLabel(label: string): string {
  return foldCase(label.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, ''));
}

/** Links and footnotes have separate labels, so each kind's keys have a prefix. */
const keyPrefixes: Partial<Record<NodeType, string>> = {
  link: '[',
  image: '[',
  definition: '[',
  footnoteReference: '^',
  footnoteDefinition: '^',
};

function entryOf(node: StoredNode, index: LabelIndex): LabelUses | null {
  const prefix = keyPrefixes[node.type];
  if (prefix === undefined) return null;
  const label = readField(node, 'label') as string | null;
  if (label === null) return null;
  const key = prefix + normalizeLabel(label);
  const entry = index.get(key) ?? { references: new Set(), definitions: new Set() };
  index.set(key, entry);
  return entry;
}

/** Whether a node defines a link or a footnote. */
export function isDefinition({ type }: { readonly type: string }): boolean {
  return type === 'definition' || type === 'footnoteDefinition';
}

/** The set in which the index files a node, if the node is indexed and has a label. */
function indexSetOf(node: StoredNode): Set<StoredNode> | undefined {
  const index = node.memo?.labels;
  const entry = index && entryOf(node, index);
  return isDefinition(node) ? entry?.definitions : entry?.references;
}

/** Brings a subtree into an index, unless it is there already. */
export function indexLabels(top: StoredNode, index: LabelIndex): void {
  for (let node: StoredNode | null = top; node !== null; ) {
    const memo = node.ensureMemo();
    if (memo.labels === index) {
      node = beyond(node, top);
      continue;
    }
    indexSetOf(node)?.delete(node);
    memo.labels = index;
    indexSetOf(node)?.add(node);
    node = following(node, top);
  }
}

/** Runs a change of a node's label, and files the node under the new one. */
export function relabel(node: StoredNode, change: () => void): void {
  indexSetOf(node)?.delete(node);
  change();
  indexSetOf(node)?.add(node);
}

/** The definition that counts in a tree for a normalized label. A footnote's key starts with `^`. */
export function definitionIn(root: StoredNode, key: string): StoredNode | undefined {
  const index: LabelIndex = root.memo?.labels ?? new Map();
  indexLabels(root, index);
  let first: StoredNode | undefined;
  for (const definition of index.get(key[0] === '^' ? key : `[${key}`)?.definitions ?? []) {
    if (rootOf(definition) === root && !(first && precedes(first, definition))) first = definition;
  }
  return first;
}

/** The nodes of a definition's tree that use it. Of two with one label, only the first is used. */
export function referencesTo(definition: StoredNode): StoredNode[] {
  const root = rootOf(definition);
  if (root === definition) return [];
  const index: LabelIndex = root.memo?.labels ?? new Map();
  indexLabels(root, index);
  const { references, definitions } = entryOf(definition, index) as LabelUses;
  if (references.size === 0) return [];
  for (const other of definitions) {
    if (rootOf(other) === root && precedes(other, definition)) return [];
  }
  return [...references].filter((reference) => rootOf(reference) === root);
}
