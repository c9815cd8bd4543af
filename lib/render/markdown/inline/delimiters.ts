// Chooses the markers of emphasis and other spans so that the parser pairs them as the tree does.
//
// A marker only opens or closes if it flanks its content, in CommonMark's sense. Where it would
// not, a character beside it is written as a reference: strong text that ends in a space is
// `**Total&#32;**`. For a pair by itself, the flanking rules decide. Where pairs nest or touch,
// each choice of markers is tried on the parser.

import type { Flank, Reader } from '../reading/reader.ts';
import type { Host } from '../types.ts';
import type { Pair, Token } from './tokens.ts';

/**
 * Which letters just outside a marker are written as character references: none, those that the
 * flanking rules require, or all. With all, fewer markers can both open and close.
 */
type Encoding = 'none' | 'needed' | 'all';

/** Pairs that nest or touch, as in `***a** b*`. Their markers have to be chosen together. */
class Cluster {
  readonly pairs: readonly Pair[];
  /** The indexes of their openers and closers among the tokens, in order. */
  readonly indexes: readonly number[];
  /**
   * Whether the last `apply` is known to be right without asking the parser: there is one pair, and
   * every character that needed encoding could be encoded.
   */
  isCertain = false;
  readonly #tokens: readonly Token[];
  readonly #around: Host['around'];
  readonly #reader: Reader;
  #encoded: [Token, 'encodesFirst' | 'encodesLast'][] = [];

  constructor(tokens: readonly Token[], pairs: readonly Pair[], host: Host, reader: Reader) {
    this.pairs = pairs;
    this.indexes = pairs.flatMap(({ opener, closer }) => [opener, closer]).sort((a, b) => a - b);
    this.#tokens = tokens;
    this.#around = host.around;
    this.#reader = reader;
  }

  /**
   * Gives each pair a marker, and encodes what keeps those from opening and closing.
   *
   * @returns How many characters that takes.
   */
  apply(markers: readonly string[], encoding: Encoding): number {
    this.reset();
    this.isCertain = this.pairs.length === 1 && encoding !== 'none';
    for (const [index, { opener, closer }] of this.pairs.entries()) {
      this.at(opener).value = markers[index] as string;
      this.at(closer).value = markers[index] as string;
    }
    const openers = this.indexes.filter((index) => this.at(index).role === 'opener');
    const closers = this.indexes.filter((index) => this.at(index).role === 'closer');
    for (const index of openers) if (this.flank(index, 1) === ' ') this.#encode(index, 1);
    for (const index of closers) if (this.flank(index, -1) === ' ') this.#encode(index, -1);
    if (encoding === 'none') return this.#encoded.length;
    const isolating = encoding === 'all';
    // Inner markers go first, because a character that is encoded for one is punctuation to the
    // next one outwards.
    for (const index of closers) this.#clearOutside(index, 1, isolating);
    for (const index of openers.reverse()) this.#clearOutside(index, -1, isolating);
    return this.#encoded.length;
  }

  /** Takes back what `apply` has encoded. */
  reset(): void {
    for (const [token, side] of this.#encoded) token[side] = false;
    this.#encoded = [];
  }

  at(index: number): Token {
    return this.#tokens[index] as Token;
  }

  /**
   * A stand-in, of the same flanking class, for the first (`step` 1) or last (-1) character of a
   * token.
   */
  sampleOf(index: number, step: 1 | -1): string {
    const character = this.#characterOf(index, step);
    const isOwnSample = character >= '\x80' && this.#reader.variants.flanksByScript;
    return isOwnSample ? character : this.#reader.flank(character);
  }

  /** The class of the character after (`step` 1) or before (-1) a marker. */
  flank(index: number, step: 1 | -1): Flank {
    return this.#reader.flank(this.#characterOf(this.#neighbour(index, step), step));
  }

  #characterOf(index: number, step: 1 | -1): string {
    const token = this.#tokens[index];
    if (token !== undefined) return step > 0 ? token.first : token.last;
    return (step > 0 ? this.#around?.after[0] : this.#around?.before.at(-1)) ?? '';
  }

  /**
   * The index of the token beside a marker. To the parser, adjacent markers of one character are a
   * single run, so those are skipped. The search stops after 16, and leaves longer runs to
   * `isReadBack`.
   */
  #neighbour(index: number, step: 1 | -1): number {
    const longestRun = 16;
    const { value, pair } = this.at(index);
    const looksPast = !pair?.delimiter.transparent;
    let next = index + step;
    const isNear = (): boolean => Math.abs(next - index) < longestRun;
    while (isNear() && this.#tokens[next]?.pair && this.at(next).value[0] === value[0]) {
      next += step;
    }
    while (isNear() && looksPast && this.#tokens[next]?.pair?.delimiter.transparent) next += step;
    return next;
  }

  #clearOutside(index: number, outwards: 1 | -1, isolating: boolean): void {
    if (this.flank(index, outwards) !== 'x') return;
    const isStrict = isolating || this.at(index).value[0] === '_';
    if (isStrict || this.flank(index, outwards > 0 ? -1 : 1) === '.') this.#encode(index, outwards);
  }

