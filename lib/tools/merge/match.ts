// Finds which block of the destination each block of the template stands for.

import { isDefinition, normalizeLabel } from '../../tree/storage/labels.ts';
import { type Block, type BlockTree, fenceNameOf, isPreamble, type Wrapper } from './block.ts';
import { cellKeyOf, properNameOf, titleOf } from './keys.ts';
import { offerSimilar } from './similarity.ts';
import { isLaterTag, openerOf, partnerOf, shapeOf } from './wrappers.ts';

/** Blocks with equal keys belong together. One without a key is left for a later step. */
type KeyOf = (block: Block) => string | number | undefined;

/** The blocks of both documents among which pairs are sought. */
type Sides = readonly [sources: readonly Block[], targets: readonly Block[]];

/** Rows that are equal in this many cells are not told apart by more. */
const mostKeyColumns = 8;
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
  if (type === 'item') return `item ${block.children[0]?.id}`;
  return isPreamble(block) ? type : undefined;
}

/** What a block does to the HTML around it, and the title of what it opens. */
function wrappingOf(block: Block): string {
  return `${block.tagOf?.shape ?? shapeOf(block)} ${titleOf(block)}`;
}

/** A block's id. A wrapper's tag adds its title, since every `<details>` has the same text. */
function identityOf(block: Block): string | number {
  return block.tagOf ? `${block.id} ${wrappingOf(block)}` : block.id;
}

/**
 * The group within which a block is compared by its words, such as code in one language. Headings,
 * tables and rows have none, since they match only by name.
 */
function similarityGroupOf(block: Block): string | undefined {
  const { node, type } = block;
  const fenceName = fenceNameOf(node);
  if (fenceName !== undefined) return `${type} ${fenceName}`;
  if (node.type === 'codeBlock') return `code ${node.info.split(/\s/, 1)[0]?.toLowerCase()}`;
  if (type === 'htmlBlock' || type === 'paragraph') return `${type} ${wrappingOf(block)}`;
  return type === 'heading' || type === 'table' || type === 'tableRow' ? undefined : type;
}

function listKey({ type }: Block): string | undefined {
  return type === 'list' ? type : undefined;
}

function groupBy<Key>(
  blocks: readonly Block[],
  keyOf: (block: Block) => Key | undefined,
): Map<Key, Block[]> {
  const groups = new Map<Key, Block[]>();
  for (const block of blocks) {
    const key = keyOf(block);
    if (key !== undefined) groups.get(key)?.push(block) ?? groups.set(key, [block]);
  }
  return groups;
}

/** Hands `match` a group for each key that both sides have. */
function eachGroup([sources, targets]: Sides, keyOf: KeyOf, match: (group: Sides) => void): void {
  if (sources.length === 0 || targets.length === 0) return;
  const sourceGroups = groupBy(sources, keyOf);
  if (sourceGroups.size === 0) return;
  const targetGroups = groupBy(targets, keyOf);
  for (const [key, group] of sourceGroups) {
    const others = targetGroups.get(key);
    if (others !== undefined) match([group, others]);
  }
}

/** The blocks still to be paired. A closer is paired with its opener, and a definition by label. */
function free([sources, targets]: Sides): Sides {
  const isFree = (block: Block): boolean =>
    !block.partner && !isDefinition(block) && !isLaterTag(block);
  return [sources.filter(isFree), targets.filter(isFree)];
}

class Matcher {
  readonly #pending: Block[] = [];
  readonly #threshold: number;

  constructor(threshold: number) {
    this.#threshold = threshold;
  }

  match(template: BlockTree, destination: BlockTree): void {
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
    if (source.tagOf && !isLaterTag(source)) {
      source.tagOf.tags.forEach((tag, at) => void this.#pair(tag, target.tagOf?.tags[at] as Block));
    }
  }

  #pairInOrder(sides: Sides, keyOf: KeyOf): void {
    eachGroup(free(sides), keyOf, ([sources, targets]) => {
      for (let at = 0; at < Math.min(sources.length, targets.length); at++) {
        this.#pair(sources[at] as Block, targets[at] as Block);
      }
    });
  }

