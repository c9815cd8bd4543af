// Keeps what the pieces of a text tell each other, and finds the pieces that a change affects.

import { firstIndex } from '../../tree/model/ranges.ts';
import type { Piece } from './piece.ts';
import { blankReport, itemsOf, type Report } from './report.ts';

const signs = ['^', '<', '$'] as const;

/** How many of the pieces, which are in order, come before the index. */
function countBefore(pieces: readonly Piece[], index: number): number {
  return firstIndex(pieces, (piece) => piece.index >= index);
}

/** The facts of all pieces. */
export class Facts {
  /** The pieces that have read a fact which may have changed since. */
  readonly suspects: Set<Piece> = new Set();
  /** By name, in order. */
  readonly #writers = new Map<string, Piece[]>();
  /** By key. */
  readonly #readers = new Map<string, Set<Piece>>();

  /** No piece after this index has read anything. */
  #lastReader = -1;

  /** The `given` string with the facts that a piece read last time. */
  givenTo(piece: Piece, keys: Iterable<string> = piece.keys): string {
    let given = `${piece.lineOffset}\t`;
    for (const key of keys) {
      const name = key.slice(1);
      const writers = this.#writers.get(name);
      if (writers === undefined) continue;
      const before = key[0] === '<' ? countBefore(writers, piece.index) : writers.length;
      const writer = writers[key[0] === '^' ? 0 : before - 1];
      if (writer !== undefined) given += `${key}\t${writer.facts.get(name)}\t`;
    }
    return given;
  }

  /** The same with every fact, for a piece in which each answer leads to another question. */
  allGivenTo(piece: Piece): string {
    const names = [...this.#writers.keys()];
    return this.givenTo(
      piece,
      signs.flatMap((sign) => names.map((name) => sign + name)),
    );
  }

  #noteReads(piece: Piece, reads: string): void {
    this.#lastReader = Math.max(this.#lastReader, piece.index);
    for (const key of piece.keys) {
      const readers = this.#readers.get(key) as Set<Piece>;
      readers.delete(piece);
      if (readers.size === 0) this.#readers.delete(key);
    }
    piece.keys = itemsOf(reads);
    for (const key of piece.keys)
      this.#readers.set(key, (this.#readers.get(key) ?? new Set<Piece>()).add(piece));
  }

  /** Gives a piece its new report. */
  record(piece: Piece, report: Report): void {
    if (report.reads !== piece.report.reads) this.#noteReads(piece, report.reads);
    if (report.writes !== piece.report.writes) this.#noteWrites(piece, itemsOf(report.writes));
    piece.report = report;
  }

  /** Forgets a piece that is no longer a part of the text. */
  remove(piece: Piece): void {
    this.record(piece, blankReport);
    this.suspects.delete(piece);
  }

  #noteWrites(piece: Piece, items: readonly string[]): void {
    const old = piece.facts;
    const facts = new Map<string, string>();
    for (let at = 0; at < items.length; at += 2)
      facts.set(items[at] as string, items[at + 1] as string);
    piece.facts = facts;
    for (const name of new Set([...old.keys(), ...facts.keys()])) {
      if (old.get(name) === facts.get(name)) continue;
      const writers = this.#writers.get(name) ?? [];
      const place = countBefore(writers, piece.index);
      if (!old.has(name)) writers.splice(place, 0, piece);
      if (!facts.has(name)) writers.splice(place, 1);
      if (writers.length > 0) this.#writers.set(name, writers);
      else this.#writers.delete(name);

      if (place === 0) this.#suspect(`^${name}`, -1);
      if (place >= writers.length - 1) this.#suspect(`$${name}`, -1);
      if (piece.index < this.#lastReader) this.#suspect(`<${name}`, piece.index);
    }
  }

  #suspect(key: string, after: number): void {
    for (const reader of this.#readers.get(key) ?? [])
      if (reader.index > after) this.suspects.add(reader);
  }
}
