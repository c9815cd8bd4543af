// Measures a tree, for the default of `maxOutputBytes`.
//
// Any number of links can repeat one definition's URL and title, so a small document can make a huge
// tree. A long string of that kind is therefore counted once, and crosses to the core once.

import { HeapBudget, heapBytes } from '../../engine/heap.ts';
import { unshare } from '../../engine/unshare.ts';
import { shortestSharedString } from '../../schema/constants.ts';
import { recordLayout } from '../../schema/nodes.ts';
import type { Source } from '../model/source.ts';
import { normalizeLabel } from './labels.ts';
import { parsedFrom } from './original.ts';
import type { StoredNode } from './stored.ts';

/** Measures nodes for the default of `maxOutputBytes`, and finds the strings that they repeat. */
export class TreeMeasure {
  #nodes = 0;
  #builtNodes = 0;
  #length = 0;
  /** The length of the strings of the records that were copied. */
  #copiedLength = 0;
  #source: Source | null = null;
  #sourceBytes = 0;
  /**
   * The long strings seen so far, by slot and label. The string itself would be a slow key, since V8
   * gives all very long strings of one length the same hash.
   */
  #shared: Map<string, { readonly text: string; readonly offset: number }> | undefined;

  /** The size of the source, unless edits have made the tree far larger than that. */
  get size(): number {
    const content = this.#length + this.#copiedLength + this.#builtNodes * recordLayout.size;
    const own = Math.max(this.#nodes, content);
    // The same source can be a link's text, label and URL, so an unedited tree may hold it three times.
    return own <= 3 * this.#sourceBytes ? this.#sourceBytes : own;
  }

  addNode(node: StoredNode): void {
    this.#nodes++;
    if (node.location !== null && node.location === this.#source) return;
    this.#source = parsedFrom(node);
    if (this.#source === null) this.#builtNodes++;
    else this.#sourceBytes = Math.max(this.#sourceBytes, this.#source.byteLength);
  }

  /** Counts records that cross as they were parsed, with no node, and the length of their strings. */
  addCopied(count: number, length: number): void {
    this.#nodes += count;
    this.#copiedLength += length;
  }

  /** Counts a string, and returns its offset in the pool. A repeated one gets its earlier offset. */
  addString(node: StoredNode, slot: number, text: string, length = text.length): number {
    const offset = this.#length;
    if (length >= shortestSharedString && (node.type === 'link' || node.type === 'image')) {
      const key = slot + normalizeLabel(node.string2);
      this.#shared ??= new Map();
      const known = this.#shared.get(key);
      if (known?.text === text) return known.offset;
      this.#shared.set(key, { text, offset });
    }
    this.#length += length;
    return offset;
  }

  /** Adds a node with all its strings. */
  add(node: StoredNode): void {
    this.addNode(node);
    this.addString(node, 0, node.string0);
    this.addString(node, 1, node.string1);
    this.addString(node, 2, node.string2);
  }
}

/** Copies a tree's strings so that they do not keep its input alive. A repeated one is copied once. */
export class StringCopier {
  readonly #heap = new HeapBudget();
  readonly #measure = new TreeMeasure();
  /** The copies of long strings, by the offset that the measure gave them. */
  readonly #copies = new Map<number, string>();

  copy(node: StoredNode, slot: number, text: string): string {
    const offset =
      text.length < shortestSharedString ? -1 : this.#measure.addString(node, slot, text);
    const known = offset < 0 ? undefined : this.#copies.get(offset);
    if (known !== undefined) return known;
    this.#heap.spend(text.length * heapBytes.character);
    const copy = unshare(text);
    if (offset >= 0) this.#copies.set(offset, copy);
    return copy;
  }
}
