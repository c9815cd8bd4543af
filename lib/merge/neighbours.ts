// What a block does to the one that follows it.

import { lineEndAt } from '../parse/lines.ts';
import { missingEnd, missingFence, openingFence } from '../parse/unclosed.ts';
import type { Block, Outline } from './outline.ts';
import { prefixAt } from './prefixes.ts';

/** Stands between blocks that a blank line would not keep apart. */
export const separator = '<!-- -->';

/** A block, with the document that it is in. */
export type Placed = readonly [Block, Outline];

function sourceOf([{ start, end }, { text }]: Placed): string {
  return text.slice(start, end);
}

/** A blank line ends a quote and all that is in it, and so does a multiline quote's own fence. */
const quotes: readonly string[] = ['blockQuote', 'alert', 'multilineBlockQuote'];

function missingLine(placed: Placed): string {
  const [{ node, children, line, endLine }] = placed;
  switch (node.type) {
    case 'codeBlock':
      return missingFence(sourceOf(placed), node.literal);
    case 'mathBlock':
      return missingFence(sourceOf(placed), node.literal && `${node.literal}\n`);
    case 'htmlBlock':
      return missingEnd(node.literal) ?? '';
    case 'multilineBlockQuote': {
      const source = sourceOf(placed);
      const isClosed = endLine > (children.at(-1)?.endLine ?? line) && />[ \t]*$/.test(source);
      return isClosed ? '' : (/^>+/.exec(source)?.[0] ?? '');
    }
    default:
      return '';
  }
}

/** The line, with its prefix, that closes what is left open at a block's end. Else `''`. */
export function closerOf([block, outline]: Placed): string {
  let last = block;
  while (last.isContainer && !quotes.includes(last.type) && last.children.length > 0) {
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

function isIndentedCode(placed: Placed): boolean {
  return placed[0].type === 'codeBlock' && openingFence(sourceOf(placed)) === '';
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
