import { argumentError } from '../errors/argument-error.ts';
import { copySettings, defaultSettings, type Settings } from './settings.ts';
import type { OptionTable } from './table.ts';
import { isRecord } from './validators.ts';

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
  for (const name of Object.keys(options)) {
    const row = table.get(name);
    if (row === undefined) throw argumentError('option name', [...table.keys()], name);
    const given = options[name];
    if (given === undefined) continue;
    const value = row.validator.check(given);
    if (value === undefined) throw argumentError(`option ${name}`, row.validator.valid, given);
    row.apply(settings, value);
  }
  return settings;
}
