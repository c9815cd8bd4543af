// Sets fields: checks the value, and keeps the fields and nodes that depend on it in step.

import { argumentError } from '../../errors/argument-error.ts';
import { type Kind, kindsByType, type NodeType, tableById } from '../model/kinds.ts';
import { type Field, fieldNamed, fieldsOf, readField } from '../storage/field-table.ts';
import { normalizeLabel, referencesTo, relabel } from '../storage/labels.ts';
import { recordFields } from '../storage/original.ts';
import { fromRecord, type NodeRecord, type StoredNode } from '../storage/stored.ts';

/** A node's fields by name, before they are checked. */
export type Fields = Record<string, unknown>;

/** How the fields of one type depend on each other, or on other nodes. */
interface Coupling {
  /** If the node's other fields rule a value out, the valid values, worded for an error. */
  conflict?(node: StoredNode, name: string, value: unknown): string | undefined;
  /** Makes the changes that go with a field's new value. It runs before that is stored. */
  follow(node: StoredNode, name: string, value: unknown): void;
}

const listCoupling: Coupling = {
  conflict(node, name, value) {
    if (name !== 'delimiter' || (value !== null) === readField(node, 'ordered')) return undefined;
    return value === null ? "'.' or ')' (the list is ordered)" : 'null (the list is not ordered)';
  },
  follow(node, name, value) {
    if (name !== 'ordered' || value === readField(node, 'ordered')) return;
    store(node, 'delimiter', value ? '.' : null);
    if (!value) store(node, 'start', 1);
  },
};

const referenceCoupling: Coupling = {
  conflict(node, name, value) {
    if (name !== 'referenceType') return undefined;
    if (readField(node, 'label') === null) return value ? 'null (there is no label)' : undefined;
    return value ? undefined : "'full', 'collapsed' or 'shortcut' (there is a label)";
  },
  follow(node, name, value) {
    if (name !== 'label') return;
    const old = (readField(node, 'label') ?? '') as string;
    if (value === null) store(node, 'referenceType', null);
    // `[text]` and `[text][]` use their text as the label, so another label needs `[text][label]`.
    else if (normalizeLabel(value as string) !== normalizeLabel(old)) {
      store(node, 'referenceType', 'full');
    }
  },
};

const definitionCoupling: Coupling = {
  follow(node, name, value) {
    if (value === readField(node, name)) return;
    for (const reference of referencesTo(node)) setField(reference, name, value);
  },
};

const couplings: Partial<Record<NodeType, Coupling>> = {
  list: listCoupling,
  link: referenceCoupling,
  image: referenceCoupling,
  definition: definitionCoupling,
  footnoteDefinition: definitionCoupling,
};

function store(node: StoredNode, name: string, value: unknown): void {
  const field = fieldNamed(node, name) as Field;
  recordFields(node);
  if (name === 'label') relabel(node, () => field.write(node, value));
  else field.write(node, value);
  if (node.memo !== null) node.memo.alignments = null;
}

function missingField(kind: Kind, name: string): TypeError {
  const names = fieldsOf(kind).map((field) => field.name);
  return argumentError(`field of ${kind.type}`, names.length > 0 ? names : 'no fields', name);
}

/** Sets a field, or throws a TypeError and changes nothing. */
export function setField(node: StoredNode, name: string, value: unknown): void {
  const field = fieldNamed(node, name);
  if (field === undefined) throw missingField(node.typeInfo, name);
  const coupling = couplings[node.type];
  const expected = field.accepts(value) ? coupling?.conflict?.(node, name, value) : field.expected;
  if (expected !== undefined) throw argumentError(`${node.type}.${name}`, expected, value);
  coupling?.follow(node, name, value);
  store(node, name, value);
}

/** Each type's record with its default values. */
const blanks = tableById((kind) => {
  const record: NodeRecord = { head: kind.id, integer: 0, string0: '', string1: '', string2: '' };
  for (const [name, value] of Object.entries(kind.spec.defaults ?? {})) {
    fieldNamed(record, name)?.write(record, value);
  }
  return record;
});

/** A new node with checked fields and no children. Fields with a default may be left out. */
export function createNode(type: NodeType, values: Fields = {}): StoredNode {
  const kind = kindsByType[type];
  const node = fromRecord(blanks[kind.id] as NodeRecord);
  for (const name of Object.keys(values)) {
    if (fieldNamed(node, name) === undefined) throw missingField(kind, name);
  }
  for (const { name } of fieldsOf(kind)) {
    const value = values[name];
    if (value !== undefined || kind.spec.defaults?.[name] === undefined) {
      setField(node, name, value);
    }
  }
  for (const name of kind.spec.hints ?? []) {
    if (values[name] !== undefined) setField(node, name, values[name]);
  }
  return node;
}
