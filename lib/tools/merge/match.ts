// Finds which block of the destination each block of the template stands for.

import { isDefinition, normalizeLabel } from '../../tree/storage/labels.ts';
import { type Block, isPreamble, type Outline } from './outline.ts';
import { offerSimilar } from './similarity.ts';

/** Blocks with equal keys belong together. One without a key is left for a later step. */
type KeyOf = (block: Block) => string | number | undefined;

/** A block that loses its likely partners to better pairs gets new ones in the next round. */
const similarityRounds = 3;

function headerOf(table: Block): string {
  const cells = table.node.firstChild?.children ?? [];
  return cells.map((cell) => normalizeLabel(cell.textContent)).join('\n');
}

/** What names a block, whatever else it holds. */
function nameOf(block: Block): string | undefined {
  const { node, type } = block;
  if (type === 'heading') return `heading ${normalizeLabel(node.textContent)}`;
  if (type === 'table') return `table ${headerOf(block)}`;
  if (type === 'tableRow') return `row ${normalizeLabel(node.firstChild?.textContent ?? '')}`;
  if (type === 'item') return `item ${block.children[0]?.id}`;
  return isPreamble(block) ? type : undefined;
}

/** Only blocks of one sort can be alike. Headings and tables go by their names alone. */
function sortOf({ node, type }: Block): string | undefined {
  if (node.type === 'codeBlock') return `code ${node.info.split(/\s/, 1)[0]?.toLowerCase()}`;
  return type === 'heading' || type === 'table' ? undefined : type;
}

function listKey({ type }: Block): string | undefined {
  return type === 'list' ? type : undefined;
}

function groupBy(blocks: readonly Block[], keyOf: KeyOf): Map<string | number, Block[]> {
  const groups = new Map<string | number, Block[]>();
  for (const block of blocks) {
    const key = keyOf(block);
    if (key !== undefined) groups.get(key)?.push(block) ?? groups.set(key, [block]);
  }
  return groups;
}

class Matcher {
  readonly #pending: Block[] = [];
  readonly #threshold: number;

  constructor(threshold: number) {
    this.#threshold = threshold;
  }

  match(template: Outline, destination: Outline): void {
    this.#pair(template.root, destination.root);
    for (const [label, source] of template.definitions) {
      const target = destination.definitions.get(label);
      if (target !== undefined) this.#pair(source, target);
    }
    for (const source of this.#pending) this.#matchChildren(source, source.partner as Block);
  }

  #pair(source: Block, target: Block): void {
    if (source.partner || target.partner) return;
    source.partner = target;
    target.partner = source;
    if (source.children.length > 0) this.#pending.push(source);
  }

