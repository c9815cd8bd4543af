// The fields of each node type, made from the schema: how each is checked, read and stored.

import { derivedFields } from './derived.ts';
import { type Kind, tableById } from './kinds.ts';
import type { StoredNode, Words } from './stored.ts';

/** One field of one node type. */
export interface Field {
  readonly name: string;
  /** The valid values, in the words of an error message. */
  readonly expected: string;
  accepts(value: unknown): boolean;
  read(node: StoredNode): unknown;
  /** Stores a value that `accepts` has passed. */
  write(words: Words, value: unknown): void;
}

const slots = [
  { get: (words: Words): string => words.string0, key: 'string0' },
  { get: (words: Words): string => words.string1, key: 'string1' },
  { get: (words: Words): string => words.string2, key: 'string2' },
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
    write(words, value) {
      words[key] = value as string;
    },
  };
}

/** A text that must match a pattern, or may be null. Null is stored as an empty text. */
function patternField(name: string, { get, key }: Slot, pattern: RegExp, nullable: boolean): Field {
  const text =
    pattern === notBlank ? 'a string that is not blank' : `a string that matches ${pattern}`;
  return {
    name,
    expected: nullable ? `${text}, or null` : text,
    accepts: (value) =>
      typeof value === 'string' ? pattern.test(value) : nullable && value === null,
    read: nullable ? (node) => get(node) || null : get,
    write(words, value) {
      words[key] = (value as string | null) ?? '';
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
    write(words, value) {
      const letters = (value as unknown[]).map((one) => alignmentLetters[alignments.indexOf(one)]);
      words[key] = letters.join('');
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
    write(words, value) {
      words.head = (words.head & ~(0xff << shift)) | (values.indexOf(value) << shift);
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
    write(words, value) {
      words.integer = (value as number) | 0;
    },
  };
}

function makeFields({ spec }: Kind): Field[] {
  const strings = (spec.strings ?? []).map((name, index) => {
    const slot = slots[index] as Slot;
    if (name === 'alignments') return alignmentsField(name, slot);
    const nullable = spec.defaults?.[name] === null;
    const pattern = spec.patterns?.[name] ?? (name === 'label' || nullable ? notBlank : undefined);
    return pattern ? patternField(name, slot, pattern, nullable) : textField(name, slot);
  });
  const choices = Object.entries(spec.choices ?? {}).map(([name, values], index) =>
    choiceField(name, values, 8 * (index + 1)),
  );
  return [...strings, ...choices, ...(spec.integer ? [integerField(spec.integer)] : [])];
}

const fieldLists = tableById(makeFields);

function makeDerivedFields({ type }: Kind): Field[] {
  return Object.entries(derivedFields[type] ?? {}).map(([name, read]) => ({
    name,
    expected: 'no assignment, since it follows from the other fields',
    accepts: () => false,
    read,
    write: () => undefined,
  }));
}

const readableLists = tableById((kind) => [...fieldsOf(kind), ...makeDerivedFields(kind)]);

/** A type's stored fields. One that limits the values of another comes before it. */
export function fieldsOf(kind: Kind): readonly Field[] {
  return fieldLists[kind.id] as Field[];
}

/** For each field name, the field of that name at the id of each type that has it. */
export const fieldsByName: ReadonlyMap<string, readonly (Field | undefined)[]> = new Map(
  Array.from(
    new Set(readableLists.flatMap((list) => list?.map(({ name }) => name) ?? [])),
    (name) => [
      name,
      tableById((kind) => readableLists[kind.id]?.find((field) => field.name === name)),
    ],
  ),
);

/** A node's field of some name, if its type has one. */
export function fieldNamed(node: Words, name: string): Field | undefined {
  return fieldsByName.get(name)?.[node.head & 0xff];
}

/** The value of a node's field, or undefined if its type has none of that name. */
export function readField(node: StoredNode, name: string): unknown {
  return fieldNamed(node, name)?.read(node);
}
