// What a block does to the one that follows it.

import { codeCloser, fenceOf, htmlCloser } from './lines.ts';
import type { Block, Outline } from './outline.ts';

/** Stands between blocks that a blank line would not keep apart. */
export const separator = '<!-- -->';

/** A block, with the document that it is in. */
export type Placed = readonly [Block, Outline];

/** A block's text. */
export function sourceOf([{ start, end }, { text }]: Placed): string {
  return text.slice(start, end);
}

/** The line that a block lacks if it runs to the end of its container, or `''`. */
export function closerOf(placed: Placed): string {
  const { node } = placed[0];
  if (node.type === 'codeBlock') return codeCloser(sourceOf(placed), node.literal);
  return node.type === 'htmlBlock' ? htmlCloser(node.literal) : '';
}

function isIndentedCode(placed: Placed): boolean {
  return placed[0].type === 'codeBlock' && fenceOf(sourceOf(placed)) === '';
}

/** The bullet, or the number and delimiter, that a list or an item starts with. */
export function markerOf([{ start }, { text }]: Placed): string {
  return /^(?:\d+[.)]|[-+*])/.exec(text.slice(start, start + 10))?.[0] ?? '';
}

/** Whether the second block would become part of the first, even after a blank line. */
export function wouldJoin(first: Placed, second: Placed, isIndented: boolean): boolean {
  const { type } = first[0];
  if (isIndentedCode(second)) {
    return type === 'list' || type === 'footnoteDefinition' || isIndentedCode(first);
  }
  if (type !== 'list') return false;
  return (
    isIndented || (second[0].type === 'list' && markerOf(first).at(-1) === markerOf(second).at(-1))
  );
}
