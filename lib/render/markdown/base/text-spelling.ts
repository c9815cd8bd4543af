// How the text of a tree was spelled in its source, also after it has been edited or split.

import { requireHeap } from '../../../engine/heap.ts';
import type { Node, Text } from '../../../tree/model/types.ts';
import { originalChildren, originalFields, sourceOf } from '../../../tree/storage/original.ts';
import { descend, publish, stored } from '../../../tree/storage/stored.ts';
import type { Reader } from './reader.ts';
import { matchWords } from './word-diff.ts';

/** A stretch of a text: plain characters, or one escape, reference or smart sign. */
export interface Spelled {
  readonly literal: string;
  /** Its source, or null if it is new. */
  readonly written: string | null;
}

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

const heapBytesPerStretch = 100;
const escapeOrReference = /\\[!-/:-@[-`{-~]|&#?\w{1,32};/y;

/** What is written at an offset for the character at another, unless it stands for itself. */
function signAt(source: string, at: number, character: string, reader: Reader): Spelled | null {
  if (source[at] !== '\\' && source[at] !== '&') {
    if (source[at] === character) return null;
    const written = source[at] === '\0' ? '\0' : smartSources[character];
    return written && source.startsWith(written, at) ? { literal: character, written } : null;
  }
  escapeOrReference.lastIndex = at;
  const [written] = escapeOrReference.exec(source) ?? [];
  if (written === undefined) return null;
  const literal = written[0] === '&' ? reader.outline(`x${written}`).slice(1) : written.slice(1);
  return literal === written ? null : { literal, written };
}

/** A parsed text as it was, in stretches. What cannot be found in its source counts as new. */
function spellingOf(node: Text, reader: Reader): Spelled[] {
  const { literal } = originalFields(node) ?? node;
  const source = node.source as string;
  if (source === literal) return [{ literal, written: literal }];
  // Each escape or reference makes two stretches, and is longer than what it stands for.
  requireHeap(Math.min(source.length - literal.length, literal.length) * 2 * heapBytesPerStretch);
  const parts: Spelled[] = [];
  let [at, index, copied] = [0, 0, 0];
  const addPlain = (): void => {
    const plain = literal.slice(copied, index);
    if (plain !== '') parts.push({ literal: plain, written: plain });
  };
  while (index < literal.length) {
    let sign = signAt(source, at, literal[index] as string, reader);
    // A table takes the backslash off a pipe before the escapes are read.
    if (literal[index] === '|' && source.startsWith('\\\\|', at))
      sign = { literal: '|', written: '\\\\|' };
    if (sign !== null && literal.startsWith(sign.literal, index)) {
      addPlain();
      parts.push(sign);
      at += (sign.written as string).length;
      index += sign.literal.length;
      copied = index;
    } else if (source[at++] !== literal[index++]) return [{ literal, written: null }];
  }
  addPlain();
  return parts;
}

/** Reads a list of stretches from start to end, by the length of their text. */
class Tape {
  readonly #parts: readonly Spelled[];
  #index = 0;
  #offset = 0;

  constructor(parts: readonly Spelled[]) {
    this.#parts = parts;
  }

  take(length: number): Spelled[] {
    const taken: Spelled[] = [];
    for (let left = length; left > 0; ) {
      const part = this.#parts[this.#index] as Spelled;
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
function respell(old: readonly Spelled[], text: string): Spelled[] {
  if (old.length === 0) return [{ literal: text, written: null }];
  const tape = new Tape(old);
  const parts: Spelled[] = [];
  let [read, copied] = [0, 0];
  for (const { from, to, length } of matchWords(old.map((it) => it.literal).join(''), text)) {
    tape.take(from - read);
    parts.push({ literal: text.slice(copied, to), written: null });
    for (const part of tape.take(length)) parts.push(part);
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
  readonly #ofNewTexts = new Map<Node, readonly Spelled[]>();
  /** The nearest parsed ancestor of each built node that has been asked about. */
  readonly #hosts = new Map<Node, Node | null>();

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  of(node: Text): readonly Spelled[] {
    if (sourceOf(node) !== null) {
      const old = spellingOf(node, this.#reader);
      return originalFields(node) === null ? old : respell(old, node.literal);
    }
    if (!this.#ofNewTexts.has(node)) this.#compare(this.#hostOf(node));
    return this.#ofNewTexts.get(node) ?? [{ literal: node.literal, written: null }];
  }

  #hostOf(node: Node): Node | null {
    const built: Node[] = [];
    let at = node.parent;
    for (; at !== null && sourceOf(at) === null && !this.#hosts.has(at); at = at.parent)
      built.push(at);
    const host = at !== null && sourceOf(at) === null ? (this.#hosts.get(at) ?? null) : at;
    for (const each of built) this.#hosts.set(each, host);
    return host !== null && stored(host).kind.content === 'inlines' ? host : null;
  }

  /** A parsed node's new texts may be pieces of those that it has lost or cut. */
  #compare(host: Node | null): void {
    if (host === null) return;
    const lost = (originalChildren(host) ?? []).filter(
      (child) => child.parent !== host || (child.type === 'text' && originalFields(child) !== null),
    );
    const children: readonly Node[] = host.children;
    const added = textsIn(
      children.filter((child) => sourceOf(child) === null),
      false,
    );
    const old = textsIn(lost, true).flatMap((text) => spellingOf(text, this.#reader));
    const tape = new Tape(respell(old, added.map((text) => text.literal).join('')));
    for (const text of added) this.#ofNewTexts.set(text, tape.take(text.literal.length));
  }
}
