// What a block does to the one that follows it.

import { lineEndAt } from '../../parse/lines.ts';
import { missingEnd, missingFence } from '../../parse/unclosed.ts';
import { traitsOf } from '../../tree/storage/stored.ts';
import type { Block, Outline } from './block.ts';
import { prefixAt } from './prefixes.ts';

/** Stands between blocks that a blank line would not keep apart. */
export const separator = '<!-- -->';

/** A block, with the document that it is in. */
export type Placed = readonly [Block, Outline];

function sourceOf([{ start, end }, { text }]: Placed): string {
  return text.slice(start, end);
}

function missingLine(placed: Placed): string {
  const [{ node }] = placed;
  switch (node.type) {
    case 'codeBlock':
      return missingFence(sourceOf(placed), node.literal);
    case 'htmlBlock':
      return missingEnd(node.literal) ?? '';
    default:
      return traitsOf(node).missingCloser?.(node) ?? '';
  }
}

/** A blank line ends a quote and all that is in it, and so does a container's own fence. */
function endsItsContent(node: Block['node']): boolean {
  const { quote, isFenced } = traitsOf(node);
  return quote !== undefined || isFenced === true;
}

/** The line, with its prefix, that closes what is left open at a block's end. Else `''`. */
export function closerOf([block, outline]: Placed): string {
  let last = block;
  while (last.isContainer && !endsItsContent(last.node) && last.children.length > 0) {
    last = last.children.at(-1) as Block;
  }
  const closer = missingLine([last, outline]);
  return closer && prefixAt(outline.text, last.start) + closer;
}

/** A block's text, with whatever it takes to end it there. */
export function closedSourceOf(placed: Placed): string {
  const [{ start, end, isContainer, type }, { text }] = placed;
  // An empty task is only one by the space after its box.
  const source = text.slice(start, isContainer || type === 'item' ? lineEndAt(text, end) : end);
  const closer = closerOf(placed);
  return closer === '' ? source : `${source}\n${closer}`;
}
