// The fields of each node type, made from the schema: how each is checked, read and stored.

import { isPlainObject } from '../../errors/argument-error.ts';
import { forEachKind, type Kind, type NodeType, tableById } from '../model/kinds.ts';
import { fenceOf } from './margins.ts';
import type { NodeTraits } from './stored.ts';
import { type NodeRecord, publish, type StoredNode } from './stored.ts';

/** One field of one node type. */
export interface Field {
  readonly name: string;
  /** The valid values, in the words of an error message. */
  readonly expected: string;
  accepts(value: unknown): boolean;
  read(node: StoredNode): unknown;
  /** Stores a value that `accepts` has passed. */
  write(record: NodeRecord, value: unknown): void;
}

const slots = [
  { get: (record: NodeRecord): string => record.string0, key: 'string0' },
  { get: (record: NodeRecord): string => record.string1, key: 'string1' },
  { get: (record: NodeRecord): string => record.string2, key: 'string2' },
] as const;
type Slot = (typeof slots)[number];

const alignments: readonly unknown[] = ['left', 'center', 'right', null];
const alignmentLetters = 'lcr-';
/** CommonMark allows a list marker nine digits. */
export const largestInteger = 999_999_999;
const notBlank = /[^ \t\r\n]/;

function textField(name: string, { get, key }: Slot): Field {
  return {
    name,
    expected: 'a string',
    accepts: (value) => typeof value === 'string',
    read: get,
    write(record, value) {
      record[key] = value as string;
    },
  };
}

/** A text that must match a pattern, or may be null. Null is stored as an empty text. */
function patternField(
  name: string,
  { get, key }: Slot,
  given: RegExp | (() => RegExp),
  nullable: boolean,
): Field {
  const pattern = typeof given === 'function' ? given : () => given;
  return {
    name,
    get expected() {
      const text =
        given === notBlank ? 'a string that is not blank' : `a string that matches ${pattern()}`;
      return nullable ? `${text}, or null` : text;
    },
    accepts: (value) =>
      typeof value === 'string' ? pattern().test(value) : nullable && value === null,
    read: nullable ? (node) => get(node) || null : get,
    write(record, value) {
      record[key] = (value as string | null) ?? '';
    },
  };
}

function alignmentsField(name: string, { get, key }: Slot): Field {
  return {
    name,
    expected: "an array of 'left', 'center', 'right' and null",
    accepts: (value) =>
      Array.isArray(value) && value.findIndex((entry) => !alignments.includes(entry)) < 0,
    read(node) {
      const memo = node.ensureMemo();
      memo.alignments ??= Object.freeze(
        Array.from(get(node), (letter) => alignments[alignmentLetters.indexOf(letter)]),
      );
      return memo.alignments;
    },
    write(record, value) {
      const letters = (value as unknown[]).map((one) => alignmentLetters[alignments.indexOf(one)]);
      record[key] = letters.join('');
    },
  };
}

const noEntries = Object.freeze({});

/** An object of strings. It is stored as JSON, or as an empty text if it has no entries. */
function mapField(name: string, { get, key }: Slot, pattern: RegExp): Field {
  const isEntry = ([own, value]: [string, unknown]): boolean =>
    pattern.test(own) && typeof value === 'string';
  return {
    name,
    expected: `an object of strings, with names that match ${pattern}`,
    accepts: (value) => isPlainObject(value) && Object.entries(value).every(isEntry),
    read: (node) => (get(node) === '' ? noEntries : Object.freeze(JSON.parse(get(node)))),
    write(record, value) {
      const entries = Object.entries(value as object);
      record[key] = entries.length > 0 ? JSON.stringify(Object.fromEntries(entries)) : '';
    },
  };
}

function choiceField(name: string, values: readonly unknown[], shift: number): Field {
  const written = values.map((value) => (typeof value === 'string' ? `'${value}'` : `${value}`));
  return {
    name,
    expected: `${written.slice(0, -1).join(', ')} or ${written.at(-1)}`,
    accepts: (value) => values.includes(value),
    read: (node) => values[(node.head >>> shift) & 0xff],
    write(record, value) {
      record.head = (record.head & ~(0xff << shift)) | (values.indexOf(value) << shift);
    },
  };
}

function integerField(name: string): Field {
  return {
    name,
    expected: `an integer from 0 to ${largestInteger}`,
    accepts: (value) =>
      typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= largestInteger,
    read: (node) => node.integer,
    write(record, value) {
      record.integer = (value as number) | 0;
    },
  };
}

function makeFields({ spec }: Kind): Field[] {
  const strings = (spec.strings ?? []).map((name, index) => {
    const slot = slots[index] as Slot;
    if (name === 'alignments') return alignmentsField(name, slot);
    const names = spec.maps?.[name];
    if (names !== undefined) return mapField(name, slot, names);
    const nullable = spec.defaults?.[name] === null;
    const pattern = spec.patterns?.[name] ?? (name === 'label' || nullable ? notBlank : undefined);
    return pattern ? patternField(name, slot, pattern, nullable) : textField(name, slot);
  });
  const choices = Object.entries(spec.choices ?? {}).map(([name, values], index) =>
    choiceField(name, values, 8 * (index + 1)),
  );
  return [...strings, ...choices, ...(spec.integer ? [integerField(spec.integer)] : [])];
}

const allFields = tableById(makeFields);
const fieldLists = tableById(({ id, spec }) =>
  (allFields[id] as Field[]).filter(({ name }) => !spec.hints?.includes(name)),
);

const coreDerived: Partial<Record<NodeType, NodeTraits<StoredNode>['derived']>> = {
  codeBlock: { fence: (node) => fenceOf(publish(node)) },
};

function makeDerivedFields({ spec, type }: Kind): Field[] {
  const { derived = coreDerived[type] ?? {} }: NodeTraits<StoredNode> = spec;
  return Object.entries(derived).map(([name, read]) => ({
    name,
    expected: 'no assignment, since it follows from the other fields',
    accepts: () => false,
    read,
    write: () => undefined,
  }));
}

/** A type's fields but its hints, in an order in which they can be set: `ordered` before `delimiter`. */
export function fieldsOf(kind: Kind): readonly Field[] {
  return fieldLists[kind.id] as Field[];
}

/** The fields by name, then by type id: `fieldsByName.get('url')[linkId]`. */
export const fieldsByName = new Map<string, (Field | undefined)[]>();

forEachKind((kind) => {
  for (const field of [...(allFields[kind.id] as Field[]), ...makeDerivedFields(kind)]) {
    const fields =
      fieldsByName.get(field.name) ?? new Array<Field | undefined>(256).fill(undefined);
    fields[kind.id] = field;
    fieldsByName.set(field.name, fields);
  }
});

/** A node's field of some name, if its type has one. */
export function fieldNamed(node: NodeRecord, name: string): Field | undefined {
  return fieldsByName.get(name)?.[node.head & 0xff];
}

/** The value of a node's field, or undefined if its type has none of that name. */
export function readField(node: StoredNode, name: string): unknown {
  return fieldNamed(node, name)?.read(node);
}
