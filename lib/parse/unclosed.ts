// Blocks that run on until a line closes them, and what that line is.

import { openingFence } from '../tree/storage/margins.ts';
import { countLines } from './lines.ts';

/** The blocks that run past blank lines: how each starts, how it ends, and an end to give it. */
const enclosed: readonly (readonly [RegExp, RegExp, string])[] = [
  [/^\s*<(pre|script|style|textarea)(?=[\s>]|$)/i, /<\/(?:pre|script|style|textarea)>/i, '</$1>'],
  [/^\s*<!--/, /-->/, '-->'],
  [/^\s*<\?/, /\?>/, '?>'],
  [/^\s*<!\[CDATA\[/, /\]\]>/, ']]>'],
  [/^\s*<![a-z]/i, />/, '>'],
];

/** What an HTML block lacks to be closed: '' if nothing, and null if a blank line ends it. */
export function missingEnd(literal: string): string | null {
  for (const [start, end, closer] of enclosed) {
    const [opener] = start.exec(literal) ?? [];
    if (opener !== undefined) return end.test(literal) ? '' : opener.replace(start, closer);
  }
  return null;
}

/** The fence that a parsed code block lacks, or `''` if it is closed or indented. */
export function missingFence(source: string, literal: string): string {
  // Beside its code, a closed block has two lines.
  return countLines(source) > countLines(literal) ? '' : openingFence(source);
}