  #encode(index: number, step: 1 | -1): void {
    const token = this.#tokens[this.#neighbour(index, step)];
    if (token?.role !== 'text') {
      // Markup cannot be encoded, so the parser has to be asked. With no token here, the neighbour
      // is source that `preserve` keeps, and it checks the whole document later.
      if (token !== undefined) this.isCertain = false;
      return;
    }
    const side = step > 0 ? 'encodesFirst' : 'encodesLast';
    token[side] = true;
    this.#encoded.push([token, side]);
  }
}

/**
 * Up to this many pairs, all 2^n choices of markers are tried. A larger cluster gets three guesses.
 */
const mostPairsSearched = 7;

/**
 * Whether the parser pairs the cluster's current markers as the tree does. It is given a short
 * model in which each text is replaced by stand-ins for its ends, so that the answer can be cached.
 */
function isReadBack(cluster: Cluster, reader: Reader): boolean {
  let model = '';
  let expected = '';
  let last = -2;
  const addText = (text: string): void => {
    model += text;
    expected += text;
  };
  for (const index of cluster.indexes) {
    const { role, value, pair } = cluster.at(index);
    if (index > last + 1) {
      addText(
        `${last < 0 ? '' : cluster.sampleOf(last + 1, 1)}x${cluster.sampleOf(index - 1, -1)}`,
      );
    }
    model += value;
    expected += role === 'opener' ? `<${pair?.node.type}` : '>';
    last = index;
  }
  addText(`${cluster.sampleOf(last + 1, 1)}x`);
  return reader.describe(model) === expected;
}

/**
 * Gives each pair a marker other than that of the pair that it touches, or of a parent of its own
 * type.
 */
function alternating(cluster: Cluster): string[] {
  const chosen = new Map<Pair | null, string>();
  for (const pair of cluster.pairs) {
    const { markers } = pair.delimiter;
    const touching =
      pair.opener > (cluster.indexes[0] as number) ? cluster.at(pair.opener - 1).pair : null;
    const rival = touching ?? (pair.parent?.node.type === pair.node.type ? pair.parent : null);
    const taken = chosen.get(rival)?.[0];
    chosen.set(pair, markers.find((marker) => marker[0] !== taken) ?? (markers[0] as string));
  }
  return [...chosen.values()];
}

function* candidates(cluster: Cluster): Iterable<string[]> {
  const { pairs } = cluster;
  const choose = (pick: (pair: Pair, index: number) => string | undefined): string[] =>
    pairs.map((pair, index) => pick(pair, index) ?? (pair.delimiter.markers[0] as string));
  if (pairs.length <= mostPairsSearched) {
    // The innermost pair is the first to give up the preferred marker.
    for (let bits = 0; bits < 2 ** pairs.length; bits++) {
      yield choose(
        ({ delimiter }, index) => delimiter.markers[(bits >> (pairs.length - 1 - index)) & 1],
      );
    }
    return;
  }
  yield choose(() => undefined);
  yield alternating(cluster);
  // A character for each type is enough, unless a type touches or holds itself.
  yield choose(({ delimiter }) => delimiter.markers.find((it) => it === '_' || it === '**'));
}

