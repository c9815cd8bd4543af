// Turns a caller's options into settings.

import { warnOnce } from '../engine/warn.ts';
import { argumentError, isPlainObject } from '../errors/argument-error.ts';
import { flagSet } from './flags.ts';
import type { GivenMembers } from './rows.ts';
import { copySettings, defaultSettings, hasFlag, type Settings } from './settings.ts';
import { copyOfOptions, matches, type Snapshot, snapshotOf } from './snapshot.ts';
import type { OptionTable } from './table.ts';
import { instanceOptions } from './types.ts';
import { isRecord } from './validators.ts';

const sanitizesHtml = flagSet('sanitizeHtml');
const unsafe = flagSet('unsafe');

function hasUnusedLists(settings: Readonly<Settings>): boolean {
  if (settings.values.sanitize === null) return false;
  return !hasFlag(settings, sanitizesHtml) || hasFlag(settings, unsafe);
}

/** A caller who gives the option `sanitize` believes that the sanitizer runs, so say if it does not. */
function warnOfUnusedLists(settings: Readonly<Settings>): void {
  const message = hasFlag(settings, unsafe)
    ? "The option sanitize does nothing with unsafe: true, which lets all HTML through. Set rawHtml: 'sanitize' in its place."
    : "The option sanitize does nothing by itself. Set rawHtml: 'sanitize' too.";
  warnOnce('CMARKLY_IGNORED_OPTION', message);
}

/** Options and the settings that they gave. */
interface Resolved {
  readonly table: OptionTable;
  readonly snapshot: Snapshot;
  readonly settings: Readonly<Settings>;
}

/** A cache of one entry: most programs give the same options in every call, often in a new object. */
let last: Resolved | undefined;

function applyOptions(
  options: GivenMembers,
  table: OptionTable,
  base: Readonly<Settings>,
): Readonly<Settings> {
  const settings = copySettings(base);
  for (const name of Object.keys(options)) {
    const row = table.get(name);
    if (row === undefined) throw argumentError('option name', [...table.keys()], name);
    const given = options[name];
    if (given === undefined) continue;
    const value = row.validator.check(given);
    if (value === undefined) throw argumentError(`option ${name}`, row.validator.valid, given);
    row.apply(settings, value);
  }
  if (hasUnusedLists(settings) && !hasUnusedLists(base)) warnOfUnusedLists(settings);
  return settings;
}

/** The settings of each `Markdown`, by its copy of its options. */
const instanceSettings = new WeakMap<object, Readonly<Settings>>();

/** Copies a `Markdown`'s options for it to keep, and remembers the settings that they gave. */
export function keepOptions(options: object | undefined, settings: Readonly<Settings>): object {
  const kept = copyOfOptions(plainOptions(options) ?? {});
  instanceSettings.set(kept, settings);
  return kept;
}

/**
 * The options of a `Markdown`, or any other value as it is. In `{ ...markdown, smart: true }`, the
 * object's other properties override the instance's options.
 */
export function plainOptions<Given>(options: Given): Given {
  const kept = (options as { [instanceOptions]?: Given } | null | undefined)?.[instanceOptions];
  if (kept === undefined || !Object.hasOwn(options as object, instanceOptions)) return options;
  const entries = isPlainObject(options) ? Object.entries(options) : [];
  const given = entries.filter(([, value]) => value !== undefined);
  return given.length === 0 ? kept : { ...kept, ...Object.fromEntries(given) };
}

/**
 * Checks a caller's options and applies them to a copy of `base`. The cost depends on the options
 * given, not on the size of the table. Only own properties count, so a polluted prototype cannot
 * turn `unsafe` on.
 */
export function resolveOptions(
  options: unknown,
  table: OptionTable,
  base: Readonly<Settings> = defaultSettings,
): Readonly<Settings> {
  if (options === undefined) return base;
  if (!isRecord(options)) throw argumentError('options', 'a plain object', options);
  const plain = plainOptions(options);
  if (base !== defaultSettings) return applyOptions(plain, table, base);
  const known = plain === options ? undefined : instanceSettings.get(plain);
  if (known !== undefined) return known;
  if (last?.table === table && matches(last.snapshot, plain)) return last.settings;
  // A getter is read once, so that the snapshot has the value that was applied.
  const given = { ...plain };
  const settings = applyOptions(given, table, base);
  const snapshot = snapshotOf(given);
  if (snapshot !== undefined) last = { table, snapshot, settings };
  return settings;
}
