// V8 maps fresh pages for each string of over 128 KiB, which can take longer than rendering it. A
// draft is only cut up, so the addon hands a long one over in pieces that are spared this.

import { type DraftText, pieceLength } from '../../engine/calls.ts';

export function lengthOf(text: DraftText): number {
  if (typeof text === 'string') return text.length;
  return (text.length - 1) * pieceLength + (text.at(-1) as string).length;
}

/** Like a string's `slice`, for offsets that are not negative. */
export function sliceOf(text: DraftText, start: number, end: number): string {
  if (typeof text === 'string') return text.slice(start, end);
  let slice = '';
  for (let index = Math.floor(start / pieceLength); index * pieceLength < end; index++) {
    const offset = index * pieceLength;
    slice += text[index]?.slice(Math.max(start - offset, 0), end - offset) ?? '';
  }
  return slice;
}

/** Like a string's `indexOf`, for a short needle. */
export function offsetOf(text: DraftText, needle: string, from: number): number {
  if (typeof text === 'string') return text.indexOf(needle, from);
  const step = 256;
  for (let start = from; start < lengthOf(text); start += step) {
    const found = sliceOf(text, start, start + step + needle.length).indexOf(needle);
    if (found >= 0) return start + found;
  }
  return -1;
}
