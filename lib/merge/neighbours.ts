// What a block does to the one that follows it.

import { codeCloser, fenceOf, htmlCloser, lineEnd, prefixAt } from './lines.ts';
import type { Block, Outline } from './outline.ts';

/** Stands between blocks that a blank line would not keep apart. */
export const separator = '<!-- -->';

/** A block, with the document that it is in. */
export type Placed = readonly [Block, Outline];

function sourceOf([{ start, end }, { text }]: Placed): string {
  return text.slice(start, end);
}

/** The line, with its prefix, that closes code or HTML left open at a block's end. Else `''`. */
export function closerOf([block, outline]: Placed): string {
  let last = block;
  // A blank line ends a quote, and all that is in it.
  while (last.isContainer && last.type !== 'blockQuote' && last.children.length > 0) {
    last = last.children.at(-1) as Block;
  }
  const { node } = last;
  let closer = '';
  if (node.type === 'codeBlock') closer = codeCloser(sourceOf([last, outline]), node.literal);
  else if (node.type === 'htmlBlock') closer = htmlCloser(node.literal);
  return closer && prefixAt(outline.text, last.start) + closer;
}

/** A block's text, with whatever it takes to end it there. */
export function closedSourceOf(placed: Placed): string {
  const [{ start, end, isContainer, type }, { text }] = placed;
  // An empty task is only one by the space after its box.
  const source = text.slice(start, isContainer || type === 'item' ? lineEnd(text, end) : end);
  const closer = closerOf(placed);
  return closer === '' ? source : `${source}\n${closer}`;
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
