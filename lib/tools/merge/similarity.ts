// Pairs blocks by the words that they share, comparing each with a bounded number of others.

import type { Block } from './outline.ts';
import { firstIndex } from './search.ts';

/** Scripts that are written without spaces count each character as a word. */
const wordPattern = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}\p{M}]+/gu;
const candidatesPerBlock = 16;
const candidatesPerWord = 8;

type NodeRecord = ReadonlySet<string>;

interface Candidate {
  readonly from: number;
  readonly to: number;
  readonly score: number;
  readonly distance: number;
}

/**
 * An item goes by its first block, and other containers by their text to two levels down. A deeper
 * container stands for the start of its first text, so that no text is read once for each level.
 */
function textOf(block: Block, levels = 2): string {
  if (!block.isContainer) return block.content;
  if (levels === 0) return block.opening;
  const parts = block.type === 'item' ? block.children.slice(0, 1) : block.children;
  return parts.map((part) => textOf(part, levels - 1)).join(' ');
}

function wordsIn(text: string): NodeRecord {
  // Unicode's classes take several times as long to match.
  const pattern = /[^\0-\x7f]/.test(text) ? wordPattern : /[a-z\d]+/g;
  return new Set(text.toLowerCase().match(pattern));
}

/** Equal blocks share one set. */
function wordsOf(blocks: readonly Block[]): NodeRecord[] {
  const known = new Map<number, NodeRecord>();
  return blocks.map((block) => {
    const words = known.get(block.id) ?? wordsIn(textOf(block));
    known.set(block.id, words);
    return words;
  });
}

/** Dice's coefficient, or with `byShorter` the shared part of the smaller set. */
function score(a: NodeRecord, b: NodeRecord, byShorter: boolean): number {
  if (a.size > b.size) return score(b, a, byShorter);
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return byShorter ? shared / a.size : (2 * shared) / (a.size + b.size);
}

/**
 * The blocks that share the rarest words, and of those with a common word the ones near `place`.
 */
function shortlist(words: NodeRecord, holders: Map<string, number[]>, place: number): Set<number> {
  const lists: number[][] = [];
  for (const word of words) {
    const list = holders.get(word);
    if (list !== undefined) lists.push(list);
  }
  const found = new Set<number>();
  for (const list of lists.sort((a, b) => a.length - b.length)) {
    if (found.size >= candidatesPerBlock) break;
    const middle = firstIndex(list, (index) => index >= place);
    const first = Math.min(middle - candidatesPerWord / 2, list.length - candidatesPerWord);
    const start = Math.max(first, 0);
    for (const index of list.slice(start, start + candidatesPerWord)) found.add(index);
  }
  return found;
}

/** Offers `pair` the likely pairs among blocks of one type that reach the threshold, best first. */
export function offerSimilar(
  sources: readonly Block[],
  targets: readonly Block[],
  threshold: number,
  pair: (source: Block, target: Block) => void,
): void {
  const targetWords = wordsOf(targets);
  const holders = new Map<string, number[]>();
  targetWords.forEach((words, index) => {
    for (const word of words) holders.get(word)?.push(index) ?? holders.set(word, [index]);
  });

  const candidates: Candidate[] = [];
  // A list that has grown by many items is still the same list.
  const byShorter = sources[0]?.type === 'list';
  wordsOf(sources).forEach((words, from) => {
    const place = Math.floor((from * targets.length) / sources.length);
    for (const to of shortlist(words, holders, place)) {
      const found = score(words, targetWords[to] as NodeRecord, byShorter);
      if (found >= threshold) {
        candidates.push({ from, to, score: found, distance: Math.abs(to - place) });
      }
    }
  });
  candidates.sort((a, b) => b.score - a.score || a.distance - b.distance);
  for (const { from, to } of candidates) pair(sources[from] as Block, targets[to] as Block);
}
