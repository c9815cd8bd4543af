// A margin is what a node's containers put before each of its lines in the source. In `> - a`, the
// margin of the paragraph is `> ` and two spaces.

import type { Fence, Node } from '../model/types.ts';
import { originalParent, sourceOf, startOf } from './original.ts';
import { stored, traitsOf } from './stored.ts';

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

interface Margin {
  /** The margin up to its last quote marker and the space after that. */
  readonly quotes: string;
  /** The columns of indentation that follow. */
  readonly indent: number;
}

const noMargin: Margin = { quotes: '', indent: 0 };

/** The margin of a block's container, widened by the block's own indentation. */
function marginAt(node: Node, outer: Margin): Margin {
  const text = sourceOf(node)?.text ?? '';
  const start = startOf(node);
  let at = start;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  const isAfterQuote = text[at - 1] === '>';
  if (at > 0 && !isAfterQuote && !'\r\n\ufeff'.includes(text[at - 1] as string)) return outer;
  let indent = 0;
  for (const space of text.slice(isAfterQuote ? at + 1 : at, start)) {
    indent += space === '\t' ? 4 - (indent % 4) : 1;
  }
  return { quotes: outer.quotes, indent: Math.max(indent, outer.indent) };
}

/** The margin of a container's content, given the margin around the container. */
function marginInside(node: Node, outer: Margin): Margin {
  const { quotes, indent } = outer;
  if (node.type === 'footnoteDefinition') return { quotes, indent: indent + 4 };
  if (node.type === 'item') {
    return { quotes, indent: marginAt(node, outer).indent + (markerOf(node)?.width ?? 2) };
  }
  const { hangingMarker, quote } = traitsOf(node);
  if (hangingMarker !== undefined) {
    const [marker = '  '] = hangingMarker.exec(node.source ?? '') ?? [];
    return { quotes, indent: marginAt(node, outer).indent + marker.length };
  }
  return quote === 'prefixed' ? { quotes: `${quotes}${' '.repeat(indent)}> `, indent: 0 } : outer;
}

function spell({ quotes, indent }: Margin): string {
  return quotes + ' '.repeat(indent);
}

/** Takes a margin off a line. A lazy continuation line may have only part of it, or none. */
function strip(line: string, margin: string): string {
  let rest = line;

  for (let column = 0; column < margin.length; column++) {
    if (rest[0] === '\t') rest = ' '.repeat(4 - (column % 4)) + rest.slice(1);
    const [taken] = (margin[column] === '>' ? /^ {0,3}>/ : /^ /).exec(rest) ?? [];
    if (taken !== undefined) rest = rest.slice(taken.length);
    else if (rest[0] !== '>') break;
    else if (!margin.includes('>', column)) break;
  }
  return rest;
}

/** The margins of parsed nodes, each worked out once. */
export class Margins {
  readonly #known = new Map<Node, Margin>();

  /** What a new line inside a parsed node starts with. */
  inside(node: Node): string {
    return spell(this.#inside(node));
  }

  /** What a new line starts with to align with the start of a parsed block. */
  before(node: Node): string {
    return spell(marginAt(node, this.#inside(originalParent(node))));
  }

  /** A node's source, or a part of it, without margins and with line feeds as line ends. */
  textOf(node: Node, source: string = node.source as string): string {
    if (!/[\r\n]/.test(source)) return source;
    // The later lines of these blocks are indented relative to their first line, so the block's own
    // indentation comes off too.
    const isAnchored =
      node.type === 'list' ||
      node.type === 'item' ||
      node.type === 'codeBlock' ||
      traitsOf(node).hangingMarker !== undefined;
    const margin = isAnchored ? this.before(node) : spell(this.#inside(originalParent(node)));
    const lines = source.split(/\r\n?|\n/);
    return lines.map((line, index) => (index === 0 ? line : strip(line, margin))).join('\n');
  }

  #inside(node: Node | null): Margin {
    const unknown: Node[] = [];
    let at = node;
    for (; at !== null && !this.#known.has(at); at = originalParent(at)) unknown.push(at);
    let margin = (at && this.#known.get(at)) ?? noMargin;
    for (const container of unknown.reverse()) {
      if (stored(container).typeInfo.content === 'blocks') margin = marginInside(container, margin);
      this.#known.set(container, margin);
    }
    return margin;
  }
}

/** The fence that opens a code block, or `''` if the block is indented. */
export function openingFence(source: string): string {
  return /^(?:`{3,}|~{3,})/.exec(source)?.[0] ?? '';
}

/** The fence that a code block was opened with, or null if it was indented or built. */
export function fenceOf(node: Node): Fence | null {
  const fence = openingFence(node.source ?? '');
  if (fence === '') return null;
  const margins = new Margins();
  const indent = margins.before(node).length - margins.inside(originalParent(node) ?? node).length;
  return { character: fence[0] as Fence['character'], length: fence.length, indent };
}
