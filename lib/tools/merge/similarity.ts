// Pairs blocks by the words that they share, comparing each with a bounded number of others.

import { firstIndex } from '../../tree/model/ranges.ts';
import type { Block } from './block.ts';
import { areCompatible, type Key, keyOf } from './keys.ts';

/** Scripts that are written without spaces count each character as a word. */
const wordPattern = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}\p{M}]+/gu;
const candidatesPerBlock = 16;
const candidatesPerWord = 8;

/** How many likely partners a block is offered. If all are taken, the next round finds it more. */
const offersPerBlock = 3;

type Words = ReadonlySet<string>;

interface Candidate {
  readonly from: number;
  readonly to: number;
  readonly score: number;
  readonly distance: number;
}

/**
 * The text whose words are compared. For an item that is its first block, and for another container
 * its content to two levels down. Below that, only the start of each container's text is used, so
 * that deeply nested text is not read again for each level.
 */
function textOf(block: Block, levels = 2): string {
  if (!block.isContainer) return block.content;
  if (levels === 0) return block.opening;
  const parts = block.type === 'item' ? block.children.slice(0, 1) : block.children;
  return parts.map((part) => textOf(part, levels - 1)).join(' ');
}

function wordsIn(text: string): Words {
  // Unicode's classes take several times as long to match.
  const pattern = /[^\0-\x7f]/.test(text) ? wordPattern : /[a-z\d]+/g;
  return new Set(text.toLowerCase().match(pattern));
}

/** Dice's coefficient of two texts' words. */
export function similarityOf(a: string, b: string): number {
  const [from, to] = [wordsIn(a), wordsIn(b)];
  const shared = [...from].filter((word) => to.has(word)).length;
  return shared === 0 ? Number(from.size + to.size === 0) : (2 * shared) / (from.size + to.size);
}

/** The indexes of the targets that have a word, in order. */
type Holders = readonly number[];

/**
 * The few targets that are worth scoring against a block: those that share its rarest words. Where
 * many targets have a word, only those near the `expected` index are taken.
 */
function shortlist(words: Iterable<Holders>, expected: number): Set<number> {
  const found = new Set<number>();
  for (const list of [...words].sort((a, b) => a.length - b.length)) {
    if (found.size >= candidatesPerBlock) break;
    const middle = firstIndex(list, (index) => index >= expected);
    const first = Math.min(middle - candidatesPerWord / 2, list.length - candidatesPerWord);
    const start = Math.max(first, 0);
    for (const index of list.slice(start, start + candidatesPerWord)) found.add(index);
  }
  return found;
}

function has(holders: Holders, block: number): boolean {
  return holders[firstIndex(holders, (index) => index >= block)] === block;
}

function bestFirst(a: Candidate, b: Candidate): number {
  return b.score - a.score || a.distance - b.distance;
}

/**
 * Offers `pair` the likely pairs among blocks of one type that reach the threshold and whose keys
 * agree, best first.
 */
export function offerSimilar(
  sources: readonly Block[],
  targets: readonly Block[],
  threshold: number,
  pair: (source: Block, target: Block) => void,
): void {
  const holders = new Map<string, number[]>();
  const sizes = targets.map((target, index) => {
    const words = wordsIn(textOf(target));
    for (const word of words) holders.get(word)?.push(index) ?? holders.set(word, [index]);
    return words.size;
  });

  const candidates: Candidate[] = [];
  const targetKeys = new Map<number, Key>();
  const keyAt = (index: number): Key => {
    const key = targetKeys.get(index) ?? keyOf(targets[index] as Block);
    targetKeys.set(index, key);
    return key;
  };
  // A list that has grown by many items is still the same list.
  const byShorter = sources[0]?.type === 'list';
  sources.forEach((source, from) => {
    const words = wordsIn(textOf(source));
    const known = [...words].map((word) => holders.get(word)).filter((list) => list !== undefined);
    const expected = Math.floor((from * targets.length) / sources.length);
    const offers: Candidate[] = [];
    let key: Key | undefined;
    for (const to of shortlist(known, expected)) {
      const size = sizes[to] as number;
      let shared = 0;
      for (const list of known) if (has(list, to)) shared++;
      const score = shared / (byShorter ? Math.min(words.size, size) : (words.size + size) / 2);
      if (score < threshold) continue;
      key ??= keyOf(source);
      const distance = Math.abs(to - expected);
      if (areCompatible(key, keyAt(to))) offers.push({ from, to, score, distance });
    }
    candidates.push(...offers.sort(bestFirst).slice(0, offersPerBlock));
  });
  for (const { from, to } of candidates.sort(bestFirst)) {
    pair(sources[from] as Block, targets[to] as Block);
  }
}
