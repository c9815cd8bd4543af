// Finds the top-level blocks that are not Markdown to the tool which builds the site: front matter
// while that syntax is off, and a template tag that runs over several blocks.

import { findFencedLines } from '../../../foreign/front-matter.ts';
import { TagFinder } from '../../../tree/model/template-tags.ts';
import type { Node } from '../../../tree/model/types.ts';
import { endOf, sourceOf, startOf } from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/stored.ts';
import type { AsWritten } from './changes.ts';
import { isUnclosed } from './spelling.ts';

/** Blocks that are written as they were, up to and including `last`. */
export interface ForeignBlocks {
  readonly last: Node;
  readonly source: string;
}

/** Where the front matter that a text seems to start with ends, or -1. */
function frontMatterEnd(text: string): number {
  const fenced = findFencedLines(text);
  if (fenced === undefined) return -1;
  // Prose between two rules starts with neither a key nor a comment.
  const [line = ''] = /\S.*/.exec(fenced.literal) ?? [];
  return /^$|^[#[{]|:(?:\s|$)|=/.test(line) ? fenced.end : -1;
}

/** Where the tag ends that starts a line of a paragraph and runs past it, or -1. */
function openTagEnd(paragraph: Node, finder: TagFinder): number {
  return finder.tagRunningPast({ start: startOf(paragraph), end: endOf(paragraph) })?.end ?? -1;
}

/** The runs of such blocks that have not been edited, by their first. */
export function findForeignBlocks(root: Node, asWritten: AsWritten): Map<Node, ForeignBlocks> {
  const found = new Map<Node, ForeignBlocks>();
  const source = root.type === 'document' ? sourceOf(root) : null;
  if (source === null) return found;
  const { text } = source;
  const finder = new TagFinder(text);
  /** How far the source has been searched. A block that has moved up or down may lie before it. */
  let searched = 0;
  for (let first: Node | null = root.firstChild; first !== null; first = first.next) {
    if (sourceOf(first) !== source || startOf(first) < searched) continue;
    const isTop = first.previous === null && startOf(first) <= 1 && !traitsOf(first).isPreamble;
    let end = isTop ? frontMatterEnd(text) : -1;
    if (end < 0 && first.type === 'paragraph') end = openTagEnd(first, finder);
    searched = Math.max(end, endOf(first));
    if (end < 0) continue;

    let last: Node = first;
    let isIntact = asWritten.isIntact(first);
    while (isIntact && endOf(last) < end) {
      const next: Node | null = last.next;
      isIntact = next !== null && asWritten.isIntact(next) && startOf(next) >= endOf(last);
      if (next === null || !isIntact) break;
      isIntact = text.slice(endOf(last), startOf(next)).trim() === '';
      last = next;
      // The paragraph that closes one tag may open another.
      if (last.type === 'paragraph' && endOf(last) >= end)
        end = Math.max(end, openTagEnd(last, finder));
    }
    if (!isIntact || isUnclosed(last)) continue;
    found.set(first, { last, source: text.slice(startOf(first), endOf(last)) });
    searched = endOf(last);
  }
  return found;
}
