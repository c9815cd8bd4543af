// What shortcodes and references share: they are found in plain text, by what stands around them.

import type { Node } from '../../tree/types.ts';
import { emptyComment } from '../html.ts';
import type { Check, Spot } from '../syntax.ts';
import type { Writer } from '../writer.ts';

/** How far the parser looks around a match. */
const reach = 256;

/** The character before a spot, or a space if its text starts there. */
export function characterBefore({ text, at, start }: Spot): string {
  return at > start ? (text[at - 1] as string) : ' ';
}

/** Whether the parser makes a node of a word that stands alone. */
export function isMarkup(word: string, { context }: Writer): boolean {
  return context.dialect.reader.outline(word) !== word;
}

function checkOf({ type }: Node, { context }: Writer): Check {
  return (markdown, start, end) => {
    const before = markdown.slice(Math.max(0, start - reach), start);
    const lead = before.slice(Math.max(before.lastIndexOf(' '), before.lastIndexOf('\n')) + 1);
    const [tail = ''] = markdown.slice(end, end + reach).split(/[ \n]/, 1);
    if (/^\(?$/.test(lead) && /^[.,:;!?)]?$/.test(tail)) return true;
    const head = `x ${lead}`;
    return context.dialect.reader
      .parse(head + markdown.slice(start, end) + tail)
      .findAll(type)
      .some(
        ({ position }) =>
          position?.start.offset === head.length &&
          position.end.offset === head.length + end - start,
      );
  };
}

const isLeafWith = (node: Node | null, edge: RegExp): boolean =>
  node?.firstChild === null && edge.test(node.textContent);

/** Writes such a node. If it would run into a neighbour, an empty comment parts the two. */
export function writeWord(node: Node, word: string, writer: Writer): void {
  const { run } = writer;
  if (run.attempt(node, word, checkOf(node, writer))) return;
  if (isLeafWith(node.previous, /\S$/)) run.verbatim(emptyComment);
  run.verbatim(word);
  if (isLeafWith(node.next, /^\S/)) run.verbatim(emptyComment);
}
