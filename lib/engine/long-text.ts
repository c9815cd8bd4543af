// V8 maps fresh pages for each string of over 128 KiB, which can take longer than rendering it. A
// draft is only going to be cut up, so the addon hands a long one over as several short strings.

import { sliceLength } from '../schema/constants.ts';

/** One string, or its slices in order. Each slice but the last has `sliceLength` units. */
export type LongText = string | readonly string[];

/** Like a string's `length`. */
export function lengthOf(text: LongText): number {
  if (typeof text === 'string') return text.length;
  return (text.length - 1) * sliceLength + (text.at(-1) as string).length;
}

/** Like a string's `slice`, for offsets that are not negative. */
export function sliceOf(text: LongText, start: number, end: number): string {
  if (typeof text === 'string') return text.slice(start, end);
  let joined = '';
  for (let index = Math.floor(start / sliceLength); index * sliceLength < end; index++) {
    const offset = index * sliceLength;
    joined += text[index]?.slice(Math.max(start - offset, 0), end - offset) ?? '';
  }
  return joined;
}
