// The source of unedited nodes, for where writing them anew would change what they are for.

import { containerMarker, mayHaveTags } from '../../../tree/model/tags.ts';
import type { Node } from '../../../tree/model/types.ts';
import { Margins } from '../../../tree/storage/margins.ts';
import { endOf, originalChildren, sourceOf, startOf } from '../../../tree/storage/original.ts';
import { findChanges } from './changes.ts';
import type { Labels } from './labels.ts';
import type { TextSpellings } from './text-spelling.ts';

/** Gives the source of parts of one tree. Each method gives null if the part has been edited. */
export class AsWritten {
  readonly #root: Node;
  readonly #labels: Labels;
  readonly #isSameSyntax: boolean;
  readonly #margins = new Margins();
  #isRootIntact: boolean | undefined;

  /** @param isSameSyntax Whether the output is for the syntax that the tree was parsed with. */
  constructor(root: Node, labels: Labels, isSameSyntax: boolean) {
    this.#root = root;
    this.#labels = labels;
    this.#isSameSyntax = isSameSyntax;
  }

  /** Whether a node's source still says what the node is. */
  isIntact(node: Node): boolean {
    if (!this.#isSameSyntax || sourceOf(node) !== sourceOf(this.#root)) return false;
    return findChanges(node, this.#labels).size === 0;
  }

  /**
   * A block's inline content, if the whole document is unedited and so is sure to read it back. That
   * is the way out for emphasis which parsed as it did only because of stray markers beside it.
   */
  content(block: Node): string | null {
    this.#isRootIntact ??= this.#root.type === 'document' && this.isIntact(this.#root);
    if (!this.#isRootIntact) return null;
    const source = contentOf(block);
    if (block.type === 'tableCell') return source.replaceAll('\\|', '|');
    return this.#margins.textOf(block, source).replace(/\n[ \t]+/g, '\n');
  }

  /**
   * A block's inline content, if it may have tags or markers, and no more than its words have
   * changed. Those are not escaped, so it has to be read back as a check.
   */
  contentWithTags(block: Node, spellings: TextSpellings): string | null {
    const source = contentOf(block);
    if (!mayHaveTags(source) && !containerMarker.test(source)) return null;
    const start = startOf(block.firstChild as Node);
    let content = '';
    let copied = 0;
    for (const node of findChanges(block, this.#labels)) {
      if (sourceOf(node) === null || originalChildren(node) !== null) return null;
      if (node.type !== 'text') continue;
      content += source.slice(copied, startOf(node) - start);
      for (const { literal, written } of spellings.of(node)) content += written ?? literal;
      copied = endOf(node) - start;
    }
    return this.#margins.textOf(block, content + source.slice(copied));
  }
}

function contentOf(block: Node): string {
  const { firstChild, lastChild } = block;
  if (firstChild === null || lastChild === null) return '';
  return sourceOf(block)?.text.slice(startOf(firstChild), endOf(lastChild)) ?? '';
}
