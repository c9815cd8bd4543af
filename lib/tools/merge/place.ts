// Chooses where in the destination a block that only the template has goes.

import { type Range, regionAt } from './freeze.ts';
import { type Block, isPreamble } from './outline.ts';
import { firstIndex } from './search.ts';

/** The last block of a section, or the block itself if it is no section. */
function lastOf(block: Block): Block {
  let last = block;
  while (last.level > 0 && last.children.length > 0) last = last.children.at(-1) as Block;
  return last;
}

/** The block that stands before a place among a parent's children. Null at a container's start. */
export function blockBefore(parent: Block, place: number): Block | null {
  const sibling = parent.children[place - 1];
  if (sibling !== undefined) return lastOf(sibling);
  return parent.level > 0 ? parent : null;
}

/** The places among one parent's children. Place `n` is before child `n`. */
export class Places {
  readonly #parent: Block;
  /** Those that are outside every frozen region. */
  readonly #open: number[] = [];

  constructor(parent: Block, regions: readonly Range[]) {
    this.#parent = parent;
    // What opens an item shares its line with the marker and the checkbox.
    const first = parent.type === 'item' || isPreamble(parent.children[0]) ? 1 : 0;
    for (let place = first; place <= parent.children.length; place++) {
      const offset = blockBefore(parent, place)?.end ?? parent.children[0]?.start ?? parent.end;
      if (regionAt(regions, offset, offset) === undefined) this.#open.push(place);
    }
  }

  /**
   * The first open place from `wanted` on, or else the last before it, at which a block neither
   * falls under another heading nor takes over what follows.
   *
   * @param level The level of the section to add, or 0 for a block.
   */
  nearest(wanted: number, level: number): number | undefined {
    // Blocks come first, and the levels of sibling sections never rise.
    const { children } = this.#parent;
    const depth = (own: number): number => own || Number.POSITIVE_INFINITY;
    const lowest = firstIndex(children, (child) => depth(child.level) <= depth(level));
    const highest = firstIndex(children, (child) => depth(child.level) < depth(level));
    const from = Math.min(Math.max(wanted, lowest), highest);
    const at = firstIndex(this.#open, (place) => place >= from);
    return [this.#open[at], this.#open[at - 1]].find(
      (place) => place !== undefined && place >= lowest && place <= highest,
    );
  }
}
