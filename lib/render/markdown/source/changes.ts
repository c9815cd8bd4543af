// Finds which nodes have been edited since they were parsed, and gives the source of those that
// have not.

import { containerMarker, mayHaveTags } from '../../../tree/model/template-tags.ts';
import type { Node } from '../../../tree/model/types.ts';
import { Margins } from '../../../tree/storage/margins.ts';
import {
  endOf,
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { descend, publish, stored } from '../../../tree/storage/stored.ts';
import type { Labels } from '../reading/labels.ts';
import type { TextSpellings } from './text-spelling.ts';

/** Whether a node is a reference whose label no longer leads to its URL and title. */
export function isDangling(node: Node, labels: Labels): boolean {
  if (node.type !== 'link' && node.type !== 'image') return false;
  return node.label !== null && !labels.resolves(node);
}

/** The nodes that were built or edited, or whose definition was, and all their ancestors. */
export function findChanges(root: Node, labels: Labels): Set<Node> {
  const changed = new Set<Node>();
  descend(stored(root), (each) => {
    const node = publish(each);
    const isEdited = sourceOf(node) === null || originalFields(node) || originalChildren(node);
    if (!isEdited && !isDangling(node, labels)) return;
    for (let at = node; !changed.has(at); at = at === root ? at : (at.parent as Node)) {
      changed.add(at);
    }
  });
  return changed;
}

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
   * The source of a block's inline content, if the whole document is unedited. Some emphasis pairs
   * up only because of stray markers near it, and copying is the one way to write that.
   */
  content(block: Node): string | null {
    this.#isRootIntact ??= this.#root.type === 'document' && this.isIntact(this.#root);
    if (!this.#isRootIntact) return null;
    const source = contentOf(block);
    if (block.type === 'tableCell') return source.replaceAll('\\|', '|');
    return this.#margins.textOf(block, source).replace(/\n[ \t]+/g, '\n');
  }

  /**
   * The source of a block's inline content, if it may hold a template tag and only its texts were
   * edited. The new words are not escaped, so the caller has to parse the result as a check.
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
