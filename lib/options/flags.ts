import { type FlagName, flagNames } from '../schema/settings.ts';

/** A set of flags, as the two words that cross to the addon. */
export interface FlagSet {
  readonly low: number;
  readonly high: number;
}

/** The set of the named flags. */
export function flagSet(...names: FlagName[]): FlagSet {
  let low = 0;
  let high = 0;
  for (const name of names) {
    const bit = flagNames.indexOf(name);
    if (bit < 0) throw new Error(`No syntax has declared the flag ${name} yet`);
    if (bit < 32) low |= 1 << bit;
    else high |= 1 << (bit - 32);
  }
  return { low, high };
}
