// Turns a caller's options into settings.

import { warnOnce } from '../engine/warn.ts';
import { argumentError } from '../errors/argument-error.ts';
import { flagSet } from './flags.ts';
import type { GivenMembers } from './rows.ts';
import { copySettings, defaultSettings, hasFlag, type Settings } from './settings.ts';
import type { OptionTable } from './table.ts';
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

/** Options and the settings that they gave. Only primitive values are kept, since those cannot change. */
interface Resolved {
  readonly table: OptionTable;
  /** The options as one flat list: `['smart', true, 'width', 80]`. */
  readonly entries: readonly unknown[];
  readonly settings: Readonly<Settings>;
}

/** A cache of one entry: most programs give the same options in every call, often in a new object. */
let last: Resolved | undefined;

function hasEntries(options: GivenMembers, entries: readonly unknown[]): boolean {
  let at = 0;
  // Unlike `Object.keys`, this loop makes no array and looks up no name.
  for (const name in options) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 optimises this call away inside `for…in`.
    if (!Object.prototype.hasOwnProperty.call(options, name)) continue;
    if (at === entries.length || entries[at++] !== name || entries[at++] !== options[name])
      return false;
  }
  return at === entries.length;
}

function applyOptions(
  options: GivenMembers,
  table: OptionTable,
  base: Readonly<Settings>,
): Readonly<Settings> {
  const settings = copySettings(base);
  const entries: unknown[] = [];
  let isCacheable = base === defaultSettings;
  for (const name of Object.keys(options)) {
    const row = table.get(name);
    if (row === undefined) throw argumentError('option name', [...table.keys()], name);
    const given = options[name];
    isCacheable &&= typeof given !== 'object' && typeof given !== 'function';
    if (isCacheable) entries.push(name, given);
    if (given === undefined) continue;
    const value = row.validator.check(given);
    if (value === undefined) throw argumentError(`option ${name}`, row.validator.valid, given);
    row.apply(settings, value);
  }
  if (hasUnusedLists(settings) && !hasUnusedLists(base)) warnOfUnusedLists(settings);
  if (isCacheable) last = { table, entries, settings };
  return settings;
}

/**
 * Checks a caller's options and applies them to a copy of `base`. The cost depends on the options
 * given, not on the size of the table. Only own properties count, so a polluted prototype cannot turn `unsafe` on.
 */
export function resolveOptions(
  options: unknown,
  table: OptionTable,
  base: Readonly<Settings> = defaultSettings,
): Readonly<Settings> {
  if (options === undefined) return base;
  if (!isRecord(options)) throw argumentError('options', 'a plain object', options);
  const known = base === defaultSettings && last?.table === table ? last : undefined;
  return known && hasEntries(options, known.entries)
    ? known.settings
    : applyOptions(options, table, base);
}