/** Applies the markers that need the fewest character references. Returns false if none work. */
function settleCluster(cluster: Cluster, reader: Reader): boolean {
  const isLenient =
    reader.variants.flanksByScript ||
    cluster.pairs.some((it) => it.delimiter.opensBeforePunctuation);
  const encodings: Encoding[] = isLenient ? ['none', 'needed', 'all'] : ['needed', 'all'];
  for (const encoding of encodings) {
    let best: string[] | undefined;
    let fewest = Number.POSITIVE_INFINITY;
    for (const markers of candidates(cluster)) {
      const encoded = cluster.apply(markers, encoding);
      if (encoded >= fewest || !(cluster.isCertain || isReadBack(cluster, reader))) continue;
      if (encoded === 0) return true;
      best = markers;
      fewest = encoded;
    }
    if (best !== undefined) {
      cluster.apply(best, encoding);
      return true;
    }
  }
  cluster.reset();
  for (const index of cluster.indexes) {
    const token = cluster.at(index);
    token.value = token.pair?.delimiter.markers[0] as string;
  }
  return false;
}

/**
 * Writes some pairs as HTML tags, and returns the rest. Stage 0 takes those that follow another or
 * are nested in their own type, stage 1 all nested ones, and stage 2 all.
 */
function replaceWithTags(tokens: readonly Token[], pairs: readonly Pair[], stage: number): Pair[] {
  const inside = new Map<Pair | null, readonly string[]>();
  return pairs.filter((pair) => {
    const { node, delimiter, opener, closer, parent } = pair;
    const types = inside.get(parent) ?? [];
    const isNested = types.includes(node.type);
    inside.set(pair, isNested ? types : [...types, node.type]);
    const touches = tokens[opener - 1]?.role === 'closer' || stage > (parent === null ? 1 : 0);
    if (!isNested && !touches) return true;
    tokens[opener]?.becomeMarkup(delimiter.tags[0]);
    tokens[closer]?.becomeMarkup(delimiter.tags[1]);
    return false;
  });
}

/** Whether a pair has no space just inside it and no letter just outside, as nearly all have. */
function isPlain(tokens: readonly Token[], { opener, closer }: Pair, reader: Reader): boolean {
  const flank = (index: number, side: 'first' | 'last'): string =>
    reader.flank(tokens[index]?.[side] ?? '');
  if (flank(opener - 1, 'last') === 'x' || flank(closer + 1, 'first') === 'x') return false;
  return flank(opener + 1, 'first') !== ' ' && flank(closer - 1, 'last') !== ' ';
}

/**
 * Chooses the markers for the pairs of one scope. Returns the clusters that no choice would parse
 * back.
 */
export function settleDelimiters(
  tokens: readonly Token[],
  pairs: readonly Pair[],
  host: Host,
  reader: Reader,
): (readonly Pair[])[] {
  const failedClusters: (readonly Pair[])[] = [];
  for (let first = 0; first < pairs.length; ) {
    const pair = pairs[first] as Pair;
    let end = first + 1;
    for (let reach = pair.closer; end < pairs.length; end++) {
      const { opener, closer } = pairs[end] as Pair;
      if (opener > reach + 1) break;
      reach = Math.max(reach, closer);
    }
    if (end > first + 1 || host.around !== undefined || !isPlain(tokens, pair, reader)) {
      const cluster = new Cluster(tokens, pairs.slice(first, end), host, reader);
      if (!settleCluster(cluster, reader)) failedClusters.push(cluster.pairs);
    }
    first = end;
  }
  return failedClusters;
}

/** Writes the pairs of such a cluster as HTML, in three stages, until markers work for the rest. */
export function settleWithTags(
  tokens: readonly Token[],
  failed: readonly Pair[],
  host: Host,
  reader: Reader,
): void {
  let failedClusters = [failed];
  for (const stage of [0, 1, 2]) {
    failedClusters = failedClusters.flatMap((pairs) =>
      settleDelimiters(tokens, replaceWithTags(tokens, pairs, stage), host, reader),
    );
  }
}
