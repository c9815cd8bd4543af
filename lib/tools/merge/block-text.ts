// A block's text when it moves to another document. It needs the prefix of its new containers, such
// as `> ` or an item's indentation, and anything that it leaves open must be closed.

import { anyLineEnd, lineEndAt, lineStartAt } from '../../parse/lines.ts';
import { missingEnd, missingFence } from '../../parse/unclosed.ts';
import { traitsOf } from '../../tree/storage/stored.ts';
import type { Block, BlockTree } from './block.ts';

/** The prefix of the later lines of a block that starts at an offset. After `> - ` it is `>   `. */
export function prefixAt(text: string, offset: number): string {
  return text
    .slice(lineStartAt(text, offset), offset)
    .replace(/\[\^[^\]]*\]:[ \t]*/g, '    ')
    .replace(/\[.\][ \t]*/gu, '')
    .replace(/[^>\t]/g, ' ');
}

function widthOf(space: string, from: number): number {
  let column = from;
  for (const character of space) column += character === '\t' ? 4 - (column % 4) : 1;
  return column;
}

/** Takes a prefix off a line. A lazy continuation line may have only part of it, or none. */
function withoutPrefix(line: string, prefix: string): string {
  if (line.startsWith(prefix)) return line.slice(prefix.length);
  let at = 0;
  let quoted = 0;
  for (let next = prefix.indexOf('>'); next >= 0; next = prefix.indexOf('>', quoted)) {
    while (line[at] === ' ' || line[at] === '\t') at++;
    if (line[at] !== '>') return line.slice(at);
    at++;
    quoted = next + 1;
  }
  let column = widthOf(line.slice(0, at), 0);
  const wanted = column + widthOf(prefix, 0) - widthOf(prefix.slice(0, quoted), 0);
  while (column < wanted && (line[at] === ' ' || line[at] === '\t')) {
    column = widthOf(line[at++] as string, column);
  }
  return ' '.repeat(Math.max(column - wanted, 0)) + line.slice(at);
}

/** Exchanges the prefix and the line end of every line but the first. */
export function reindent(source: string, from: string, to: string, eol: string): string {
  const lines = source.split(anyLineEnd);
  if (from === to) return lines.join(eol);
  const blank = to.trimEnd();
  return lines
    .map((line, index) => {
      if (index === 0) return line;
      const rest = withoutPrefix(line, from);
      return rest === '' ? blank : to + rest;
    })
    .join(eol);
}

/** Stands between blocks that a blank line would not keep apart. */
export const separator = '<!-- -->';

/** A block, with the document that it is in. */
export type Located = readonly [Block, BlockTree];

function sourceOf([{ start, end }, { text }]: Located): string {
  return text.slice(start, end);
}

function missingLine(located: Located): string {
  const [{ node }] = located;
  switch (node.type) {
    case 'codeBlock':
      return missingFence(sourceOf(located), node.literal);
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
export function closerOf([block, tree]: Located): string {
  let last = block;
  while (last.isContainer && !endsItsContent(last.node) && last.children.length > 0) {
    last = last.children.at(-1) as Block;
  }
  const closer = missingLine([last, tree]);
  return closer && prefixAt(tree.text, last.start) + closer;
}

/** A block's text, with whatever it takes to end it there. */
export function closedSourceOf(located: Located): string {
  const [{ start, end, isContainer, type }, { text }] = located;
  // The rest of the line is kept, since an empty task `- [ ] ` is a task only with its last space.
  const source = text.slice(start, isContainer || type === 'item' ? lineEndAt(text, end) : end);
  const closer = closerOf(located);
  return closer === '' ? source : `${source}\n${closer}`;
}
