// Writes the labels of references and footnotes, and finds the definition that a label leads to.

import { type AnyDefinition, indexDefinitions, type Lender } from '../../../parse/context.ts';
import { parsedWith } from '../../../parse/parse.ts';
import { longestLabel } from '../../../schema/constants.ts';
import type { Definition, Image, Link, Node } from '../../../tree/model/types.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';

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

function writtenLabelOf({ type, label }: AnyDefinition): string {
  return type === 'definition' ? writeLabel(label) : writeFootnoteLabel(label);
}

/** The definitions in the tree that is being written. They are gathered on first use. */
export class Labels {
  readonly #root: Node;
  #definitions: Map<string, AnyDefinition> | undefined;
  #hasEscapes = false;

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

  /**
   * Lends the definitions to a parse that checks some output. Each gets its label for a URL, since
   * the real one may be long, and would be copied for every block that is checked.
   */
  readonly lender: Lender = (key) => {
    const node = this.#all().get(key);
    return node?.type === 'definition' ? { type: 'definition', url: key, title: '' } : node;
  };

  #all(): Map<string, AnyDefinition> {
    if (this.#definitions !== undefined) return this.#definitions;
    // A snippet that was parsed with `context` can also use the definitions of that document.
    const context = this.areComplete ? parsedWith(this.#root)?.context : undefined;
    const all = indexDefinitions(context ? [this.#root, context] : [this.#root], writtenLabelOf);
    this.#hasEscapes = [...all.keys()].some((key) => /\\|&#/.test(key));
    this.#definitions = all;
    return all;
  }
}
