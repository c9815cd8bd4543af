// Records a caller's options as they are now, since the caller may change the objects later.

import { isPlainObject } from '../errors/argument-error.ts';

/** Options nest no deeper than `references.custom.ticket.prefix[0]`. The bound stops at a cycle. */
const deepestNesting = 5;

/** An array or a plain object as one flat list, which is quick to compare. */
export class Snapshot {
  readonly isArray: boolean;
  /** An array's items, or an object's names and values: `['smart', true, 'width', 80]`. */
  readonly entries: unknown[] = [];

  constructor(isArray: boolean) {
    this.isArray = isArray;
  }
}

/**
 * A snapshot of some options, or `undefined` if they hold an object that could change unseen, such
 * as a tree or a signal. Functions are recorded by their identity.
 */
export function snapshotOf(given: object, depth = 1): Snapshot | undefined {
  const isArray = Array.isArray(given);
  if (depth > deepestNesting || (!isArray && depth > 1 && !isPlainObject(given))) return undefined;
  const snapshot = new Snapshot(isArray);
  for (const name of Object.keys(given)) {
    const value = (given as Record<string, unknown>)[name];
    const isNested = typeof value === 'object' && value !== null;
    const entry = isNested ? snapshotOf(value, depth + 1) : value;
    if (isNested && entry === undefined) return undefined;
    if (!isArray) snapshot.entries.push(name);
    snapshot.entries.push(entry);
  }
  return snapshot;
}

function isSameValue(entry: unknown, value: unknown): boolean {
  if (entry === value) return true;
  if (!(entry instanceof Snapshot)) return false;
  return (
    (entry.isArray ? Array.isArray(value) : isPlainObject(value)) && matches(entry, value as object)
  );
}

/** Whether an array or an object holds what a snapshot has recorded. */
export function matches({ isArray, entries }: Snapshot, given: object): boolean {
  if (isArray) {
    const items = given as readonly unknown[];
    return (
      items.length === entries.length && entries.every((entry, at) => isSameValue(entry, items[at]))
    );
  }
  let at = 0;
  // Unlike `Object.keys`, this loop makes no array and looks up no name.
  for (const name in given) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 optimises this call away inside `for…in`.
    if (!Object.prototype.hasOwnProperty.call(given, name)) continue;
    if (at === entries.length || entries[at++] !== name) return false;
    if (!isSameValue(entries[at++], (given as Record<string, unknown>)[name])) return false;
  }
  return at === entries.length;
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return Object.freeze(value.map(copyOf));
  return isPlainObject(value) ? copyOfOptions(value) : value;
}

/** A frozen copy of checked options. A function, a `Slugger` or a tree stays the caller's. */
export function copyOfOptions(options: object): object {
  const entries = Object.entries(options).map(([name, value]) => [name, copyOf(value)]);
  return Object.freeze(Object.fromEntries(entries));
}
