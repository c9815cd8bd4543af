// Writes the labels of references and footnotes, and finds the definition that a label leads to.

import { HeapBudget, heapBytes } from '../../../engine/heap.ts';
import { parsedWith } from '../../../parse/parse.ts';
import { longestLabel } from '../../../schema/constants.ts';
import type { Definition, Image, Link, Node } from '../../../tree/model/types.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';
import { descend, publish, type StoredNode, stored } from '../../../tree/storage/stored.ts';

/** A label as it is written: on one line, and with no bracket that would end it. */
export function writeLabel(label: string): string {
  return label
    .replace(/[ \t\r\n]+/g, (space) => (/[\r\n]/.test(space) ? ' ' : space))
    .replace(/\\.|[[\]\\]/gs, (found) => (found.length === 1 ? `\\${found}` : found))
    .replace(/^\^(?=\S+$)/, '\\^');
}

/** A footnote's label as it is written. It can hold no space and no bracket, even escaped. */
export function writeFootnoteLabel(label: string): string {
  return label.replace(/[ \t\r\n\v\f\]]|\[(?=.)|\\$/g, encodeURIComponent);
}

function writtenLabelOf(node: Node): string | null {
  if (node.type === 'definition') return writeLabel(node.label);
  return node.type === 'footnoteDefinition' ? `^${writeFootnoteLabel(node.label)}` : null;
}

/** The definitions in the tree that is being written. They are gathered on first use. */
export class Labels {
  readonly #root: Node;
  #definitions: Map<string, Node> | undefined;
  #hasEscapes = false;
  readonly #numbers = new Map<Node, number>();

  constructor(root: Node) {
    this.#root = root;
  }

  /** Whether all definitions are known. Part of a document may later be put among any others. */
  get areComplete(): boolean {
    return this.#root.type === 'document';
  }

  /** Whether a link's label leads to a definition of the link's own URL and title. */
  resolves({ label, url, title }: Link | Image): boolean {
    if (label === null || label.length > longestLabel) return false;
    const found = this.#all().get(normalizeLabel(writeLabel(label))) as Definition | undefined;
    return found?.url === url && found.title === title;
  }

  /** Whether `[text]` could be read as a reference or a footnote. */
  couldName(text: string): boolean {
    if (!this.areComplete) return true;
    const all = this.#all();
    return all.size > 0 && (this.#hasEscapes || all.has(normalizeLabel(text.replace(/^\^ /, '^'))));
  }

  /** Stand-ins for the definitions that some Markdown could refer to, with a URL for each label. */
  definitionsFor(markdown: string): string {
    if (!markdown.includes(']') || this.#all().size === 0) return '';
    const lines = new Map<Node, string>();
    for (const [, label = ''] of markdown.matchAll(/\[(?=((?:[^[\]\\]|\\.){1,999})\])/gs)) {
      const found = this.#all().get(normalizeLabel(label));
      if (found === undefined || lines.has(found)) continue;
      lines.set(found, `[${writtenLabelOf(found)}]: /${this.#numberOf(found)}\n\n`);
    }
    return [...lines.values()].join('');
  }

  #numberOf(definition: Node): number {
    if (!this.#numbers.has(definition)) this.#numbers.set(definition, this.#numbers.size);
    return this.#numbers.get(definition) as number;
  }

  #all(): Map<string, Node> {
    if (this.#definitions !== undefined) return this.#definitions;
    const all = new Map<string, Node>();
    const heap = new HeapBudget();
    const gather = (each: StoredNode): void => {
      const node = publish(each);
      const label = writtenLabelOf(node);
      if (label === null) return;
      heap.spend(heapBytes.node);
      const key = normalizeLabel(label);
      if (!all.has(key)) all.set(key, node);
      this.#hasEscapes ||= /\\|&#/.test(key);
    };
    descend(stored(this.#root), gather);
    // A snippet that was parsed with `context` can also use the definitions of that document.
    const context = this.#root.type === 'document' ? parsedWith(this.#root)?.context : undefined;
    if (context) descend(stored(context), gather);
    this.#definitions = all;
    return all;
  }
}
