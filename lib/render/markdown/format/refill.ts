// Refills a paragraph to a width. Each space in its plain text may become a line end, and each soft
// break a space. Nothing else changes.

import { lazyPattern } from '../../../engine/lazy-pattern.ts';
import { findForeignRanges } from '../../../foreign/ranges.ts';
import { firstOverlap } from '../../../tree/model/ranges.ts';
import { descend, stored } from '../../../tree/storage/stored.ts';
import { firstOf, lastOf } from '../inline/tokens.ts';
import { widthOf } from '../output/columns.ts';
import { applyEdits, type Edit } from '../output/lines.ts';
import type { Context } from '../types.ts';

/** A space that can become a line end: it stands alone, and what follows cannot start a block. */
const breakable =
  /(?<![\s\\]) (?=[^\s!-@[-`{-~]|[("'&\\]|!(?!!)|\$[^$]|\[(?![!^])|\{[{%]|`{1,2}[^`]|[*_~]{1,2}[^\s*_~]|\d+(?!\d|[.)](?:\s|$)))/y;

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

/**
 * The offsets at which a line may end, in order: the spaces in plain text, and the soft breaks that
 * could as well be spaces.
 */
function findGaps(markdown: string, { dialect, labels }: Context): number[] {
  const { spans, lines } = findForeignRanges(markdown);
  // Text such as `# a` is a paragraph after a task's `[ ] `, but would be a heading by itself. As
  // an indented continuation line, it is always parsed as part of a paragraph.
  const head = 'x\n    ';
  const gaps: number[] = [];
  let before = '';
  let softBreak: number | null = null;
  descend(stored(dialect.reader.parse(head + markdown, labels.lender)), (node) => {
    const [start, end] = [node.startOffset - head.length, node.endOffset - head.length];
    if (
      node.type === 'softBreak' &&
      start > 0 &&
      /^\n[^ \t]/.test(markdown.slice(start, start + 2))
    ) {
      softBreak = gaps.push(start) - 1;
    } else if (node.type === 'text' && start >= 0) {
      if (softBreak !== null && isUnspaced(before, firstOf(node.string0))) gaps.length = softBreak;
      softBreak = null;
      before = lastOf(node.string0);
      for (let at = start; at < end; at++) if (markdown[at] === ' ') gaps.push(at);
    }
  });
  return gaps.filter(
    (at) => !firstOverlap(spans, at, at + 1) && !firstOverlap(lines, at - 1, at + 2),
  );
}

function canBreakAt(markdown: string, at: number): boolean {
  breakable.lastIndex = at;
  const [before, after] = [markdown.slice(Math.max(0, at - 2), at), markdown.slice(at + 1, at + 3)];
  return breakable.test(markdown) && !isUnspaced(lastOf(before), firstOf(after));
}

/** A line of only signs could be a rule or an underline, and one of only a tag an HTML block. */
function canEndLine(line: string): boolean {
  return /[^-=_*|:\s]/.test(line) && !(line.startsWith('<') && line.endsWith('>'));
}

/** Fills a paragraph's lines up to `width` columns, as far as its words allow. */
export function refill(paragraph: string, width: number, context: Context): string {
  const replace = (at: number, text: string): Edit => ({ start: at, end: at + 1, text });
  const gaps = findGaps(paragraph, context);
  const softBreaks = gaps.filter((at) => paragraph[at] === '\n');
  const markdown = applyEdits(
    paragraph,
    softBreaks.map((at) => replace(at, ' ')),
  );
  const breaks: Edit[] = [];
  let lineStart = 0;
  let last = -1;
  /** The columns of the line up to `last`, with that space. */
  let column = 0;
  for (const space of [...gaps.filter((at) => canBreakAt(markdown, at)), markdown.length]) {
    const word = markdown.slice(last + 1, space);
    const firstEnd = word.indexOf('\n');
    const needed = widthOf(firstEnd < 0 ? word : word.slice(0, firstEnd));
    // A long line is judged by its two ends, which keeps this linear.
    const line =
      markdown.slice(lineStart, Math.min(last - 1, lineStart + 200)) + markdown[last - 1];
    if (last > lineStart && column + needed > width && canEndLine(line)) {
      breaks.push(replace(last, '\n'));
      lineStart = last + 1;
      column = 0;
    }
    column += needed + 1;
    if (firstEnd >= 0) {
      lineStart = last + 2 + word.lastIndexOf('\n');
      column = widthOf(markdown.slice(lineStart, space)) + 1;
    }
    last = space;
  }
  return applyEdits(markdown, breaks);
}
