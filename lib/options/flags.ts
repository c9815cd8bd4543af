// Sets of the on-off settings that lib/schema/settings.ts names.

import { type FlagName, flagNames } from '../schema/settings.ts';

/** A set of up to 128 flags. The words are fields, since V8 makes an object faster than an array. */
export interface FlagSet {
  readonly word0: number;
  readonly word1: number;
  readonly word2: number;
  readonly word3: number;
}

/** The empty set. */
export const noFlags: FlagSet = { word0: 0, word1: 0, word2: 0, word3: 0 };

/** The set of the one flag at an index of `flagNames`. */
export function flagAt(index: number): FlagSet {
  const bitIn = (word: number): number => (index >> 5 === word ? 1 << (index & 31) : 0);
  return { word0: bitIn(0), word1: bitIn(1), word2: bitIn(2), word3: bitIn(3) };
}

/** The set of the named flags. */
export function flagSet(...names: FlagName[]): FlagSet {
  let flags = noFlags;
  for (const name of names) {
    const index = flagNames.indexOf(name);
    if (index < 0) throw new Error(`No syntax has declared the flag ${name} yet`);
    flags = union(flags, flagAt(index));
  }
  return flags;
}

/** The flags that are in either set. */
export function union(a: FlagSet, b: FlagSet): FlagSet {
  return {
    word0: a.word0 | b.word0,
    word1: a.word1 | b.word1,
    word2: a.word2 | b.word2,
    word3: a.word3 | b.word3,
  };
}

/** `base`, with the flags in `mask` as they are in `changes`. */
export function overlay(base: FlagSet, mask: FlagSet, changes: FlagSet): FlagSet {
  return {
    word0: (base.word0 & ~mask.word0) | (changes.word0 & mask.word0),
    word1: (base.word1 & ~mask.word1) | (changes.word1 & mask.word1),
    word2: (base.word2 & ~mask.word2) | (changes.word2 & mask.word2),
    word3: (base.word3 & ~mask.word3) | (changes.word3 & mask.word3),
  };
}

/** Whether some flag is in both sets. */
export function intersects(a: FlagSet, b: FlagSet): boolean {
  return (
    ((a.word0 & b.word0) | (a.word1 & b.word1) | (a.word2 & b.word2) | (a.word3 & b.word3)) !== 0
  );
}

/** Whether two sets have the same flags. */
export function isSameSet(a: FlagSet, b: FlagSet): boolean {
  return a.word0 === b.word0 && a.word1 === b.word1 && a.word2 === b.word2 && a.word3 === b.word3;
}
