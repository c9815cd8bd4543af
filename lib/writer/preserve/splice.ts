// Turns the changes of a parsed document into edits of its source.

import { isNode, stored } from '../../tree/node.ts';
import { endOf, originalChildren, originalFields, sourceOf, startOf } from '../../tree/original.ts';
import type { Node } from '../../tree/types.ts';
import { isInline, lastLeafOf } from '../spacing.ts';
import { markerOf, wasIndented } from '../spelling.ts';
import { fillBlockGap } from './block-gaps.ts';
import { patchFields } from './fields.ts';
import { compareChildren, type Gap } from './gaps.ts';
import { fillInlineGap, fillWords, type Host } from './inline-gaps.ts';
import { Care, type Edit, hasBrackets, isUnclosed, type Rewriter } from './rewriter.ts';
import { keepsHeader, patchDelimiterRow } from './table-edits.ts';
import { changedWords } from './text-edits.ts';

/** What is left to do: an edit to make, a gap to fill, or a node to look into. */
type Step = Edit | (() => Step[]);

/** Whether a block's text would mean something else between its present neighbours. */
function clashes(node: Node, old: readonly Node[], place: number): boolean {
  const { previous, next, parent } = node;
  if (next !== null && place === old.length - 1 && isUnclosed(node)) return true;
  if (previous === (old[place - 1] ?? null)) return false;
  if (node.type === 'item') {
    // The first item's number is the list's.
    const digits = markerOf(node)?.digits;
    return (
      previous === null &&
      parent?.type === 'list' &&
      parent.ordered &&
      Number(digits) !== parent.start
    );
  }
  if (node.type === 'list') {
    return previous?.type === 'list' && markerOf(previous)?.sign === markerOf(node)?.sign;
  }
  return (
    wasIndented(node) &&
    previous !== null &&
    (wasIndented(previous) || lastLeafOf(previous) !== previous)
  );
}

/** Edits one document's source. */
export class Splicer {
  readonly #rewriter: Rewriter;
  readonly #careOf: (block: Node) => number;

  /** @param careOf How much of each top-level block to keep. */
  constructor(rewriter: Rewriter, careOf: (block: Node) => number) {
    this.#rewriter = rewriter;
    this.#careOf = careOf;
  }

  /** The edited source. The document had children, and still has. */
  apply(document: Node): string {
    const { text: source = '' } = sourceOf(document) ?? {};
    const { limits } = this.#rewriter.writer.context;
    const steps = this.#children(document, null).reverse();
    let output = '';
    let copied = 0;
    for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
      if (typeof step === 'function') {
        for (const inner of step().reverse()) steps.push(inner);
      } else {
        limits.checkLength(output.length + step.text.length);
        output += source.slice(copied, step.start) + step.text;
        copied = Math.max(copied, step.end);
      }
    }
    return output + source.slice(copied);
  }

  /** Whether a child's text can be edited where it is. If not, the child is written anew. */
  #canStay(node: Node, care: number): boolean {
    if (care >= Care.leaves) return false;
    const isChanged = this.#rewriter.changed.has(node);
    const { content } = stored(node).kind;
    if (care === Care.markup && node.type === 'tableRow' && node.children.some(hasBrackets)) {
      return false;
    }
    if (care === Care.markup && content === 'inlines' && (isChanged || hasBrackets(node))) {
      return false;
    }
    if (!isChanged) return true;
    if (node.type === 'text') return changedWords(node) !== null;
    const old = originalChildren(node);
    if (old !== null && (old.length === 0 || node.firstChild === null)) return false;
    if (
      node.type === 'table' &&
      !(keepsHeader(node) && this.#canStay(node.firstChild as Node, care))
    ) {
      return false;
    }
    if (node.type === 'tableRow') {
      return old === null && node.children.every((cell) => this.#canStay(cell, care));
    }
    // The box of a task stands before its first paragraph only.
    if (node.type === 'item' && old !== null && (originalFields(node) ?? node).checked !== null) {
      if (node.firstChild?.type !== 'paragraph' || old[0]?.type !== 'paragraph') return false;
    }
    return patchFields(node, this.#rewriter) !== null;
  }

  #node(node: Node, host: Host | null): Step[] {
    if (node.type === 'text') {
      return [fillWords(node, changedWords(node) as Edit, host as Host, this.#rewriter)];
    }
    const own = patchFields(node, this.#rewriter) ?? [];
    if (node.type === 'link' || node.type === 'image') {
      return [...this.#children(node, host && { ...host, inLink: true }), ...own];
    }
    const steps = this.#children(node, host);
    if (node.type === 'table') steps.splice(1, 0, ...patchDelimiterRow(node));
    return [...own, ...steps];
  }

  #children(parent: Node, outer: Host | null): Step[] {
    const rewriter = this.#rewriter;
    const old: readonly Node[] = originalChildren(parent) ?? parent.children;
    const [first] = old;
    if (first === undefined) return [];
    const range = { start: startOf(first), end: endOf(old.at(-1) as Node) };
    const host = outer ?? (isInline(first) ? { block: parent, ...range, inLink: false } : null);
    const { care } = rewriter;
    const careOf = parent.type === 'document' ? this.#careOf : (): number => care;
    const clashing = new Set(old.filter((node, place) => clashes(node, old, place)));
    const canStay = (child: Node): boolean =>
      !clashing.has(child) && this.#canStay(child, careOf(child));

    const fill = (gap: Gap): Step[] => {
      if (host !== null) return [fillInlineGap(gap, host, rewriter)];
      rewriter.care = parent.type === 'document' ? Care.nodes : care;
      for (let node = gap.added; node !== null && node !== gap.after; node = node.next) {
        rewriter.care = Math.max(rewriter.care, careOf(node));
      }
      return [fillBlockGap(parent, gap, rewriter)];
    };
    return compareChildren(parent, old, canStay).map((part) => () => {
      if (!isNode(part)) return fill(part);
      rewriter.care = careOf(part);
      const isSuspect = rewriter.care > Care.nodes && host === null;
      return rewriter.changed.has(part) || isSuspect ? this.#node(part, host) : [];
    });
  }
}
