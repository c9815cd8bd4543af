// Turns the changes of a parsed document into edits of its source.

import type { Node } from '../../../tree/model/types.ts';
import { markerOf } from '../../../tree/storage/margins.ts';
import {
  endOf,
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { isNode, stored } from '../../../tree/storage/stored.ts';
import { numberOf } from '../blocks/lists.ts';
import { isInline, lastLeafOf } from '../blocks/spacing.ts';
import { applyEdits, type Edit } from '../output/lines.ts';
import { isUnclosed, joinsAcrossBlankLine, wasIndented } from '../source/spelling.ts';
import { keepsHeader, patchDelimiterRow, patchFields } from './fields.ts';
import {
  compareChildren,
  fillBlockGap,
  fillInlineGap,
  type Gap,
  type InlineBlock,
  partBlocks,
} from './gaps.ts';
import { Fallback, hasBrackets, type Rewriter } from './rewriter.ts';

/** What is left to do: an edit to make, a gap to fill, or a node to look into. */
type Step = Edit | (() => Step[]);

/** Whether a block's text would mean something else between its present neighbours. */
function clashes(node: Node, old: readonly Node[], index: number): boolean {
  const { previous, next } = node;
  if (next !== null && index === old.length - 1 && isUnclosed(node)) return true;
  if (previous === (old[index - 1] ?? null)) return false;
  if (previous === null) return false;
  const followsContainer = wasIndented(node) && lastLeafOf(previous) !== previous;
  return followsContainer || joinsAcrossBlankLine(previous, node);
}

/**
 * The unchanged children that `Fallback.lines` also writes anew: the inlines on a changed line, or
 * the last item of a loose list, which brings back a blank line.
 */
function affectedChildren(parent: Node, old: readonly Node[], changed: ReadonlySet<Node>): Node[] {
  if (parent.type === 'list') {
    return parent.tight || !changed.has(parent) ? [] : parent.children.slice(1).slice(-1);
  }
  if (stored(parent).typeInfo.content !== 'inlines' || isInline(parent)) return [];
  const oldIndexes = new Map(old.map((node, index) => [node, index]));
  const isTouched = (node: Node): boolean => {
    const index = oldIndexes.get(node) ?? -1;
    if (index < 0 || changed.has(node)) return true;
    return node.previous !== (old[index - 1] ?? null) || node.next !== (old[index + 1] ?? null);
  };
  const lines: Node[][] = [[]];
  for (const child of parent.children) {
    if (child.matches(['softBreak', 'lineBreak'])) lines.push([]);
    else lines.at(-1)?.push(child);
  }
  return lines.filter((line) => line.some(isTouched)).flat();
}

/** Edits one document's source. */
export class Splicer {
  readonly #rewriter: Rewriter;
  readonly #fallbackOf: (block: Node) => number;

  /** @param fallbackOf How much of each top-level block to write anew. */
  constructor(rewriter: Rewriter, fallbackOf: (block: Node) => number) {
    this.#rewriter = rewriter;
    this.#fallbackOf = fallbackOf;
  }

  /** The edited source. The document had children, and still has. */
  apply(document: Node): string {
    return applyEdits(sourceOf(document)?.text ?? '', this.#edits(document));
  }

  *#edits(document: Node): Iterable<Edit> {
    const { limits } = this.#rewriter.writer.context;
    const steps = this.#children(document, null).reverse();
    let added = 0;
    for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
      if (typeof step === 'function') {
        for (const inner of step().reverse()) steps.push(inner);
      } else {
        added += step.text.length;
        limits.checkLength(added);
        yield step;
      }
    }
  }

  /** Whether a child's text can be edited where it is. If not, the child is written anew. */
  #canStay(node: Node, fallback: number): boolean {
    if (fallback >= Fallback.containers) return false;
    const digits = this.#renumbering(node);
    // A longer or shorter number moves the item's other lines.
    if (digits !== null && digits.text.length !== digits.end - digits.start) return false;
    const isChanged = this.#rewriter.changed.has(node);
    const { content } = stored(node).typeInfo;
    if (fallback === Fallback.text && node.type === 'tableRow' && node.children.some(hasBrackets)) {
      return false;
    }
    if (fallback === Fallback.text && content === 'inlines' && (isChanged || hasBrackets(node))) {
      return false;
    }
    if (!isChanged) return true;
    if (node.type === 'text' && fallback > Fallback.none) return false;
    const old = originalChildren(node);
    if (old !== null && (old.length === 0 || node.firstChild === null)) return false;
    if (
      node.type === 'table' &&
      !(keepsHeader(node) && this.#canStay(node.firstChild as Node, fallback))
    ) {
      return false;
    }
    if (node.type === 'tableRow') {
      return old === null && node.children.every((cell) => this.#canStay(cell, fallback));
    }
    // The box of a task stands before its first paragraph only.
    if (node.type === 'item' && old !== null && (originalFields(node) ?? node).checked !== null) {
      if (node.firstChild?.type !== 'paragraph' || old[0]?.type !== 'paragraph') return false;
    }
    return patchFields(node, this.#rewriter) !== null;
  }

  /** The edit of an item's number, if it needs another. */
  #renumbering(node: Node): Edit | null {
    const list = node.parent;
    if (node.type !== 'item' || list?.type !== 'list' || !list.ordered) return null;
    const old = markerOf(node)?.digits ?? '';
    const text = numberOf(node, list, this.#rewriter.writer.context);
    return text === old ? null : { start: startOf(node), end: startOf(node) + old.length, text };
  }

  #node(node: Node, inlineBlock: InlineBlock | null): Step[] {
    const own = patchFields(node, this.#rewriter) ?? [];
    if (node.type === 'link' || node.type === 'image') {
      return [...this.#children(node, inlineBlock && { ...inlineBlock, inLink: true }), ...own];
    }
    const steps = this.#children(node, inlineBlock);
    if (node.type === 'table') steps.splice(1, 0, ...patchDelimiterRow(node));
    return [...own, ...steps];
  }

  #children(parent: Node, outer: InlineBlock | null): Step[] {
    const rewriter = this.#rewriter;
    const old: readonly Node[] = originalChildren(parent) ?? parent.children;
    const [first] = old;
    if (first === undefined) return [];
    const range = { start: startOf(first), end: endOf(old.at(-1) as Node) };
    const inlineBlock =
      outer ?? (isInline(first) ? { block: parent, ...range, inLink: false } : null);
    const { fallback } = rewriter;
    const fallbackOf = parent.type === 'document' ? this.#fallbackOf : (): number => fallback;
    const clashing = new Set(
      inlineBlock ? null : old.filter((node, index) => clashes(node, old, index)),
    );
    if (fallback === Fallback.lines) {
      for (const child of affectedChildren(parent, old, rewriter.changed)) clashing.add(child);
    }
    const canStay = (child: Node): boolean =>
      !clashing.has(child) && this.#canStay(child, fallbackOf(child));

    const fill = (gap: Gap): Step[] => {
      if (inlineBlock !== null) return [fillInlineGap(gap, inlineBlock, rewriter)];
      rewriter.fallback = parent.type === 'document' ? Fallback.none : fallback;
      for (let node = gap.added; node !== null && node !== gap.after; node = node.next) {
        rewriter.fallback = Math.max(rewriter.fallback, fallbackOf(node));
      }
      return [fillBlockGap(parent, gap, rewriter)];
    };
    const holdsBlocks = stored(parent).typeInfo.content === 'blocks';
    const mayJoin = (block: Node): boolean =>
      holdsBlocks && rewriter.changed.has(block) && fallbackOf(block) > Fallback.none;
    return compareChildren(parent, old, canStay).map((part, index, parts) => () => {
      if (!isNode(part)) return fill(part);
      rewriter.fallback = fallbackOf(part);
      const isDirty = rewriter.fallback >= Fallback.text && inlineBlock === null;
      const steps = rewriter.changed.has(part) || isDirty ? this.#node(part, inlineBlock) : [];
      const above = parts[index - 1];
      if (isNode(above) && (mayJoin(above) || mayJoin(part))) {
        return [...partBlocks(above, part, rewriter), ...steps];
      }
      const digits = this.#renumbering(part);
      return digits === null ? steps : [digits, ...steps];
    });
  }
}
