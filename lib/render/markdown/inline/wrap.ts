import type { Piece } from './pieces.ts';

/** A space that can become a line end: it stands alone, and what follows cannot start a block. */
const breakable =
  /(?<![\s\\]) (?=[^\s!-@[-`{-~]|[("'!&\\]|\[(?!\^)|`{1,2}[^`]|[*_~]{1,2}[^\s*_~]|\d+(?!\d|[.)](?:\s|$)))/y;

/** The places of the breakable spaces that are text, in order. */
function* spacesIn(markdown: string, pieces: readonly Piece[]): Iterable<number> {
  for (const { role, start, end } of pieces) {
    if (role !== 'text') continue;
    for (let at = start; at < end; at++) {
      breakable.lastIndex = at;
      if (markdown[at] === ' ' && breakable.test(markdown)) yield at;
    }
  }
  yield markdown.length;
}

/** A line of only signs could be a rule or an underline, and one of only a tag an HTML block. */
function canEndLine(line: string): boolean {
  return /[^-=_*|:\s]/.test(line) && !(line.startsWith('<') && line.endsWith('>'));
}

/** Fills a paragraph's lines up to `width` UTF-16 units, as far as its words allow. */
export function wrap(markdown: string, pieces: readonly Piece[], width: number): string {
  let wrapped = '';
  let copied = 0;
  let lineStart = 0;
  let last = -1;
  for (const space of spacesIn(markdown, pieces)) {
    const word = markdown.slice(last + 1, space);
    const firstEnd = word.indexOf('\n');
    const reach = firstEnd < 0 ? space : last + 1 + firstEnd;
    // A long line is judged by its two ends, which keeps this linear.
    const line =
      markdown.slice(lineStart, Math.min(last - 1, lineStart + 200)) + markdown[last - 1];
    if (last > lineStart && reach - lineStart > width && canEndLine(line)) {
      wrapped += `${markdown.slice(copied, last)}\n`;
      copied = last + 1;
      lineStart = copied;
    }
    if (firstEnd >= 0) lineStart = last + 2 + word.lastIndexOf('\n');
    last = space;
  }
  return wrapped + markdown.slice(copied);
}
