// Paths into front matter's data, and the values that it can hold.

import { argumentError, isPlainObject } from '../../errors/argument-error.ts';

/** Keys of mappings and indexes of lists, outermost first. */
export type Path = readonly (string | number)[];

/** Throws the error for an edit that cannot be made, with the reason. */
export type Refuse = (reason: string) => never;

/** Edits one format. Each call returns candidates for the new text, the smallest change first. */
export interface Editor {
  set(text: string, path: Path, value: unknown, refuse: Refuse): string[];
  delete(text: string, path: Path, refuse: Refuse): string[];
}

/** The deepest nesting that may be set. It guards the stack, and catches a value that holds itself. */
const mostLevels = 100;

/** A caller's key or keys, checked. */
export function checkPath(given: unknown): Path {
  const path: unknown[] = Array.isArray(given) ? [...given] : [given];
  const isKey = (key: unknown): key is string | number =>
    typeof key === 'string' || (Number.isSafeInteger(key) && (key as number) >= 0);
  if (path.length > 0 && path.length <= mostLevels && path.every(isKey)) return path;
  throw argumentError('path', 'a key, or an array of keys and indexes', given);
}

/** Whether a value is a list or a mapping. */
export function isCollection(value: unknown): value is Readonly<Record<string, unknown>> {
  return Array.isArray(value) || isPlainObject(value);
}

/** Throws unless a value is data all the way down. */
export function checkValue(value: unknown, level = 0): void {
  if (value === null || ['string', 'number', 'boolean'].includes(typeof value)) return;
  if (value instanceof Date && !Number.isNaN(value.getTime())) return;
  if (!isCollection(value) || level === mostLevels) {
    const valid = 'a string, number, boolean, date or null, or arrays and plain objects of them';
    throw argumentError('value', valid, value);
  }
  for (const inner of Array.isArray(value) ? value : Object.values(value))
    checkValue(inner, level + 1);
}

/** What is at a path, or undefined. */
export function valueAt(data: unknown, path: Path): unknown {
  const step = (value: unknown, key: string | number): unknown =>
    isCollection(value) && Object.prototype.propertyIsEnumerable.call(value, key)
      ? value[key]
      : undefined;
  return path.reduce(step, data);
}

/** Wraps a value in the collections of a path: `['a', 0]` and `1` give `{ a: [1] }`. */
export function nested(path: Path, value: unknown): unknown {
  return path.reduceRight((inner, key) => (key === 0 ? [inner] : { [key]: inner }), value);
}

/** A copy of the data with another value at a path, or without the entry if `value` is undefined. */
export function withValue(data: unknown, path: Path, value: unknown, refuse: Refuse): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  if (data === undefined || data === null) return nested(path, value);
  if (!isCollection(data)) return refuse(`What should hold ${key} is a single value`);
  const inner = withValue(valueAt(data, [key]), rest, value, refuse);
  if (!Array.isArray(data)) {
    const entries = Object.entries({ ...data, [key]: inner });
    return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
  }
  if (typeof key !== 'number' || key > data.length) {
    return refuse(`The list there takes an index from 0 to ${data.length}`);
  }
  return inner === undefined ? data.toSpliced(key, 1) : data.toSpliced(key, 1, inner);
}

/** Whether two values are the same data. A date equals its ISO text, since YAML reads it back as that. */
export function areEqual(first: unknown, second: unknown): boolean {
  const plain = (value: unknown): unknown => {
    if (value instanceof Date) return new Date(value.getTime()).toISOString();
    const isTagged = value instanceof Set || value instanceof Map || value instanceof Uint8Array;
    return isTagged ? [...value] : value;
  };
  const [a, b] = [plain(first), plain(second)];
  if (!isCollection(a) || !isCollection(b)) return a === b || Object.is(a, b);
  const keys = Object.keys(a);
  if (Array.isArray(a) !== Array.isArray(b) || keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => Object.hasOwn(b, key) && areEqual(a[key], b[key]));
}
