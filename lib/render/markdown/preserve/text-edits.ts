// Narrows the edit of a text to the part that differs, so that the rest keeps its spelling.

import type { Text } from '../../../tree/model/types.ts';
import { originalFields, startOf } from '../../../tree/storage/original.ts';
import type { Edit } from './rewriter.ts';

const token = /\\[!-/:-@[-`{-~]|&#?\w{1,32};|./suy;

/** What the option `smart` makes each character from. */
const smartSources: Readonly<Record<string, string>> = {
  '“': '"',
  '”': '"',
  '‘': "'",
  '’': "'",
  '…': '...',
  '–': '--',
  '—': '---',
};

/** Where in its source each unit of a text, and its end, comes from. Null if that is not plain. */
function offsetsOf(literal: string, source: string): number[] | null {
  const offsets: number[] = [];
  let at = 0;
  while (offsets.length < literal.length) {
    token.lastIndex = at;
    const [written = ''] = token.exec(source) ?? [];
    const character = String.fromCodePoint(literal.codePointAt(offsets.length) as number);
    const plain = smartSources[character];
    if (plain !== undefined && source.startsWith(plain, at)) {
      offsets.push(at);
      at += plain.length;
      continue;
    }
    const isEscape = written === `\\${character}`;
    const isReference = /^&./.test(written) && !literal.startsWith(written, offsets.length);
    if (!isEscape && !isReference && !written.startsWith(character)) return null;
    for (let unit = 0; unit < character.length; unit++) offsets.push(at);
    at += isEscape || isReference ? written.length : character.length;
  }
  return at === source.length ? [...offsets, at] : null;
}

/** The words of a parsed text that have changed: their range, and their new, unescaped text. */
export function changedWords(node: Text): Edit | null {
  const { literal } = node;
  const old = originalFields(node)?.literal;
  if (old === undefined) return null;
  const shortest = Math.min(old.length, literal.length);
  let head = 0;
  while (head < shortest && old[head] === literal[head]) head++;
  while (head > 0 && old[head - 1] !== ' ') head--;
  let tail = 0;
  while (head + tail < shortest && old.at(-1 - tail) === literal.at(-1 - tail)) tail++;
  while (tail > 0 && old.at(-tail) !== ' ') tail--;
  const offsets = head + tail > 0 ? offsetsOf(old, node.source as string) : null;
  if (offsets === null) return null;
  return {
    start: startOf(node) + (offsets[head] as number),
    end: startOf(node) + (offsets[old.length - tail] as number),
    text: literal.slice(head, literal.length - tail),
  };
}
