// Refills a paragraph: `unwrap` joins its lines, and `wrap` breaks them again.

import { lazyPattern } from '../../../engine/lazy-pattern.ts';
import type { Range } from '../../../tree/model/search.ts';
import { containerMarker, findTags, overlapTest, standsAlone } from '../../../tree/model/tags.ts';
import { widthOf } from '../base/columns.ts';
import { Output } from '../base/output.ts';
import { firstOf, lastOf, Piece } from './pieces.ts';

/** A space that can become a line end: it stands alone, and what follows cannot start a block. */
const breakable =
  /(?<![\s\\]) (?=[^\s!-@[-`{-~]|[("'!&\\]|\[(?!\^)|\{[{%]|`{1,2}[^`]|[*_~]{1,2}[^\s*_~]|\d+(?!\d|[.)](?:\s|$)))/y;

const fullWidthSign = /[\u3000-\u303f\uff01-\uff65]/;
const chineseOrJapanese = lazyPattern(
  String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}]`,
  'u',
);

/** Whether a space between two characters would be one in Chinese or Japanese text. */
function isUnspaced(before: string, after: string): boolean {
  if (fullWidthSign.test(before + after)) return true;
  return chineseOrJapanese().test(before) && chineseOrJapanese().test(after);
}

/** The text nearest to a piece on one side, past a few markers. */
function textBeside(pieces: readonly Piece[], index: number, step: 1 | -1): string {
  for (let distance = 1; distance <= 4; distance++) {
    const piece = pieces[index + distance * step];
    if (piece?.role === 'text') return piece.value;
  }
  return '';
}

/** The tags, and the lines that stand alone with the line ends around them, in order. */
function fixedRanges(markdown: string): Range[] {
  const tags = findTags(markdown);
  const ranges = [...tags];
  let start = 0;
  for (const line of markdown.split('\n')) {
    if (standsAlone(line)) ranges.push({ start: start - 1, end: start + line.length + 1 });
    start += line.length + 1;
  }
  // A tag of several lines keeps the line ends around it.
  for (const { start, end } of tags) {
    if (!markdown.slice(start, end).includes('\n')) continue;
    if (markdown[start - 1] === '\n') ranges.push({ start: start - 1, end: start });
    if (markdown[end] === '\n') ranges.push({ start: end, end: end + 1 });
  }
  return ranges.sort((a, b) => a.start - b.start);
}

/** Turns into spaces the line ends that mean no more than a space. */
export function unwrap(pieces: Piece[]): Piece[] {
  if (!pieces.some(({ role }) => role === 'softBreak')) return pieces;
  const isFixed = overlapTest(fixedRanges(pieces.map(({ value }) => value).join('')));
  const joined: Piece[] = [];
  let offset = 0;
  for (const [index, piece] of pieces.entries()) {
    const { role, value, pair } = piece;
    const isSpace =
      role === 'softBreak' &&
      !isFixed(offset, offset + 1) &&
      !isUnspaced(lastOf(textBeside(pieces, index, -1)), firstOf(textBeside(pieces, index, 1)));
    offset += value.length;
    if (role === 'text' || isSpace) {
      if (joined.at(-1)?.role !== 'text') {
        joined.push(Object.assign(new Piece('text', ''), { inLink: piece.inLink }));
      }
      (joined.at(-1) as Piece).join(isSpace ? new Piece('text', ' ') : piece);
      continue;
    }
    if (pair !== null) pair[role === 'opener' ? 'opener' : 'closer'] = joined.length;
    joined.push(piece);
  }
  return joined;
}

/** The places of the breakable spaces that are text, in order. */
function* spacesIn(markdown: string, pieces: readonly Piece[]): Iterable<number> {
  const isFixed = overlapTest(fixedRanges(markdown));
  for (const { role, start, end } of pieces) {
    if (role !== 'text') continue;
    for (let at = start; at < end; at++) {
      breakable.lastIndex = at;
      if (markdown[at] !== ' ' || !breakable.test(markdown) || isFixed(at, at + 1)) continue;
      const before = lastOf(markdown.slice(Math.max(0, at - 2), at));
      const after = markdown.slice(at + 1, at + 40);
      if (!containerMarker.test(after) && !isUnspaced(before, firstOf(after))) yield at;
    }
  }
  yield markdown.length;
}

/** A line of only signs could be a rule or an underline, and one of only a tag an HTML block. */
function canEndLine(line: string): boolean {
  return /[^-=_*|:\s]/.test(line) && !(line.startsWith('<') && line.endsWith('>'));
}

/** Fills a paragraph's lines up to `width` columns, as far as its words allow. */
export function wrap(markdown: string, pieces: readonly Piece[], width: number): string {
  const output = new Output();
  let copied = 0;
  let lineStart = 0;
  let last = -1;
  /** The columns of the line up to `last`, with that space. */
  let column = 0;
  for (const space of spacesIn(markdown, pieces)) {
    const word = markdown.slice(last + 1, space);
    const firstEnd = word.indexOf('\n');
    const needed = widthOf(firstEnd < 0 ? word : word.slice(0, firstEnd));
    // A long line is judged by its two ends, which keeps this linear.
    const line =
      markdown.slice(lineStart, Math.min(last - 1, lineStart + 200)) + markdown[last - 1];
    if (last > lineStart && column + needed > width && canEndLine(line)) {
      output.add(`${markdown.slice(copied, last)}\n`);
      copied = last + 1;
      lineStart = copied;
      column = 0;
    }
    column += needed + 1;
    if (firstEnd >= 0) {
      lineStart = last + 2 + word.lastIndexOf('\n');
      column = widthOf(markdown.slice(lineStart, space)) + 1;
    }
    last = space;
  }
  return output.toString() + markdown.slice(copied);
}
