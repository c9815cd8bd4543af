// Decides what happens to each block, and where an added one goes. No text is touched here.

import type { NodeType } from '../../tree/model/kinds.ts';
import { firstIndex, firstOverlap, type Range } from '../../tree/model/ranges.ts';
import { isDefinition } from '../../tree/storage/labels.ts';
import { type Block, type BlockTree, isPreamble, labelOf, type Wrapper } from './block.ts';
import { areOwnTitles, matchBlocks } from './match.ts';
import type { MergeChange, MergeSide, Policy } from './options.ts';
import { similarityOf } from './similarity.ts';
import { isLaterTag, partnerOf, shapeOf, wrapperAfter } from './wrappers.ts';

/** The last block of a section, or the block itself if it is no section. */
function lastOf(block: Block): Block {
  let last = block;
  while (last.level > 0 && last.children.length > 0) last = last.children.at(-1) as Block;
  return last;
}

/** The block before an insertion point among a parent's children. Null at a container's start. */
function blockBefore(parent: Block, point: number): Block | null {
  const sibling = parent.children[point - 1];
  if (sibling !== undefined) return lastOf(sibling);
  return parent.level > 0 ? parent : null;
}

/** Where blocks can be added among one parent's children. Point `n` is before child `n`. */
class InsertionPoints {
  readonly #parent: Block;
  /** The points that are outside every frozen range. */
  readonly #open: number[] = [];
  /** The same, by the innermost wrapper that they are in. */
  readonly #openWithin = new Map<Wrapper | null, number[]>();

  constructor(parent: Block, frozen: readonly Range[]) {
    this.#parent = parent;
    // Nothing goes before front matter, or before the block that shares an item's line with its marker.
    const first = parent.type === 'item' || isPreamble(parent.children[0]) ? 1 : 0;
    for (let point = first; point <= parent.children.length; point++) {
      const before = blockBefore(parent, point);
      const offset = before?.end ?? parent.children[0]?.start ?? parent.end;
      if (firstOverlap(frozen, offset, offset) !== undefined) continue;
      const wrapper = before && wrapperAfter(before);
      this.#open.push(point);
      this.#openWithin.get(wrapper)?.push(point) ?? this.#openWithin.set(wrapper, [point]);
    }
  }

  /**
   * The first open point from `wanted` on, or else the last before it, that keeps the sections as they
   * are. A paragraph must not land under a subsection's heading, and a new heading must not take the
   * blocks after it into its section.
   *
   * @param level The level of the section to add, or 0 for a block.
   * @param wrapper The wrapper to stay in, or null to stay out of all. It is only a preference.
   */
  nearest(wanted: number, level: number, wrapper: Wrapper | null): number | undefined {
    // Blocks come first, and the levels of sibling sections never rise.
    const { children } = this.#parent;
    const depth = (own: number): number => own || Number.POSITIVE_INFINITY;
    const lowest = firstIndex(children, (child) => depth(child.level) <= depth(level));
    const highest = firstIndex(children, (child) => depth(child.level) < depth(level));
    const from = Math.min(Math.max(wanted, lowest), highest);
    const among = (open: readonly number[]): number | undefined => {
      const at = firstIndex(open, (point) => point >= from);
      return [open[at], open[at - 1]].find(
        (point) => point !== undefined && point >= lowest && point <= highest,
      );
    };
    return among(this.#openWithin.get(wrapper) ?? []) ?? among(this.#open);
  }
}

/** What happens to a block of the template, of the destination, or to a pair of them. */
export interface Decision extends Pick<MergeChange, 'action' | 'reason'> {
  readonly source?: Block;
  readonly target?: Block;
}

/** A block of the template to write into the destination. */
export interface Addition {
  readonly source: Block;
  /** The block that the decision was about: `source`, or the heading of its section. */
  readonly cause: Block;
  /** The destination's section or container that gets it. */
  readonly parent: Block;
  /** Null at the start of a container. */
  readonly after: Block | null;
  /** What to add to a heading's level. */
  readonly shift: number;
}

const deepestHeading = 6;

/** A block, and if it is a section every block of it that is not inside a container. */
function flatten(block: Block): Block[] {
  return block.level > 0 ? [block, ...block.children.flatMap(flatten)] : [block];
}

/** Those of some sorted ranges that start in a range. */
function within<Part extends Range>(sorted: readonly Part[], { start, end }: Range): Part[] {
  const indexOf = (offset: number): number => firstIndex(sorted, (part) => part.start >= offset);
  return sorted.slice(indexOf(start), indexOf(end));
}

/** The decisions of one merge, and the edits that follow from them. */
export class Plan {
  decisions: Decision[] = [];
  additions: Addition[] = [];
  /** The template's block for each block of the destination that it replaces. */
  readonly replacements = new Map<Block, Block>();
  readonly template: BlockTree;
  readonly destination: BlockTree;
  readonly #policy: Readonly<Policy>;
  readonly #conflicts: ReadonlySet<Block>;
  /** The template's frozen ranges of which the destination already has some block. */
  readonly #takenRanges = new Set<Range | undefined>();
  readonly #points = new Map<Block, InsertionPoints>();
  readonly #written: Block[] = [];
  /** For each of the template's wrappers, the destination's in which its content belongs. */
  readonly #homes = new Map<Wrapper | null, Wrapper | null>([[null, null]]);

