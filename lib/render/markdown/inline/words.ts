// Writes nodes that have no delimiters, such as `:smile:`, `@name` and `#1`. The parser finds them
// in plain text, so the characters beside them decide whether they are read back.

import type { NodeType } from '../../../tree/model/kinds.ts';
import type { Node } from '../../../tree/model/types.ts';
import { emptyComment, type Reader } from '../reading/reader.ts';
import type { Check, Cursor, Writer } from '../types.ts';

/** What the parser finds in one word of some Markdown. */
interface Reading {
  markdown: string;
  readonly start: number;
  readonly end: number;
  /** The nodes in the word, by the offset at which each starts. */
  readonly nodes: ReadonlyMap<number, { readonly type: NodeType; readonly end: number }>;
}

const plainStart = /(?<=(?:^|[ \n])\(?)/y;
const plainEnd = /[.,:;!?)]?(?:[ \n]|$)/y;

// One word can hold any number of nodes, so it is parsed once for all of them.
const lastReadings = new WeakMap<Reader, Reading>();

/** The character before a cursor, or a space if its text starts there. */
export function characterBefore({ text, at, start }: Cursor): string {
  return at > start ? (text[at - 1] as string) : ' ';
}

/** Whether the parser makes a node of a word that stands alone. */
export function isMarkup(word: string, { context }: Writer): boolean {
  return context.dialect.reader.describe(word) !== word;
}

/** Reads the word around a range. That may hold a space, as the reference `bug 12` does. */
function readWordAt(markdown: string, at: number, upTo: number, reader: Reader): Reading {
  const last = lastReadings.get(reader);
  if (last !== undefined && last.start <= at && upTo <= last.end && last.markdown === markdown) {
    // V8 compares equal strings character by character unless they are the same object, so keep
    // the caller's.
    last.markdown = markdown;
    return last;
  }
  const isInWord = (index: number): boolean => !' \n'.includes(markdown[index] ?? ' ');
  let [start, end] = [at, upTo];
  while (isInWord(start - 1)) start--;
  while (isInWord(end)) end++;

  const head = 'x ';
  const shift = start - head.length;
  const nodes = new Map<number, { type: NodeType; end: number }>();
  for (const { type, position } of reader.parse(head + markdown.slice(start, end)).walk()) {
    if (position)
      nodes.set(position.start.offset + shift, { type, end: position.end.offset + shift });
  }
  const reading = { markdown, start, end, nodes };
  lastReadings.set(reader, reading);
  return reading;
}

function checkOf({ type }: Node, { context }: Writer): Check {
  return (markdown, start, end) => {
    plainStart.lastIndex = start;
    plainEnd.lastIndex = end;
    if (plainStart.test(markdown) && plainEnd.test(markdown)) return true;
    const found = readWordAt(markdown, start, end, context.dialect.reader).nodes.get(start);
    return found?.type === type && found.end === end;
  };
}

const isLeafWith = (node: Node | null, edge: RegExp): boolean =>
  node?.firstChild === null && edge.test(node.textContent);

/**
 * Writes a node as one word. If it would run into a neighbour, an empty comment separates the two.
 */
export function writeWord(node: Node, word: string, writer: Writer): void {
  const { tokens } = writer;
  if (tokens.attempt(node, word, checkOf(node, writer))) return;
  if (isLeafWith(node.previous, /\S$/)) tokens.verbatim(emptyComment);
  tokens.verbatim(word);
  if (isLeafWith(node.next, /^\S/)) tokens.verbatim(emptyComment);
}
