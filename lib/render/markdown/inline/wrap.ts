// Refills a paragraph: `unwrap` joins its lines, and `wrap` breaks them again.

import { lazyPattern } from '../../../engine/lazy-pattern.ts';
import type { Range } from '../../../tree/model/ranges.ts';
import {
  containerMarker,
  findTags,
  overlapTest,
  standsAlone,
} from '../../../tree/model/template-tags.ts';
import { widthOf } from '../output/columns.ts';
import { Output } from '../output/lines.ts';
import { firstOf, lastOf, Token } from './tokens.ts';

/** A space that can become a line end: it stands alone, and what follows cannot start a block. */
const breakable =
  /(?<![\s\\]) (?=[^\s!-@[-`{-~]|[("'!&\\]|\[(?!\^)|\{[{%]|`{1,2}[^`]|[*_~]{1,2}[^\s*_~]|\d+(?!\d|[.)](?:\s|$)))/y;

const fullWidthSign = /[\u3000-\u303f\uff01-\uff65]/;
const chineseOrJapanese = lazyPattern(
  String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}]`,
  'u',
);

/**
 * Whether two characters are Chinese or Japanese text, which has no spaces. Lines are neither
 * joined nor split there.
 */
function isUnspaced(before: string, after: string): boolean {
  if (fullWidthSign.test(before + after)) return true;
  return chineseOrJapanese().test(before) && chineseOrJapanese().test(after);
}

/** The nearest text on one side of a token, looking past up to three markers. */
function textBeside(tokens: readonly Token[], index: number, step: 1 | -1): string {
  for (let distance = 1; distance <= 4; distance++) {
    const token = tokens[index + distance * step];
    if (token?.role === 'text') return token.value;
  }
  return '';
}

/**
 * The ranges that must keep their spaces and line ends: template tags, and lines such as `:::` that
 * have to stand alone.
 */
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
export function unwrap(tokens: Token[]): Token[] {
  if (!tokens.some(({ role }) => role === 'softBreak')) return tokens;
  const isFixed = overlapTest(fixedRanges(tokens.map(({ value }) => value).join('')));
  const joined: Token[] = [];
  let offset = 0;
  for (const [index, token] of tokens.entries()) {
    const { role, value, pair } = token;
    const isSpace =
      role === 'softBreak' &&
      !isFixed(offset, offset + 1) &&
      !isUnspaced(lastOf(textBeside(tokens, index, -1)), firstOf(textBeside(tokens, index, 1)));
    offset += value.length;
    if (role === 'text' || isSpace) {
      if (joined.at(-1)?.role !== 'text') {
        joined.push(Object.assign(new Token('text', ''), { inLink: token.inLink }));
      }
      (joined.at(-1) as Token).join(isSpace ? new Token('text', ' ') : token);
      continue;
    }
    if (pair !== null) pair[role === 'opener' ? 'opener' : 'closer'] = joined.length;
    joined.push(token);
  }
  return joined;
}

/**
 * The offsets of the spaces in plain text at which a line may break, and then the end of the
 * Markdown.
 */
function* spacesIn(markdown: string, tokens: readonly Token[]): Iterable<number> {
  const isFixed = overlapTest(fixedRanges(markdown));
  for (const { role, start, end } of tokens) {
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
export function wrap(markdown: string, tokens: readonly Token[], width: number): string {
  const output = new Output();
  let copied = 0;
  let lineStart = 0;
  let last = -1;
  /** The columns of the line up to `last`, with that space. */
  let column = 0;
  for (const space of spacesIn(markdown, tokens)) {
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