  /** Pairs a group that has one block on each side, and says whether it is such a group. */
  #pairSole([sources, targets]: Sides): boolean {
    const areSole = sources.length === 1 && targets.length === 1;
    if (areSole) this.#pair(sources[0] as Block, targets[0] as Block);
    return areSole;
  }

  /** A row's key is as many of its first cells as it takes to tell it from the others. */
  #pairRows(sides: Sides, column: number): void {
    const keyOf: KeyOf = (row) => cellKeyOf(row, column);
    eachGroup(sides, keyOf, (group) => {
      if (keyOf(group[0][0] as Block) !== '' && this.#pairSole(group)) return;
      if (column + 1 < mostKeyColumns) this.#pairRows(group, column + 1);
    });
  }

  /** Pairs two lists if they share an item that is in no other of the destination's lists here. */
  #pairSharingItems([sources, targets]: Sides): void {
    const entryOf = (item: Block): string | undefined => properNameOf(item) ?? nameOf(item);
    const holders = new Map<string | undefined, Block | null>();
    for (const target of targets) {
      for (const name of new Set(target.children.map(entryOf))) {
        holders.set(name, holders.has(name) ? null : target);
      }
    }
    for (const source of sources) {
      const shared = source.children.flatMap((item) => holders.get(entryOf(item)) ?? []);
      const ranked = [...groupBy(shared, ({ index }) => index).values()];
      for (const [target] of ranked.sort((a, b) => b.length - a.length)) {
        this.#pair(source, target as Block);
      }
    }
  }

  #pairSimilar(sides: Sides): void {
    for (let round = 0, before = -1; round < similarityRounds; round++) {
      const [from, to] = free(sides);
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
    const sides: Sides = [source.children, target.children];
    if (sides.some((blocks) => blocks.some(({ wrapper }) => wrapper !== null))) {
      this.#matchWrapped(source, target);
    } else {
      this.#matchAmong(sides);
      this.#pairByPosition(source, target);
    }
    if (source.parent === null) this.#pairTitles(source, target);
  }

  #matchAmong(sides: Sides): void {
    // Of sections with one title, and of equal openers, those that begin alike belong together.
    this.#pairInOrder(sides, (block) =>
      block.level > 0 || block.tagOf
        ? `${identityOf(block)} ${(block.tagOf ? block.next : block.children[0])?.id}`
        : block.id,
    );
    if (free(sides).some((blocks) => blocks.length === 0)) return;
    this.#pairInOrder(sides, (block) =>
      block.level > 0 || block.tagOf ? identityOf(block) : undefined,
    );
    this.#pairInOrder(sides, nameOf);
    // The next two steps also count matched blocks, since a key identifies an entry only if no other
    // entry has it.
    if (sides[0][0]?.type === 'tableRow') this.#pairRows(sides, 0);
    eachGroup(sides, properNameOf, (group) => this.#pairSole(group));
    eachGroup(free(sides), listKey, (group) => this.#pairSharingItems(group));
    eachGroup(free(sides), similarityGroupOf, (group) => this.#pairSimilar(group));
  }

  /**
   * Matches children of which some are in wrappers. The content of a wrapper is matched with that of
   * its partner. If only one document has the wrapper, as when its author folded a passage into
   * `<details>`, the content is matched with the other document's unwrapped blocks.
   */
  #matchWrapped(source: Block, target: Block): void {
    const sources = groupBy(source.children, ({ wrapper }) => wrapper);
    const targets = groupBy(target.children, ({ wrapper }) => wrapper);
    const matchInside = (): void => {
      for (const [wrapper, blocks] of sources) {
        const partner = wrapper && partnerOf(wrapper);
        if (partner !== undefined) this.#matchAmong([blocks, targets.get(partner) ?? []]);
      }
    };
    matchInside();
    const isAlone = (wrapper: Wrapper | null): boolean => wrapper !== null && !partnerOf(wrapper);
    const inOwnWrappers = target.children.filter(({ wrapper }) => isAlone(wrapper));
    this.#matchAmong([sources.get(null) ?? [], inOwnWrappers]);

    const [, bare] = free([[], targets.get(null) ?? []]);
    const bareIds = new Set(bare.map(({ id }) => id));
    const mayBeBare = source.children.filter(
      ({ wrapper }) =>
        wrapper !== null &&
        isAlone(wrapper) &&
        (wrapper.holdsSection || bareIds.has(openerOf(wrapper).next?.id as number)),
    );
    const untitled = inOwnWrappers.filter(({ wrapper }) => !titleOf(openerOf(wrapper as Wrapper)));
    this.#matchAmong([mayBeBare, [...bare, ...untitled]]);
    matchInside();
    this.#pairByPosition(source, target);
  }

  /**
   * Pairs blocks by their position alone: code blocks and sublists that follow matched blocks, and
   * the first blocks of matched items and footnotes.
   */
  #pairByPosition(source: Block, target: Block): void {
    const positions = new Map<Block, string>();
    for (const parent of [source, target]) {
      const hasOpening = parent.type === 'item' || parent.type === 'footnoteDefinition';
      let after = -1;
      for (const block of parent.children) {
        const partner = block.partner;
        if (partner !== undefined) {
          if (!isDefinition(block)) after = (parent === source ? block : partner).index;
        } else if (block.tagOf || (block.wrapper && !partnerOf(block.wrapper))) continue;
        else if (block.type === 'codeBlock')
          positions.set(block, `${similarityGroupOf(block)} ${after}`);
        else if (hasOpening && block.index === 0) positions.set(block, block.type);
        else if (hasOpening && block.type === 'list') positions.set(block, `list ${after}`);
      }
    }
    if (positions.size < 2) return;
    this.#pairInOrder([source.children, target.children], (block) => positions.get(block));
  }

  /**
   * Pairs the two documents' only level 1 headings if they have a subsection in common. `# Template`
   * and `# My project` differ, but the sections under them must still match.
   */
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
export function matchBlocks(template: BlockTree, destination: BlockTree, threshold: number): void {
  for (const { blocks } of [template, destination]) {
    for (const block of blocks) block.partner = undefined;
  }
  new Matcher(threshold).match(template, destination);
}
