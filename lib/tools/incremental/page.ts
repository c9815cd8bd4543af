// Joins the HTML of a text's segments into blocks, and works out the update for what has changed.

import { FootnoteSection } from './footnotes.ts';
import { StringList } from './string-list.ts';
import { countCommonStart, type Update } from './update.ts';

/** The fields of a segment that `Page` uses. */
export interface Fragment {
  /** Empty if it shows nothing. */
  readonly html: string;
  /** The index of the segment in which its block starts. That is its own, unless it continues one. */
  readonly blockStart: number;
}

/** The index after the last fragment of the block that has this one. */
function endOfBlock(fragments: readonly Fragment[], index: number): number {
  const { blockStart } = fragments[index] as Fragment;
  let end = index + 1;
  while (end < fragments.length && (fragments[end] as Fragment).blockStart === blockStart) end++;
  return end;
}

/**
 * The blocks that the caller has been given. A long block is never read or copied here, so an
 * update costs the fragments that have changed, and a pointer for each block that follows them.
 */
export class Page {
  readonly footnotes: FootnoteSection = new FootnoteSection();
  readonly #sendsPatches: boolean;
  /** The HTML of every block but the footnote section. */
  readonly #blocks: string[] = [];
  /** The HTML of each fragment in the last update. */
  readonly #sent = new StringList();
  /** For each fragment that starts a block, or would if it had HTML: the index of that block. */
  readonly #blockIndexes: number[] = [];
  /** The fragments that may have changed since the last update. */
  #noted: number[] = [];
  /** From this fragment on, the blocks have to be listed anew. */
  #firstReplaced = 0;

  constructor(sendsPatches: boolean) {
    this.#sendsPatches = sendsPatches;
  }

  /** Says that the fragment at an index may have new HTML. */
  noteChange(index: number): void {
    this.#noted.push(index);
  }

  /** Says that the fragments from an index on have been replaced, as after a cut. */
  noteReplacement(index: number): void {
    this.#firstReplaced = Math.min(this.#firstReplaced, index);
  }

  /** @param endsLine Whether the last fragment ends with a line feed. The footnotes need one. */
  update(fragments: readonly Fragment[], endsLine: boolean): Update {
    const hadFootnotes = this.footnotes.html !== '';
    const hasNewFootnotes = this.footnotes.apply();
    const gap = endsLine ? '' : '\n';
    const section = this.footnotes.html === '' ? '' : gap + this.footnotes.html;
    const bodyUpdate = this.#updateBody(fragments);
    if (bodyUpdate !== undefined) {
      if (section !== '') bodyUpdate.blocks.push(section);
      return bodyUpdate;
    }

    const from = this.#blocks.length;
    if (section === '') return this.#toUpdate(from, 0, []);
    if (!hasNewFootnotes) return this.#toUpdate(from + 1, 0, []);
    if (!this.#sendsPatches || !hadFootnotes) return this.#toUpdate(from, 0, [section]);
    const [keep, rest] = this.footnotes.lastPatch();
    return this.#toUpdate(from, gap.length + keep, [rest]);
  }

  /** The update for all but the footnotes, or undefined if none of those blocks changes. */
  #updateBody(fragments: readonly Fragment[]): Update | undefined {
    const sent = this.#sent;
    const changed = this.#noted.filter(
      (index) =>
        index < fragments.length && (fragments[index] as Fragment).html !== sent.get(index),
    );
    if (changed.length > 1) changed.sort((a, b) => a - b);
    this.#noted = [];
    const first = changed[0] ?? fragments.length;
    const oldHtml = sent.get(first);
    const oldCount = this.#blocks.length;
    this.#applyChanges(fragments, changed);

    if (first === fragments.length) {
      const count = this.#blocks.length;
      return count === oldCount ? undefined : this.#toUpdate(count, 0, []);
    }
    const { html, blockStart } = fragments[first] as Fragment;
    const from = this.#blockIndexes[blockStart] as number;
    const blocks = this.#blocks.slice(from);
    if (!this.#sendsPatches) return { from, blocks };
    const common = countCommonStart(oldHtml, html);
    const keep = sent.join(blockStart, first).length + common;
    if (keep > 0)
      blocks[0] = html.slice(common) + sent.join(first + 1, endOfBlock(fragments, first));
    return { from, keep, blocks };
  }

  /** @param changed The indexes of the fragments whose HTML is new, in order. */
  #applyChanges(fragments: readonly Fragment[], changed: readonly number[]): void {
    const [sent, blocks, blockIndexes] = [this.#sent, this.#blocks, this.#blockIndexes];
    sent.truncate(fragments.length);
    for (const index of changed) {
      const { html } = fragments[index] as Fragment;
      // A block that appears or vanishes moves those after it.
      if (html === '' || sent.get(index) === '') this.noteReplacement(index);
      sent.set(index, html);
    }

    const firstReplaced = this.#firstReplaced;
    this.#firstReplaced = Number.POSITIVE_INFINITY;
    let end = 0;
    for (const index of changed) {
      if (index < end || index >= firstReplaced) continue;
      const { blockStart } = fragments[index] as Fragment;
      end = endOfBlock(fragments, index);
      blocks[blockIndexes[blockStart] as number] = sent.join(blockStart, end);
    }

    if (firstReplaced >= fragments.length) return;
    blocks.length = blockIndexes[(fragments[firstReplaced] as Fragment).blockStart] ?? 0;
    for (let index = firstReplaced; index < fragments.length; index = end) {
      const { blockStart } = fragments[index] as Fragment;
      end = endOfBlock(fragments, index);
      blockIndexes[blockStart] = blocks.length;
      const block = sent.join(blockStart, end);
      if (block !== '') blocks.push(block);
    }
  }

  #toUpdate(from: number, keep: number, blocks: string[]): Update {
    return this.#sendsPatches ? { from, keep, blocks } : { from, blocks };
  }
}
