// A code fence, and some HTML blocks, run on until a line closes them. If the document ends first,
// whatever is written after them would be swallowed. These functions give the missing line.

import { openingFence } from '../tree/storage/margins.ts';
import { countLines } from './lines.ts';

/** The HTML blocks that continue past blank lines. `closer` may use `$1` from `start`. */
const enclosed: readonly (readonly [start: RegExp, end: RegExp, closer: string])[] = [
  [/^\s*<(pre|script|style|textarea)(?=[\s>]|$)/i, /<\/(?:pre|script|style|textarea)>/i, '</$1>'],
  [/^\s*<!--/, /-->/, '-->'],
  [/^\s*<\?/, /\?>/, '?>'],
  [/^\s*<!\[CDATA\[/, /\]\]>/, ']]>'],
  [/^\s*<![a-z]/i, />/, '>'],
];

/**
 * The text that would close an HTML block, such as `-->` for `<!-- a`. It is '' if the block is
 * closed already, and null if it is of a kind that a blank line ends.
 */
export function missingEnd(literal: string): string | null {
  for (const [start, end, closer] of enclosed) {
    const [opener] = start.exec(literal) ?? [];
    if (opener !== undefined) return end.test(literal) ? '' : opener.replace(start, closer);
  }
  return null;
}

/** The fence that a parsed code block lacks, or `''` if it is closed or indented. */
export function missingFence(source: string, literal: string): string {
  // A closed block has two fence lines. With only one, the source has no more lines than the code,
  // whose final line end counts as a line.
  return countLines(source) > countLines(literal) ? '' : openingFence(source);
}
