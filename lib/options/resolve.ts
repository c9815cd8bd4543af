import { warnOnce } from '../engine/warn.ts';
import { argumentError } from '../errors/argument-error.ts';
import { flagSet } from './flags.ts';
import { copySettings, defaultSettings, hasFlag, type Settings } from './settings.ts';
import type { OptionTable } from './table.ts';
import { isRecord } from './validators.ts';

const sanitizesHtml = flagSet('sanitizeHtml');
const unsafe = flagSet('unsafe');

/** Whoever gives the sanitizer's lists believes that it runs. */
function warnUnlessSanitizing(settings: Readonly<Settings>): void {
  if (hasFlag(settings, sanitizesHtml) && !hasFlag(settings, unsafe)) return;
  const message = hasFlag(settings, unsafe)
    ? "The option sanitize does nothing with unsafe: true, which lets all HTML through. Set rawHtml: 'sanitize' in its place."
    : "The option sanitize does nothing by itself. Set rawHtml: 'sanitize' too.";
  warnOnce('CMARKLY_IGNORED_OPTION', message);
}

/**
 * Checks a caller's options and lays them over `base`. The cost follows the options given, not the
 * size of the table. Only own properties count, so a polluted prototype cannot turn `unsafe` on.
 */
export function resolveOptions(
  options: unknown,
  table: OptionTable,
  base: Readonly<Settings> = defaultSettings,
): Readonly<Settings> {
  if (options === undefined) return base;
  if (!isRecord(options)) throw argumentError('options', 'a plain object', options);

  const settings = copySettings(base);
  let hasLists = false;
  for (const name of Object.keys(options)) {
    const row = table.get(name);
    if (row === undefined) throw argumentError('option name', [...table.keys()], name);
    const given = options[name];
    if (given === undefined) continue;
    const value = row.validator.check(given);
    if (value === undefined) throw argumentError(`option ${name}`, row.validator.valid, given);
    row.apply(settings, value);
    hasLists ||= name === 'sanitize';
  }
  if (hasLists) warnUnlessSanitizing(settings);
  return settings;
}
