import type { Definition, Image, Link, Node } from '../../../tree/model/types.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';
import { descend, publish, stored } from '../../../tree/storage/stored.ts';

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

const longestLabel = 999;

/** The definitions in the tree that is being written. They are gathered on first use. */
export class Labels {
  readonly #root: Node;
  #definitions: Map<string, Node> | undefined;
  #hasEscapes = false;

  constructor(root: Node) {
    this.#root = root;
  }

  /** Whether a link's label leads to a definition of the link's own URL and title. */
  resolves({ label, url, title }: Link | Image): boolean {
    if (label === null || label.length > longestLabel) return false;
    const found = this.#all().get(normalizeLabel(writeLabel(label))) as Definition | undefined;
    return found?.url === url && found.title === title;
  }

  /** Whether plain text could name a definition or a footnote, once it is escaped and bracketed. */
  couldName(text: string): boolean {
    // Part of a document may be put among any definitions.
    if (this.#root.type !== 'document') return true;
    const all = this.#all();
    return all.size > 0 && (this.#hasEscapes || all.has(normalizeLabel(text.replace(/^\^ /, '^'))));
  }

  #all(): Map<string, Node> {
    if (this.#definitions !== undefined) return this.#definitions;
    const all = new Map<string, Node>();
    descend(stored(this.#root), (each) => {
      const node = publish(each);
      let label: string;
      if (node.type === 'definition') label = writeLabel(node.label);
      else if (node.type === 'footnoteDefinition') label = `^${writeFootnoteLabel(node.label)}`;
      else return;
      const key = normalizeLabel(label);
      if (!all.has(key)) all.set(key, node);
      this.#hasEscapes ||= /\\|&#/.test(key);
    });
    this.#definitions = all;
    return all;
  }
}
