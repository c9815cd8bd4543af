// Chooses the markers of emphasis and the like. A pair by itself follows from the flanking rules.
// Where pairs nest or touch, candidates are tried on the parser, in a model of their surroundings.

import type { Reader } from '../base/reader.ts';
import { firstCharacterOf } from '../base/spelling.ts';
import type { Place } from '../base/state.ts';
import { Cluster, type Encoding } from './flanking.ts';
import type { Pair, Piece } from './pieces.ts';

/** Every choice of markers is tried for this many pairs of a cluster. */
const mostPairsSearched = 7;

/** Whether the parser makes the cluster's pairs, and nothing else, of its current markers. */
function isReadBack(cluster: Cluster, reader: Reader): boolean {
  let model = '';
  let expected = '';
  let last = -2;
  const addText = (text: string): void => {
    model += text;
    expected += text;
  };
  for (const place of cluster.places) {
    const { role, value, pair } = cluster.at(place);
    if (place > last + 1) {
      addText(
        `${last < 0 ? '' : cluster.sampleOf(last + 1, 1)}x${cluster.sampleOf(place - 1, -1)}`,
      );
    }
    model += value;
    expected += role === 'opener' ? `<${pair?.node.type}` : '>';
    last = place;
  }
  addText(`${cluster.sampleOf(last + 1, 1)}x`);
  return reader.outline(model) === expected;
}

/**
 * Markers that differ from those of the delimiter just before, and of a parent of the same type.
 */
function alternating(cluster: Cluster): string[] {
  const chosen = new Map<Pair | null, string>();
  for (const pair of cluster.pairs) {
    const { markers } = pair.delimiter;
    const touching =
      pair.opener > (cluster.places[0] as number) ? cluster.at(pair.opener - 1).pair : null;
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
  yield choose(({ node, delimiter }) =>
    delimiter.markers.find((it) => it[0] === firstCharacterOf(node)),
  );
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
  for (const place of cluster.places) {
    const piece = cluster.at(place);
    piece.value = piece.pair?.delimiter.markers[0] as string;
  }
  return false;
}

/** Writes as HTML the pairs that touch or are in their own type; later the inner ones; then all. */
function untangle(pieces: readonly Piece[], pairs: readonly Pair[], stage: number): Pair[] {
  const inside = new Map<Pair | null, readonly string[]>();
  return pairs.filter((pair) => {
    const { node, delimiter, opener, closer, parent } = pair;
    const types = inside.get(parent) ?? [];
    const isNested = types.includes(node.type);
    inside.set(pair, isNested ? types : [...types, node.type]);
    const touches = pieces[opener - 1]?.role === 'closer' || stage > (parent === null ? 1 : 0);
    if (!isNested && !touches) return true;
    pieces[opener]?.becomeMarkup(delimiter.tags[0]);
    pieces[closer]?.becomeMarkup(delimiter.tags[1]);
    return false;
  });
}

/** Whether a pair has no space just inside it and no letter just outside, as nearly all have. */
function isPlain(pieces: readonly Piece[], { opener, closer }: Pair, reader: Reader): boolean {
  const flank = (place: number, side: 'first' | 'last'): string =>
    reader.flank(pieces[place]?.[side] ?? '');
  if (flank(opener - 1, 'last') === 'x' || flank(closer + 1, 'first') === 'x') return false;
  return flank(opener + 1, 'first') !== ' ' && flank(closer - 1, 'last') !== ' ';
}

/** Settles the pairs of one scope, given in order. Returns the clusters that no markers give. */
export function settleDelimiters(
  pieces: readonly Piece[],
  pairs: readonly Pair[],
  place: Place,
  reader: Reader,
): (readonly Pair[])[] {
  const tangles: (readonly Pair[])[] = [];
  for (let first = 0; first < pairs.length; ) {
    const pair = pairs[first] as Pair;
    let end = first + 1;
    for (let reach = pair.closer; end < pairs.length; end++) {
      const { opener, closer } = pairs[end] as Pair;
      if (opener > reach + 1) break;
      reach = Math.max(reach, closer);
    }
    if (end > first + 1 || place.around !== undefined || !isPlain(pieces, pair, reader)) {
      const cluster = new Cluster(pieces, pairs.slice(first, end), place, reader);
      if (!settleCluster(cluster, reader)) tangles.push(cluster.pairs);
    }
    first = end;
  }
  return tangles;
}

/** Writes as many pairs of a tangle as HTML as it takes for markers to give the rest. */
export function settleWithTags(
  pieces: readonly Piece[],
  tangle: readonly Pair[],
  place: Place,
  reader: Reader,
): void {
  let tangles = [tangle];
  for (const stage of [0, 1, 2]) {
    tangles = tangles.flatMap((pairs) =>
      settleDelimiters(pieces, untangle(pieces, pairs, stage), place, reader),
    );
  }
}
