// Where raw HTML starts and ends a block.

import type { Node } from '../../../tree/model/types.ts';
import type { Reader } from './reader.ts';

/** Parts two things that would run together, and shows nothing. */
export const emptyComment = '<!---->';

/** Whether a node is an HTML block that starts with spaces, which are part of it. */
export function isIndentedHtml(node: Node | null): boolean {
  return node?.type === 'htmlBlock' && /^[ \t]/.test(node.literal);
}

/** Whether the first line of some Markdown starts an HTML block, when `above` comes before it. */
export function startsHtmlBlock(markdown: string, above: string, reader: Reader): boolean {
  const [line] = /^[ \t]*<.*/.exec(markdown) ?? [];
  return line !== undefined && reader.parse(above + line).lastChild?.type === 'htmlBlock';
}
