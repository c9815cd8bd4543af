// Decides what happens to each block. No text is touched here.

import type { NodeType } from '../../tree/model/kinds.ts';
import { firstIndex, firstOverlap, type Range } from '../../tree/model/ranges.ts';
import { isDefinition } from '../../tree/storage/labels.ts';
import { type Block, isPreamble, labelOf, type Outline, type Wrapper } from './block.ts';
import { areOwnTitles, matchBlocks } from './match.ts';
import type { Policy } from './options.ts';
import { blockBefore, Places } from './place.ts';
import { similarityOf } from './similarity.ts';
import type { MergeChange, MergeSide } from './types.ts';
import { isLaterTag, partnerOf, shapeOf } from './wrappers.ts';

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
  readonly template: Outline;
  readonly destination: Outline;
  readonly #policy: Readonly<Policy>;
  readonly #conflicts: ReadonlySet<Block>;
  /** The template's frozen regions of which the destination has some part. */
  readonly #takenRegions = new Set<Range | undefined>();
  readonly #places = new Map<Block, Places>();
  readonly #written: Block[] = [];
  /** For each of the template's wrappers, the destination's in which its content belongs. */
  readonly #homes = new Map<Wrapper | null, Wrapper | null>([[null, null]]);

  /** @param conflicts The template's blocks that must not be written. */
  constructor(
    template: Outline,
    destination: Outline,
    policy: Readonly<Policy>,
    conflicts: ReadonlySet<Block>,
  ) {
    this.template = template;
    this.destination = destination;
    this.#policy = policy;
    this.#conflicts = conflicts;
    matchBlocks(template, destination, policy.threshold);
    for (const block of template.blocks) {
      const region = !block.isContainer && block.partner && this.#regionOf(block);
      if (region) this.#takenRegions.add(region);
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

  #regionOf({ start, end }: Block): Range | undefined {
    return firstOverlap(this.template.regions, start, end);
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
    if (firstOverlap(this.destination.regions, target.start, end)) reason = 'frozen';
    else if (!boxesDiffer && this.#regionOf(source)) reason = 'frozen';
    else if (this.#conflicts.has(source)) reason = 'conflict';
    else if (isLaterTag(source) && !this.#areAlike(source, target)) reason = 'conflict';
    else if (areOwnTitles(source, target)) reason = 'destination-only';
    const replaces = reason === 'preferred' && side === 'template';
    this.decisions.push({ action: replaces ? 'replaced' : 'kept', reason, source, target });
    if (!replaces) return;
    this.replacements.set(target, source);
    if (!boxesDiffer) this.#written.push(source);
  }

  /** Closers are paired for their openers, whatever text they share a block with. */
  #areAlike(source: Block, target: Block): boolean {
    return similarityOf(source.content, target.content) >= this.#policy.threshold;
  }

  #addChildren(source: Block, target: Block): void {
    const { addTemplateOnly } = this.#policy;
    const placeOf = (block: Block): number | undefined => {
      const partner = block.partner;
      return partner?.parent === target ? partner.index : undefined;
    };
    const lastMatched = source.children.findLastIndex((child) => placeOf(child) !== undefined);
    let previous: Block | undefined;
    for (const child of source.children) {
      if (placeOf(child) !== undefined) previous = child.partner;
      if (child.partner || this.#isShadowed(child)) continue;
      const path = source.path;
      if (
        typeof addTemplateOnly === 'boolean' ? !addTemplateOnly : !addTemplateOnly(child.node, path)
      ) {
        this.decisions.push({ action: 'skipped', reason: 'template-only', source: child });
        continue;
      }
      // With nothing matched on either side of it, a block follows its heading or comes last.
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
    const places = this.#places.get(parent) ?? new Places(parent, this.destination.regions);
    this.#places.set(parent, places);
    const level = cause.level > 0 ? cause.level + shift : 0;
    const home = this.#homes.get(cause.wrapper) ?? null;
    const place = isPreamble(cause) ? 0 : places.nearest(wanted, level, home);
    const isTaken = (block: Block): boolean => this.#takenRegions.has(this.#regionOf(block));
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
    } else if (place === undefined || isTaken(cause)) {
      this.decisions.push({ action: 'skipped', reason: 'frozen', source: cause });
    } else {
      this.decisions.push({ action: 'added', reason, source: cause });
      const after = blockBefore(parent, place);
      for (const source of sources) {
        this.additions.push({ source, cause, parent, after, shift });
        this.#written.push(source);
      }
    }
  }

  /** A wrapper's tags are added at one place, around nothing of the destination, or not at all. */
  #dropSplitWrappers(): void {
    const places = new Map<Block, Block | null>();
    for (const { source, after } of this.additions) if (source.tagOf) places.set(source, after);
    const split = new Set<Wrapper | null>();
    for (const { tagOf, partner } of this.template.blocks) {
      if (tagOf === null || partner || split.has(tagOf)) continue;
      const place = places.get(tagOf.tags[0] as Block);
      if (place === undefined || tagOf.tags.some((tag) => places.get(tag) !== place))
        split.add(tagOf);
    }
    if (split.size === 0) return;
    // Such as `</details><details>`, which needs the wrapper around it.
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