  /** @param conflicts The template's blocks that must not be written. */
  constructor(
    template: BlockTree,
    destination: BlockTree,
    policy: Readonly<Policy>,
    conflicts: ReadonlySet<Block>,
  ) {
    this.template = template;
    this.destination = destination;
    this.#policy = policy;
    this.#conflicts = conflicts;
    matchBlocks(template, destination, policy.threshold);
    for (const block of template.blocks) {
      const range = !block.isContainer && block.partner && this.#frozenRangeOf(block);
      if (range) this.#takenRanges.add(range);
      const { tagOf, wrapper } = block;
      if (tagOf) this.#homes.set(tagOf, partnerOf(tagOf) ?? this.#homes.get(wrapper) ?? null);
    }

    const sides = new Map<Block | null, MergeSide | undefined>([[null, policy.prefer.default]]);
    for (const source of template.blocks) {
      const side = policy.prefer[source.type as NodeType] ?? sides.get(source.container);
      if (source.isContainer) sides.set(source, side);
      const target = source.partner;
      if (target === undefined) continue;
      this.#compare(source, target, side);
      if (source.children.length > 0) this.#addChildren(source, target);
    }
    this.#dropSplitWrappers();
    this.#addReferenced();
    for (const target of destination.blocks) {
      if (target.partner || !target.parent?.partner) continue;
      this.decisions.push({ action: 'kept', reason: 'destination-only', target });
    }
  }

  #frozenRangeOf({ start, end }: Block): Range | undefined {
    return firstOverlap(this.template.frozen, start, end);
  }

  /** Containers are never replaced, only their blocks, so that the destination's own ones stay. */
  #compare(source: Block, target: Block, side: MergeSide | undefined): void {
    if (source.id === target.id) return;
    const isTask = ({ node }: Block): boolean => node.type === 'item' && node.checked !== null;
    const isTicked = ({ node }: Block): boolean => node.type === 'item' && node.checked === true;
    const boxesDiffer = isTask(source) && isTask(target) && isTicked(source) !== isTicked(target);
    if ((source.isContainer || target.isContainer) && !boxesDiffer) return;

    const end = boxesDiffer ? target.start + 1 : target.end;
    let reason: Decision['reason'] = 'preferred';
    if (firstOverlap(this.destination.frozen, target.start, end)) reason = 'frozen';
    else if (!boxesDiffer && this.#frozenRangeOf(source)) reason = 'frozen';
    else if (this.#conflicts.has(source)) reason = 'conflict';
    else if (isLaterTag(source) && !this.#areAlike(source, target)) reason = 'conflict';
    else if (areOwnTitles(source, target)) reason = 'destination-only';
    const replaces = reason === 'preferred' && side === 'template';
    this.decisions.push({ action: replaces ? 'replaced' : 'kept', reason, source, target });
    if (!replaces) return;
    this.replacements.set(target, source);
    if (!boxesDiffer) this.#written.push(source);
  }

  /** Two closers are paired because their openers are, so the rest of their text may be unrelated. */
  #areAlike(source: Block, target: Block): boolean {
    return similarityOf(source.content, target.content) >= this.#policy.threshold;
  }

  #addChildren(source: Block, target: Block): void {
    const { addTemplateOnly } = this.#policy;
    const indexInTarget = (block: Block): number | undefined => {
      const partner = block.partner;
      return partner?.parent === target ? partner.index : undefined;
    };
    const lastMatched = source.children.findLastIndex(
      (child) => indexInTarget(child) !== undefined,
    );
    let previous: Block | undefined;
    for (const child of source.children) {
      if (indexInTarget(child) !== undefined) previous = child.partner;
      if (child.partner || this.#isShadowed(child)) continue;
      const path = source.path;
      if (
        typeof addTemplateOnly === 'boolean' ? !addTemplateOnly : !addTemplateOnly(child.node, path)
      ) {
        this.decisions.push({ action: 'skipped', reason: 'template-only', source: child });
        continue;
      }
      // A block goes after the last matched sibling before it. Without one, it goes first if it is under
      // a heading or a matched sibling follows, and otherwise last.
      const isSection = child.level > 0;
      const hasAnchor = isSection ? previous?.level : previous !== undefined || target.level > 0;
      const isLast = !hasAnchor && child.index > lastMatched;
      const wanted = isLast ? target.children.length : (previous?.index ?? -1) + 1;
      this.#add(child, target, wanted, 'template-only');
    }
  }

  /** Whether a block is a definition that an earlier one with its label overrides. */
  #isShadowed(block: Block): boolean {
    return (
      isDefinition(block) && this.template.definitions.get(labelOf(block.node) as string) !== block
    );
  }

