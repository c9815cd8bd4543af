// Measures how many columns text takes in a fixed-width font, for wrapping and for aligned tables.

import { lazyPattern } from '../../../engine/lazy-pattern.ts';

const wide = lazyPattern(
  String.raw`[\p{Emoji_Presentation}\p{sc=Han}\u1100-\u115f\u2e80-\u303e\u3041-\u33ff\uac00-\ud7a3\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6]|\p{Emoji}\ufe0f`,
  'u',
);
const unseen = lazyPattern(String.raw`^[\p{M}\p{Cf}]+$`, 'u');
/** Matches a character that can be part of a longer grapheme. */
const combining = lazyPattern(
  String.raw`[\p{M}\p{Cf}\p{Emoji_Modifier}\p{Regional_Indicator}\u1100-\u11ff\u0e33\u0eb3]`,
  'u',
);
/** `Intl.Segmenter` takes more than linear time, so it gets at most 256 characters at once. */
const nonAscii = /[#*\d]?[^\0-\x7f]{1,256}/gu;

let segmenter: Intl.Segmenter | undefined;

function graphemesOf(text: string): Iterable<string> {
  // Firefox before 125 has no segmenter. Code points differ only for joined emoji and the like.
  if (!combining().test(text) || Intl.Segmenter === undefined) return text;
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/**
 * The width of a text: one column for each grapheme, and two for an emoji or a wide East Asian
 * character.
 */
export function widthOf(text: string): number {
  let width = text.length;
  for (const slice of text.match(nonAscii) ?? []) {
    width -= slice.length;
    for (const grapheme of graphemesOf(slice)) {
      if (!unseen().test(grapheme)) width += wide().test(grapheme) ? 2 : 1;
    }
  }
  return width;
}
