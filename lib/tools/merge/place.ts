// Chooses where in the destination a block that only the template has goes.

import { firstIndex, firstOverlap, type Range } from '../../tree/model/ranges.ts';
import { type Block, isPreamble, type Wrapper } from './block.ts';
import { wrapperAfter } from './wrappers.ts';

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
  /** The same, by the innermost wrapper that they are in. */
  readonly #openWithin = new Map<Wrapper | null, number[]>();

  constructor(parent: Block, regions: readonly Range[]) {
    this.#parent = parent;
    // What opens an item shares its line with the marker and the checkbox.
    const first = parent.type === 'item' || isPreamble(parent.children[0]) ? 1 : 0;
    for (let place = first; place <= parent.children.length; place++) {
      const before = blockBefore(parent, place);
      const offset = before?.end ?? parent.children[0]?.start ?? parent.end;
      if (firstOverlap(regions, offset, offset) !== undefined) continue;
      const wrapper = before && wrapperAfter(before);
      this.#open.push(place);
      this.#openWithin.get(wrapper)?.push(place) ?? this.#openWithin.set(wrapper, [place]);
    }
  }

  /**
   * The first open place from `wanted` on, or else the last before it, at which a block neither
   * falls under another heading nor takes over what follows.
   *
   * @param level The level of the section to add, or 0 for a block.
   * @param wrapper The one to stay in, or null to stay out of all, if there is such a place.
   */
  nearest(wanted: number, level: number, wrapper: Wrapper | null): number | undefined {
    // Blocks come first, and the levels of sibling sections never rise.
    const { children } = this.#parent;
    const depth = (own: number): number => own || Number.POSITIVE_INFINITY;
    const lowest = firstIndex(children, (child) => depth(child.level) <= depth(level));
    const highest = firstIndex(children, (child) => depth(child.level) < depth(level));
    const from = Math.min(Math.max(wanted, lowest), highest);
    const among = (open: readonly number[]): number | undefined => {
      const at = firstIndex(open, (place) => place >= from);
      return [open[at], open[at - 1]].find(
        (place) => place !== undefined && place >= lowest && place <= highest,
      );
    };
    return among(this.#openWithin.get(wrapper) ?? []) ?? among(this.#open);
  }
}