  #add(cause: Block, parent: Block, wanted: number, reason: Decision['reason']): void {
    const shift = parent.level - (cause.parent as Block).level;
    const points = this.#points.get(parent) ?? new InsertionPoints(parent, this.destination.frozen);
    this.#points.set(parent, points);
    const level = cause.level > 0 ? cause.level + shift : 0;
    const home = this.#homes.get(cause.wrapper) ?? null;
    const point = isPreamble(cause) ? 0 : points.nearest(wanted, level, home);
    const isTaken = (block: Block): boolean => this.#takenRanges.has(this.#frozenRangeOf(block));
    const isDefined = (block: Block): boolean =>
      isDefinition(block) && this.destination.definitions.has(labelOf(block.node) as string);
    const sources = flatten(cause).filter(
      (block) => !block.partner && !isDefined(block) && !isTaken(block),
    );

    const isBare = !parent.isContainer && parent.level === 0;
    const tooDeep = sources.some(
      (block) => block.level > 0 && block.level + shift > deepestHeading,
    );
    if (isBare || tooDeep || this.#conflicts.has(cause)) {
      this.decisions.push({ action: 'skipped', reason: 'conflict', source: cause });
    } else if (point === undefined || isTaken(cause)) {
      this.decisions.push({ action: 'skipped', reason: 'frozen', source: cause });
    } else {
      this.decisions.push({ action: 'added', reason, source: cause });
      const after = blockBefore(parent, point);
      for (const source of sources) {
        this.additions.push({ source, cause, parent, after, shift });
        this.#written.push(source);
      }
    }
  }

  /** A wrapper's tags are added together or not at all, so that they never enclose existing blocks. */
  #dropSplitWrappers(): void {
    const points = new Map<Block, Block | null>();
    for (const { source, after } of this.additions) if (source.tagOf) points.set(source, after);
    const split = new Set<Wrapper | null>();
    for (const { tagOf, partner } of this.template.blocks) {
      if (tagOf === null || partner || split.has(tagOf)) continue;
      const point = points.get(tagOf.tags[0] as Block);
      if (point === undefined || tagOf.tags.some((tag) => points.get(tag) !== point))
        split.add(tagOf);
    }
    if (split.size === 0) return;
    // A block such as `</details><details>` makes sense only inside its wrapper, so it is dropped too.
    const isDropped = (block: Block): boolean =>
      block.tagOf ? split.has(block.tagOf) : split.has(block.wrapper) && shapeOf(block) !== '';
    const dropped = new Set(this.additions.map(({ source }) => source).filter(isDropped));
    this.additions = this.additions.filter(({ source }) => !dropped.has(source));
    this.decisions = this.decisions.filter(({ source }) => !dropped.has(source as Block));
    for (const source of dropped)
      this.decisions.push({ action: 'skipped', reason: 'conflict', source });
  }

  /** Appends the definitions that written text refers to and that would be missing. */
  #addReferenced(): void {
    const { template, destination } = this;
    if (template.definitions.size === 0) return;
    const defined = new Set(destination.definitions.keys());
    const referenced: string[] = [];
    const definitions = template.blocks.filter(isDefinition);
    let scanned = 0;
    const scan = (): void => {
      while (scanned < this.#written.length) {
        const block = this.#written[scanned++] as Block;
        for (const { node } of within(definitions, block)) defined.add(labelOf(node) as string);
        for (const { label } of within(template.references, block)) referenced.push(label);
      }
    };
    scan();
    let last = destination.root;
    while (last.children.at(-1)?.level) last = last.children.at(-1) as Block;
    for (const label of referenced) {
      const definition = template.definitions.get(label);
      if (definition === undefined || defined.has(label)) continue;
      defined.add(label);
      this.#add(definition, last, last.children.length, 'referenced');
      scan();
    }
  }
}
