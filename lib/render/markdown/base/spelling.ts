// How a parsed node was spelled, where the tree does not say.

import { missingEnd, missingFence } from '../../../parse/unclosed.ts';
import type { Image, Link, Node } from '../../../tree/model/types.ts';
import { markerOf } from '../../../tree/storage/margins.ts';
import {
  endOf,
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/traits.ts';

/** The first character of a node's source, or an empty string if it was built. */
export function firstCharacterOf(node: Node): string {
  return sourceOf(node)?.text[startOf(node)] ?? '';
}

/** Whether a node is a code block that was written without fences. */
export function wasIndented(node: Node): boolean {
  return node.type === 'codeBlock' && /[ \t]/.test(firstCharacterOf(node));
}

/**
 * Whether a parsed block ends in a fence or an HTML block that only the end of its container
 * closed.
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
 * The source of a link or a definition from some offset on, if it is one line and its target has a
 * brace. Escapes and quotes decide there what a template engine makes of it.
 */
export function templateTargetOf(
  node: Node & { url: string; title: string },
  from: () => number,
): string | null {
  if (!node.url.includes('{') && !node.title.includes('{')) return null;
  const source = sourceOf(node);
  if (source === null || originalFields(node) !== null || from() < 0) return null;
  const written = source.text.slice(from(), endOf(node));
  return /[\r\n]|\\\|/.test(written) ? null : written;
}

/** Whether two parsed blocks are lists with one bullet or delimiter, which would become one. */
function haveSameMarker(above: Node | null, below: Node): boolean {
  if (above?.type !== 'list' || below.type !== 'list') return false;
  return markerOf(above)?.sign === markerOf(below)?.sign;
}

/** Whether a parsed block, as it was written, would join another even after a blank line. */
export function joinsAcrossBlankLine(above: Node, below: Node): boolean {
  if (!wasIndented(below)) return haveSameMarker(above, below);
  return above.type === 'footnoteDefinition' || traitsOf(above).isList || wasIndented(above);
}
