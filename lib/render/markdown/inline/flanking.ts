// Makes delimiters flank their content, by writing characters beside them as references.

import type { Flank, Reader } from '../base/reader.ts';
import type { Place } from '../base/state.ts';
import type { Pair, Piece } from './pieces.ts';

/**
 * Which letters just outside a delimiter are encoded: none, those that CommonMark's rules need, or
 * all, so that fewer delimiters can both open and close.
 */
export type Encoding = 'none' | 'needed' | 'all';

/** Pairs that bear on each other, because they nest or touch, with the pieces around them. */
export class Cluster {
  readonly pairs: readonly Pair[];
  /** The places of the pairs' delimiters, in order. */
  readonly places: readonly number[];
  /**
   * Whether what `apply` has done needs no check: there is one pair, and nothing was in its way.
   */
  isCertain = false;
  readonly #pieces: readonly Piece[];
  readonly #around: Place['around'];
  readonly #reader: Reader;
  #encoded: [Piece, 'encodesFirst' | 'encodesLast'][] = [];

  constructor(pieces: readonly Piece[], pairs: readonly Pair[], place: Place, reader: Reader) {
    this.pairs = pairs;
    this.places = pairs.flatMap(({ opener, closer }) => [opener, closer]).sort((a, b) => a - b);
    this.#pieces = pieces;
    this.#around = place.around;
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
    const openers = this.places.filter((place) => this.at(place).role === 'opener');
    const closers = this.places.filter((place) => this.at(place).role === 'closer');
    for (const place of openers) if (this.flank(place, 1) === ' ') this.#encode(place, 1);
    for (const place of closers) if (this.flank(place, -1) === ' ') this.#encode(place, -1);
    if (encoding === 'none') return this.#encoded.length;
    const isolating = encoding === 'all';
    // An encoded character is punctuation to the next delimiter outwards, so that comes later.
    for (const place of closers) this.#clearOutside(place, 1, isolating);
    for (const place of openers.reverse()) this.#clearOutside(place, -1, isolating);
    return this.#encoded.length;
  }

  /** Takes back what `apply` has encoded. */
  reset(): void {
    for (const [piece, side] of this.#encoded) piece[side] = false;
    this.#encoded = [];
  }

  at(place: number): Piece {
    return this.#pieces[place] as Piece;
  }

  /** A character that is to a delimiter what the piece after it (1) or before it (-1) is. */
  sampleOf(place: number, step: 1 | -1): string {
    const character = this.#characterOf(place, step);
    const isOwnSample = character >= '\x80' && this.#reader.variants.flanksByScript;
    return isOwnSample ? character : this.#reader.flank(character);
  }

  /** What a delimiter has after it (1) or before it (-1). */
  flank(place: number, step: 1 | -1): Flank {
    return this.#reader.flank(this.#characterOf(this.#neighbour(place, step), step));
  }

  #characterOf(place: number, step: 1 | -1): string {
    const piece = this.#pieces[place];
    if (piece !== undefined) return step > 0 ? piece.first : piece.last;
    return (step > 0 ? this.#around?.after[0] : this.#around?.before.at(-1)) ?? '';
  }

  /**
   * Delimiters of one character are a single run to the parser. Long runs are left to its check.
   */
  #neighbour(place: number, step: 1 | -1): number {
    const longestRun = 16;
    const { value, pair } = this.at(place);
    const looksPast = !pair?.delimiter.transparent;
    let next = place + step;
    const isNear = (): boolean => Math.abs(next - place) < longestRun;
    while (isNear() && this.#pieces[next]?.pair && this.at(next).value[0] === value[0]) {
      next += step;
    }
    while (isNear() && looksPast && this.#pieces[next]?.pair?.delimiter.transparent) next += step;
    return next;
  }

  #clearOutside(place: number, outwards: 1 | -1, isolating: boolean): void {
    if (this.flank(place, outwards) !== 'x') return;
    const isStrict = isolating || this.at(place).value[0] === '_';
    if (isStrict || this.flank(place, outwards > 0 ? -1 : 1) === '.') this.#encode(place, outwards);
  }

  #encode(place: number, step: 1 | -1): void {
    const piece = this.#pieces[this.#neighbour(place, step)];
    if (piece?.role !== 'text') {
      // Text around a part of a block is not ours to encode. The whole is checked afterwards.
      if (piece !== undefined) this.isCertain = false;
      return;
    }
    const side = step > 0 ? 'encodesFirst' : 'encodesLast';
    piece[side] = true;
    this.#encoded.push([piece, side]);
  }
}
