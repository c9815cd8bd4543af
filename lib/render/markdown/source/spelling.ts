// Reads from the source what the tree does not record: which marker, fence or brackets a parsed
// node was written with.

import { foreignRangesOf } from '../../../foreign/ranges.ts';
import { missingEnd, missingFence } from '../../../parse/unclosed.ts';
import { firstOverlap } from '../../../tree/model/ranges.ts';
import type { Image, Link, Node } from '../../../tree/model/types.ts';
import { markerOf } from '../../../tree/storage/margins.ts';
import {
  endOf,
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/stored.ts';

/** The first character of a node's source, or an empty string if it was built. */
export function firstCharacterOf(node: Node): string {
  return sourceOf(node)?.text[startOf(node)] ?? '';
}

/** Whether a node is a code block that was written without fences. */
export function wasIndented(node: Node): boolean {
  return node.type === 'codeBlock' && /[ \t]/.test(firstCharacterOf(node));
}

/**
 * Whether a parsed code or HTML block lacks its closing line. It would swallow a block that was
 * added after it.
 */
export function isUnclosed(node: Node): boolean {
  if (node.type === 'htmlBlock') return Boolean(missingEnd(node.literal));
  if (node.type !== 'codeBlock') return false;
  return missingFence(node.source ?? '', (originalFields(node) ?? node).literal) !== '';
}

/** Where the text of a parsed link ends, or -1 if it is an autolink. */
export function closingBracketOf(node: Link | Image): number {
  const { text = '' } = sourceOf(node) ?? {};
  if (node.type === 'link' && text[startOf(node)] !== '[') return -1;
  const last = originalChildren(node)?.at(-1) ?? (originalChildren(node) ? null : node.lastChild);
  return text.indexOf(']', last === null ? startOf(node) : endOf(last));
}

/**
 * The source of a link from its `]` on, if its target holds a template tag, as in
 * `[a](/b '{{ "c" }}')`. Other quotes would break the tag. Null if it was edited or spans lines.
 */
export function templateTargetOf(node: Link | Image): string | null {
  const source = sourceOf(node);
  if (source === null || originalFields(node) !== null) return null;
  const [start, end] = [closingBracketOf(node), endOf(node)];
  if (start < 0 || !firstOverlap(foreignRangesOf(source).spans, start, end)) return null;
  const written = source.text.slice(start, end);
  return /[\r\n]|\\\|/.test(written) ? null : written;
}

const blankLineAbove = /(?<=(?:\n|\r(?!\n))([ \t>]*)(?:\r\n?|\n)([ \t>]*))/y;

/** Whether a parsed block had a blank line above it. */
export function hadBlankLineAbove(node: Node): boolean {
  blankLineAbove.lastIndex = startOf(node);
  const [, above, margin = ''] = blankLineAbove.exec(sourceOf(node)?.text ?? '') ?? [];
  // A line with more quote markers than the block's own belongs to the block above.
  return above !== undefined && above.split('>').length <= margin.split('>').length;
}

/** Whether two parsed blocks are lists with one bullet or delimiter, which would become one. */
function haveSameMarker(above: Node | null, below: Node): boolean {
  if (above?.type !== 'list' || below.type !== 'list') return false;
  return markerOf(above)?.sign === markerOf(below)?.sign;
}

/**
 * Whether two parsed blocks would be read as one even with a blank line between them, as two lists
 * with the same bullet are.
 */
export function joinsAcrossBlankLine(above: Node, below: Node): boolean {
  if (!wasIndented(below)) return haveSameMarker(above, below);
  return above.type === 'footnoteDefinition' || traitsOf(above).isList || wasIndented(above);
}

const typesWithChoice: readonly string[] = ['list', 'emphasis', 'strong', 'codeBlock'];

/** Counts the markers that a tree was written with, so that new nodes can follow the commonest. */
export class PrevailingMarkers {
  readonly #root: Node;
  #counts: Map<string, number> | undefined;

  constructor(root: Node) {
    this.#root = root;
  }

  /** The choice that nodes of a type had most often. The first choice wins a tie. */
  choose<Marker extends string>(type: Node['type'], ...choices: [Marker, ...Marker[]]): Marker {
    this.#counts ??= this.#count();
    const uses = (marker: Marker): number => this.#counts?.get(type + marker) ?? 0;
    return choices.reduce((best, marker) => (uses(marker) > uses(best) ? marker : best));
  }

  #count(): Map<string, number> {
    const counts = new Map<string, number>();
    // A set, since a node that was moved may be met again.
    const nodes = new Set([this.#root]);
    for (const node of nodes) {
      if (typesWithChoice.includes(node.type)) {
        const key = node.type + firstCharacterOf(node);
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      const referenceType = node.type === 'link' && (originalFields(node) ?? node).referenceType;
      if (referenceType)
        counts.set(`link${referenceType}`, (counts.get(`link${referenceType}`) ?? 0) + 1);
      for (const child of originalChildren(node) ?? node) nodes.add(child);
    }
    return counts;
  }
}
