// How a parsed node was spelled, where the tree does not say.

import type { Node } from '../../../tree/model/types.ts';
import { sourceOf, startOf } from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/traits.ts';

/** The first character of a node's source, or an empty string if it was built. */
export function firstCharacterOf(node: Node): string {
  return sourceOf(node)?.text[startOf(node)] ?? '';
}

/** Whether a node is a code block that was written without fences. */
export function wasIndented(node: Node): boolean {
  return node.type === 'codeBlock' && /[ \t]/.test(firstCharacterOf(node));
}

/** A list item's marker as it was written. */
interface Marker {
  /** Empty for a bullet. */
  readonly digits: string;
  /** The bullet, or the delimiter after the digits. */
  readonly sign: string;
  /** The columns from the marker's start to the item's content. */
  readonly width: number;
}

const markerPattern = /(\d*)([-+*.)])( {1,4}(?=\S)|\t)?/y;

/** The marker of a parsed item, or of the first item that a parsed list had. */
export function markerOf(node: Node | null): Marker | null {
  if (node?.type !== 'list' && node?.type !== 'item') return null;
  markerPattern.lastIndex = startOf(node);
  const [, digits = '', sign, space = ' '] = markerPattern.exec(sourceOf(node)?.text ?? '') ?? [];
  if (sign === undefined) return null;
  const length = digits.length + 1;
  return { digits, sign, width: length + (space === '\t' ? 4 - (length % 4) : space.length) };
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