  #free(blocks: readonly Block[]): Block[] {
    return blocks.filter((block) => !block.partner && !isDefinition(block));
  }

  /** Hands `match` the free children of both parents, a group for each key that both have. */
  #eachGroup(
    source: Block,
    target: Block,
    keyOf: KeyOf,
    match: (sources: Block[], targets: Block[]) => void,
  ): void {
    const sources = this.#free(source.children);
    if (sources.length === 0) return;
    const sourceGroups = groupBy(sources, keyOf);
    if (sourceGroups.size === 0) return;
    const targetGroups = groupBy(this.#free(target.children), keyOf);
    for (const [key, group] of sourceGroups) {
      const targets = targetGroups.get(key);
      if (targets !== undefined) match(group, targets);
    }
  }

  #pairInOrder(source: Block, target: Block, keyOf: KeyOf): void {
    this.#eachGroup(source, target, keyOf, (sources, targets) => {
      for (let at = 0; at < Math.min(sources.length, targets.length); at++) {
        this.#pair(sources[at] as Block, targets[at] as Block);
      }
    });
  }

  /** Pairs the lists that have an item which no other list of the destination there has. */
  #pairSharingItems(sources: Block[], targets: Block[]): void {
    const holders = new Map<string | undefined, Block | null>();
    for (const target of targets) {
      for (const name of new Set(target.children.map(nameOf))) {
        holders.set(name, holders.has(name) ? null : target);
      }
    }
    for (const source of sources) {
      const shared = source.children.flatMap((item) => holders.get(nameOf(item)) ?? []);
      const ranked = [...groupBy(shared, ({ index }) => index).values()];
      for (const [target] of ranked.sort((a, b) => b.length - a.length)) {
        this.#pair(source, target as Block);
      }
    }
  }

  #pairSimilar(sources: Block[], targets: Block[]): void {
    for (let round = 0, before = -1; round < similarityRounds; round++) {
      const [from, to] = [this.#free(sources), this.#free(targets)];
      if (from.length === 0 || to.length === 0 || from.length === before) return;
      before = from.length;
      offerSimilar(from, to, this.#threshold, (source, target) => this.#pair(source, target));
    }
  }

  #matchChildren(source: Block, target: Block): void {
    const [first, only] = [source.children[0] as Block, target.children[0]];
    const areSole = source.children.length === 1 && target.children.length === 1;
    // Most items are like this, and need no search.
    if (
      areSole &&
      source.type === 'item' &&
      first.type === 'paragraph' &&
      only?.type === 'paragraph'
    ) {
      this.#pair(first, only);
      return;
    }
    // Of sections with one title, those that also begin alike belong together.
    this.#pairInOrder(source, target, ({ level, id, children }) =>
      level > 0 ? `${id} ${children[0]?.id}` : id,
    );
    if (this.#free(source.children).length === 0) return;
    this.#pairInOrder(source, target, ({ id, level }) => (level > 0 ? id : undefined));
    this.#pairInOrder(source, target, nameOf);
    this.#eachGroup(source, target, listKey, (from, to) => this.#pairSharingItems(from, to));
    this.#eachGroup(source, target, sortOf, (from, to) => this.#pairSimilar(from, to));
    this.#pairByPlace(source, target);
    if (source.parent === null) this.#pairTitles(source, target);
  }

  /**
   * Pairs code and sublists that follow the same block, and the openings of items and footnotes.
   */
  #pairByPlace(source: Block, target: Block): void {
    const places = new Map<Block, string>();
    for (const parent of [source, target]) {
      const hasOpening = parent.type === 'item' || parent.type === 'footnoteDefinition';
      let after = -1;
      for (const block of parent.children) {
        const partner = block.partner;
        if (partner !== undefined) {
          if (!isDefinition(block)) after = (parent === source ? block : partner).index;
        } else if (block.type === 'codeBlock') places.set(block, `${sortOf(block)} ${after}`);
        else if (hasOpening && block.index === 0) places.set(block, block.type);
        else if (hasOpening && block.type === 'list') places.set(block, `list ${after}`);
      }
    }
    if (places.size > 1) this.#pairInOrder(source, target, (block) => places.get(block));
  }

  /** A project's title is its own, and must not keep the sections under it from matching. */
  #pairTitles(source: Block, target: Block): void {
    const sectionsOf = (block: Block): Block[] => block.children.filter(({ level }) => level > 0);
    const [[from, ...moreFrom], [to, ...moreTo]] = [sectionsOf(source), sectionsOf(target)];
    if (from?.level !== 1 || to?.level !== 1 || moreFrom.length + moreTo.length > 0) return;
    const names = new Set(sectionsOf(to).map(nameOf));
    if (sectionsOf(from).some((section) => names.has(nameOf(section)))) this.#pair(from, to);
  }
}

/**
 * Whether two matched blocks are titles that were paired for their sections, not for their text.
 */
export function areOwnTitles(source: Block, target: Block): boolean {
  return source.level > 0 && nameOf(source) !== nameOf(target);
}

/**
 * Sets each block's `partner`. Definitions match by label, and all other blocks among the children
 * of matched parents.
 */
export function matchBlocks(template: Outline, destination: Outline, threshold: number): void {
  for (const { blocks } of [template, destination]) {
    for (const block of blocks) block.partner = undefined;
  }
  new Matcher(threshold).match(template, destination);
}
