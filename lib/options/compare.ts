// Compares settings by what they do to parsing, as the rows of the options declare it.

import { flagNames, type ValueName, valueFields } from '../schema/settings.ts';
import { type FlagSet, flagSet, isSameSet, overlay } from './flags.ts';
import type { Settings } from './settings.ts';
import { allOptions } from './table.ts';

interface Relevance {
  /** The flags that cannot change a tree. */
  readonly ignoredFlags: FlagSet;
  /** The values that can. */
  readonly parsingValues: readonly ValueName[];
}

/** Made on first use, when every syntax has added its options. */
let relevance: Relevance | undefined;

function findRelevance(): Relevance {
  const effects = [...allOptions.values()].flatMap((row) => [
    row,
    ...Object.values(row.members ?? {}),
  ]);
  const ignored = new Set(
    effects.flatMap(({ affects, owns = [] }) => (affects === 'parsing' ? [] : owns)),
  );
  return {
    ignoredFlags: flagSet(...flagNames.filter((name) => ignored.has(name))),
    parsingValues: (Object.keys(valueFields) as ValueName[]).filter((name) => !ignored.has(name)),
  };
}

function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

/** Whether a text is sure to give the same tree under both settings. */
export function parseAlike(a: Readonly<Settings>, b: Readonly<Settings>): boolean {
  if (a === b) return true;
  relevance ??= findRelevance();
  const { ignoredFlags, parsingValues } = relevance;
  return (
    isSameSet(overlay(a.flags, ignoredFlags, b.flags), b.flags) &&
    parsingValues.every((name) => isSameValue(a.values[name], b.values[name]))
  );
}
