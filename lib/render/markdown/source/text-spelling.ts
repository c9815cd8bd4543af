// Finds the escapes and character references that a text had in its source, also after the text has
// been edited or split. If `a &amp; b` is edited to say "a & c", it is written `a &amp; c`.

import { heapBytes, requireHeap } from '../../../engine/heap.ts';
import type { Node, Text } from '../../../tree/model/types.ts';
import { originalChildren, originalFields, sourceOf } from '../../../tree/storage/original.ts';
import { descend, publish, stored } from '../../../tree/storage/stored.ts';
import type { Reader } from '../reading/reader.ts';
import { matchWords } from './word-diff.ts';

/**
 * A slice of a text: plain characters, or one escape, character reference or smart punctuation
 * mark.
 */
export interface Slice {
  readonly literal: string;
  /** Its source, or null if it is new. */
  readonly written: string | null;
}

/** For each character that the option `smart` produces, the source that it is produced from. */
const smartSources: Readonly<Record<string, string>> = {
  '“': '"',
  '”': '"',
  '‘': "'",
  '’': "'",
  '…': '...',
  '–': '--',
  '—': '---',
};

const escapeOrReference = /\\[!-/:-@[-`{-~]|&#?\w{1,32};/y;

/**
 * The escape, reference or smart punctuation at an offset of the source that gave `character`. Null
 * if the character is written as itself.
 */
function escapeAt(source: string, at: number, character: string, reader: Reader): Slice | null {
  if (source[at] !== '\\' && source[at] !== '&') {
    if (source[at] === character) return null;
    const written = source[at] === '\0' ? '\0' : smartSources[character];
    return written && source.startsWith(written, at) ? { literal: character, written } : null;
  }
  escapeOrReference.lastIndex = at;
  const [written] = escapeOrReference.exec(source) ?? [];
  if (written === undefined) return null;
  const literal = written[0] === '&' ? reader.describe(`x${written}`).slice(1) : written.slice(1);
  return literal === written ? null : { literal, written };
}

/**
 * Divides a text, as it was parsed, into slices. If its source does not match it, all of it counts
 * as new.
 */
function spellingOf(node: Text, reader: Reader): Slice[] {
  const { literal } = originalFields(node) ?? node;
  const source = node.source as string;
  if (source === literal) return [{ literal, written: literal }];
  // Each escape or reference adds two slices. It is longer than what it stands for, so the
  // difference in length bounds their number.
  requireHeap(Math.min(source.length - literal.length, literal.length) * 2 * heapBytes.smallObject);
  const parts: Slice[] = [];
  let [at, index, copied] = [0, 0, 0];
  const addPlain = (): void => {
    const plain = literal.slice(copied, index);
    if (plain !== '') parts.push({ literal: plain, written: plain });
  };
  while (index < literal.length) {
    let special = escapeAt(source, at, literal[index] as string, reader);
    // A table takes the backslash off a pipe before the escapes are read.
    if (literal[index] === '|' && source.startsWith('\\\\|', at))
      special = { literal: '|', written: '\\\\|' };
    if (special !== null && literal.startsWith(special.literal, index)) {
      addPlain();
      parts.push(special);
      at += (special.written as string).length;
      index += special.literal.length;
      copied = index;
    } else if (source[at++] !== literal[index++]) return [{ literal, written: null }];
  }
  addPlain();
  return parts;
}

/**
 * Takes slices off the front of a list by the length of their text, and cuts one where it has to.
 */
class SliceReader {
  readonly #parts: readonly Slice[];
  #index = 0;
  #offset = 0;

  constructor(parts: readonly Slice[]) {
    this.#parts = parts;
  }

  take(length: number): Slice[] {
    const taken: Slice[] = [];
    for (let left = length; left > 0; ) {
      const part = this.#parts[this.#index] as Slice;
      const literal = part.literal.slice(this.#offset, this.#offset + left);
      const written = part.written === part.literal ? literal : null;
      taken.push(literal.length === part.literal.length ? part : { literal, written });
      left -= literal.length;
      this.#offset += literal.length;
      if (this.#offset < part.literal.length) break;
      this.#index++;
      this.#offset = 0;
    }
    return taken;
  }
}

/** A new version of a text, in which what it shares with the old one is spelled as it was. */
function respell(old: readonly Slice[], text: string): Slice[] {
  if (old.length === 0) return [{ literal: text, written: null }];
  const slices = new SliceReader(old);
  const parts: Slice[] = [];
  let [read, copied] = [0, 0];
  for (const { from, to, length } of matchWords(old.map((it) => it.literal).join(''), text)) {
    slices.take(from - read);
    parts.push({ literal: text.slice(copied, to), written: null });
    for (const part of slices.take(length)) parts.push(part);
    read = from + length;
    copied = to + length;
  }
  parts.push({ literal: text.slice(copied), written: null });
  return parts;
}

function textsIn(nodes: readonly Node[], isParsed: boolean): Text[] {
  const texts: Text[] = [];
  for (const top of nodes) {
    descend(stored(top), (each) => {
      const node = publish(each);
      if (node.type === 'text' && (sourceOf(node) !== null) === isParsed) texts.push(node);
    });
  }
  return texts;
}

/** The spelling of the texts in one tree. */
export class TextSpellings {
  readonly #reader: Reader;
  readonly #ofNewTexts = new Map<Node, readonly Slice[]>();
  /** The nearest parsed ancestor of each built node that has been asked about. */
  readonly #parsedAncestors = new Map<Node, Node | null>();

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  of(node: Text): readonly Slice[] {
    if (sourceOf(node) !== null) {
      const old = spellingOf(node, this.#reader);
      return originalFields(node) === null ? old : respell(old, node.literal);
    }
    if (!this.#ofNewTexts.has(node)) this.#compare(this.#parsedAncestorOf(node));
    return this.#ofNewTexts.get(node) ?? [{ literal: node.literal, written: null }];
  }

  #parsedAncestorOf(node: Node): Node | null {
    const built: Node[] = [];
    let at = node.parent;
    for (; at !== null && sourceOf(at) === null && !this.#parsedAncestors.has(at); at = at.parent)
      built.push(at);
    const ancestor =
      at !== null && sourceOf(at) === null ? (this.#parsedAncestors.get(at) ?? null) : at;
    for (const each of built) this.#parsedAncestors.set(each, ancestor);
    return ancestor !== null && stored(ancestor).typeInfo.content === 'inlines' ? ancestor : null;
  }

  /**
   * `replaceText` splits a text by replacing it with new nodes. So the new texts in a parsed node
   * are compared with the texts that it has lost, and take their spelling where they match.
   */
  #compare(ancestor: Node | null): void {
    if (ancestor === null) return;
    const lost = (originalChildren(ancestor) ?? []).filter(
      (child) =>
        child.parent !== ancestor || (child.type === 'text' && originalFields(child) !== null),
    );
    const children: readonly Node[] = ancestor.children;
    const added = textsIn(
      children.filter((child) => sourceOf(child) === null),
      false,
    );
    const old = textsIn(lost, true).flatMap((text) => spellingOf(text, this.#reader));
    const slices = new SliceReader(respell(old, added.map((text) => text.literal).join('')));
    for (const text of added) this.#ofNewTexts.set(text, slices.take(text.literal.length));
  }
}
