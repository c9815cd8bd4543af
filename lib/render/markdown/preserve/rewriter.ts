// Writes the nodes that `preserve` cannot edit where they stand. The unchanged nodes inside them
// still keep their source.

import type { Node } from '../../../tree/model/types.ts';
import { type Margins, markerOf } from '../../../tree/storage/margins.ts';
import { originalParent, sourceOf } from '../../../tree/storage/original.ts';
import { stored } from '../../../tree/storage/stored.ts';
import { numberOf, signOf } from '../blocks/lists.ts';
import { isInline, isTight, lastLeafOf } from '../blocks/spacing.ts';
import { excessOf } from '../gfm/tables.ts';
import { Lines } from '../output/lines.ts';
import { closingBracketOf, isUnclosed, wasIndented } from '../source/spelling.ts';
import type { Context, Writer } from '../types.ts';
import { TreeWriter } from '../writer.ts';

/** How much of a top-level block is written anew. Each step is taken when the one before fails. */
export const Fallback = {
  /** Only the changed nodes. */
  none: 0,
  /** Also the rest of their lines, and blank lines that part blocks or keep a list loose. */
  lines: 1,
  /** Also the plain text of the changed paragraphs, headings and cells. */
  text: 2,
  /** All but the unchanged blocks that hold no other blocks. */
  containers: 3,
  all: 4,
} as const;

/** Writes the new and the changed nodes of one tree. */
export class Rewriter {
  readonly writer: Writer;
  readonly changed: ReadonlySet<Node>;
  readonly lineEnd: string;
  readonly margins: Margins;
  fallback: number = Fallback.none;

  constructor(context: Context, changed: ReadonlySet<Node>, lineEnd: string) {
    this.writer = new TreeWriter(context);
    this.writer.keep = (node) => this.#keep(node);
    this.writer.lines = new Lines(context, lineEnd);
    this.margins = context.margins;
    this.changed = changed;
    this.lineEnd = lineEnd;
  }

  /** Sibling blocks behind a margin, without the first line's margin and the last line's end. */
  blocks(first: Node, stop: Node | null, margin: string): string {
    const { writer, lineEnd } = this;
    writer.lines = new Lines(writer.context, lineEnd, margin);
    writer.blocks(first, stop);
    return writer.lines.text.slice(margin.length, -lineEnd.length);
  }

  /** Inline content for a parsed block, with that block's margin after each line end. */
  indented(text: string, block: Node): string {
    if (!text.includes('\n')) return text;
    const margin = this.margins.inside(block);
    this.writer.context.limits.checkLength(text.split('\n').length * margin.length);
    return text.replaceAll('\n', this.lineEnd + margin);
  }

  #keep(node: Node): string | null {
    if (this.fallback === Fallback.all || this.changed.has(node)) return null;
    if (isInline(node)) return this.#keepInline(node);
    if (
      this.fallback === Fallback.containers &&
      (lastLeafOf(node) !== node || node.type === 'table')
    ) {
      return null;
    }
    if (this.fallback >= Fallback.text && hasBrackets(node)) return null;
    return this.#fits(node) ? this.margins.textOf(node) : null;
  }

  #keepInline(node: Node): string | null {
    const { type } = node;
    if (this.fallback >= Fallback.containers || type === 'softBreak' || type === 'lineBreak')
      return null;
    const isBracketed = (type === 'link' || type === 'image') && closingBracketOf(node) >= 0;
    if (this.fallback > Fallback.none && !isBracketed) return null;
    const text = this.margins.textOf(node);
    if (!text.includes('\\|')) return text;
    // The pipes of a cell are escaped when it is finished, so they must not have a backslash yet.
    if (isFromCell(node)) return text.replaceAll('\\|', '|');
    return node.closest('tableCell') === null ? text : null;
  }

  /** Whether a block's own text still works between its new neighbours. */
  #fits(node: Node): boolean {
    const { writer } = this;
    // A list from elsewhere takes on the nesting of the list that it replaces.
    const old = writer.replacedList?.list;
    if (old && sourceOf(node) !== sourceOf(old) && nestedListIn(node) !== null) return false;
    switch (node.type) {
      case 'htmlBlock':
        return false;
      case 'codeBlock':
        return !wasIndented(node) && !isUnclosed(node);
      case 'thematicBreak':
        return node.parent?.type !== 'item';
      case 'heading':
        return !isTight(node.parent) || node.source?.[0] === '#';
      case 'list':
        return [node.previous, node.next].every(
          (it) => signOf(it, writer) !== signOf(node, writer),
        );
      case 'item': {
        const list = node.parent;
        if (list?.type !== 'list') return true;
        const isInPlace =
          !list.ordered || markerOf(node)?.digits === numberOf(node, list, writer.context);
        const isSpaced = node.firstChild?.next && list !== originalParent(node);
        return isInPlace && !isSpaced && markerOf(node)?.sign === signOf(list, writer);
      }
      case 'tableRow':
        if (node.previous === null) return false;
        // In a wider table, the cells that the parser dropped would show.
        return (
          excessOf(node) === '' || node.children.length === node.parent?.firstChild?.children.length
        );
      case 'tableCell':
        return node.source !== '' && !node.source?.endsWith('\\');
      default:
        return true;
    }
  }
}

/** The first list in a node that starts on a line of its own inside an item. */
export function nestedListIn(node: Node): Node | null {
  return node.find(
    (it) => it !== node && it.type === 'list' && it.parent?.type === 'item' && it.previous !== null,
  );
}

/** Whether a block has plain brackets, which a new definition can turn into a link. */
export function hasBrackets(node: Node): boolean {
  if (stored(node).typeInfo.content !== 'inlines') return false;
  return node.find((each) => each.type === 'text' && each.literal.includes(']')) !== null;
}

function isFromCell(node: Node): boolean {
  let at: Node | null = node;
  while (at !== null && isInline(at)) at = originalParent(at);
  return at?.type === 'tableCell';
}
