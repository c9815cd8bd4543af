// Where raw HTML starts and ends a block.

import type { Node } from '../tree/types.ts';
import type { Reader } from './reader.ts';

/** Parts two things that would run together, and shows nothing. */
export const emptyComment = '<!---->';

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

/** Whether a node is an HTML block that starts with spaces, which are part of it. */
export function isIndentedHtml(node: Node | null): boolean {
  return node?.type === 'htmlBlock' && /^[ \t]/.test(node.literal);
}

/** Whether the first line of some Markdown starts an HTML block, when `above` comes before it. */
export function startsHtmlBlock(markdown: string, above: string, reader: Reader): boolean {
  const [line] = /^[ \t]*<.*/.exec(markdown) ?? [];
  return line !== undefined && reader.parse(above + line).lastChild?.type === 'htmlBlock';
}
