// Checks that edited text parses to the blocks that were meant. Markdown has too many ways for a
// block to change its neighbour for the writer to foresee them all.

import { firstOverlap, type Range } from '../../tree/model/ranges.ts';
import { isDefinition } from '../../tree/storage/labels.ts';
import { type Block, type BlockTree, labelOf } from './block.ts';
import { separator } from './block-text.ts';
import type { Edit } from './edits.ts';

function isChecked(block: Block): boolean {
  return !block.isContainer && block.content !== separator;
}

/** The blocks with text of their own in an edit's sources, in order. */
function leavesOf(sources: readonly Block[]): Block[] {
  const leaves: Block[] = [];
  for (const pending = sources.toReversed(); pending.length > 0; ) {
    const block = pending.pop() as Block;
    if (isChecked(block)) leaves.push(block);
    if (block.isContainer) for (const child of block.children.toReversed()) pending.push(child);
  }
  return leaves;
}

/** Hands out a document's leaves, each time those that start before an offset. */
function leavesUpTo({ blocks }: BlockTree): (offset: number) => Block[] {
  const leaves = blocks.filter(isChecked);
  let taken = 0;
  return (offset) => {
    const from = taken;
    while (taken < leaves.length && (leaves[taken] as Block).start < offset) taken++;
    return leaves.slice(from, taken);
  };
}

/** Where two runs of blocks first differ, or -1. */
function mismatch(meant: Block[], found: Block[], withNesting: boolean): number {
  const at = meant.findIndex(
    ({ id, nesting }, index) =>
      found[index]?.id !== id || (withNesting && found[index]?.nesting !== nesting),
  );
  return at < 0 && found.length > meant.length ? meant.length : at;
}

/** Whether an added container brings a definition that would rival one of the destination's. */
function redefines({ start, end, sources }: Edit, { definitions }: BlockTree): boolean {
  if (start !== end || definitions.size === 0) return false;
  const isRival = ({ node }: Block): boolean => {
    const own = node.type === 'definition' ? definitions.get(labelOf(node) as string) : undefined;
    return own !== undefined && !own.node.equals(node);
  };
  return leavesOf(sources).some(isRival);
}

/** The edits whose text, or whose neighbour, is not in `result` what it was in its own document. */
export function faultyEdits(
  destination: BlockTree,
  edits: readonly Edit[],
  result: BlockTree,
): Edit[] {
  const [before, after] = [leavesUpTo(destination), leavesUpTo(result)];
  const faulty: Edit[] = [];
  let shift = 0;
  for (let at = 0; at <= edits.length; at++) {
    const [previous, edit] = [edits[at - 1], edits[at]];
    const start = edit?.start ?? Number.POSITIVE_INFINITY;
    const untouched = before(start);
    const changed = mismatch(untouched, after(start + shift), true);
    if (changed >= 0 && previous && (changed === 0 || !edit)) faulty.push(previous);
    if (edit === undefined) break;

    before(edit.end);
    shift += edit.text.length - (edit.end - edit.start);
    // Only definitions match across containers, so all else must be nested as in the template.
    const keepsNesting = !edit.sources.some(
      (source) => isDefinition(source) || isDefinition(source.container as Block),
    );
    const garbled = mismatch(leavesOf(edit.sources), after(edit.end + shift), keepsNesting) >= 0;
    // A change in the first untouched block is blamed on the edit before it, and in a later one on this.
    const harmsNeighbour = changed > 0 || (changed === 0 && (!previous || untouched.length === 1));
    if (garbled || harmsNeighbour || redefines(edit, destination)) faulty.push(edit);
  }
  return faulty;
}

/** Whether each frozen range of `result` has the same words as one in an input. */
export function frozenRangesAreWhole(result: BlockTree, ...inputs: BlockTree[]): boolean {
  const textsOf = ({ text, frozen }: BlockTree): string[] =>
    frozen.map(({ start, end }: Range) => text.slice(start, end).replace(/[^\p{L}\p{N}]/gu, ''));
  const known = new Set(inputs.flatMap(textsOf));
  return textsOf(result).every((text) => known.has(text));
}

/** Whether an edit writes part of a frozen range of the template. */
export function writesFrozen({ sources }: Edit, { frozen }: BlockTree): boolean {
  return sources.some(({ start, end }) => firstOverlap(frozen, start, end) !== undefined);
}
