// Finds the words that two versions of a text have in common, with Myers's diff algorithm.

import { heapBytes, requireHeap } from '../../../engine/heap.ts';

/**
 * A slice that both texts have: where it starts in the old one and in the new one, and its length.
 */
export interface Match {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/**
 * After this many edits, the search keeps only its best path. The result may then be longer than
 * the shortest, but the time stays linear.
 */
const mostEditsInShortText = 200;
/**
 * Bounds the work of one diff. Each edit costs as many steps as the search looks ahead, so the
 * search looks less far ahead in a long text, but at least `leastEdits` edits. It may then miss
 * shared words after a long change. Those words only lose their old escapes.
 */
const searchBudget = 2 ** 20;
const leastEdits = 8;

const wordsOf = (text: string): string[] => text.match(/[a-zA-Z\d]+|./gsu) ?? [];

/** A path through both lists of words. It ends with `length` words that they share. */
interface Path extends Match {
  readonly before: Path | null;
}

const reachOf = ({ from, to, length }: Path): number => from + to + 2 * length;

function shortestPath(old: readonly string[], now: readonly string[]): Path {
  const extend = (before: Path | null, from: number, to: number): Path => {
    let length = 0;
    while (from + length < old.length && old[from + length] === now[to + length]) length++;
    // An edit that no shared word follows need not be remembered.
    return { from, to, length, before: before?.length === 0 ? before.before : before };
  };
  const advance = (deleting: Path | undefined, inserting: Path | undefined): Path | undefined => {
    const deleted = deleting ? deleting.from + deleting.length + 1 : -1;
    const kept = inserting ? inserting.from + inserting.length : -1;
    const canInsert = inserting && inserting.to + inserting.length < now.length;
    if (deleting && deleted <= old.length && (deleted > kept || !canInsert)) {
      return extend(deleting, deleted, deleting.to + deleting.length);
    }
    return canInsert ? extend(inserting, kept, inserting.to + inserting.length + 1) : undefined;
  };
  const affordable = searchBudget / (old.length + now.length);
  const mostEdits = Math.min(mostEditsInShortText, Math.max(leastEdits, affordable));
  let best = extend(null, 0, 0);
  let paths: (Path | undefined)[] = [best];
  while (reachOf(best) < old.length + now.length) {
    const last = paths.length > mostEdits ? [best] : paths;
    paths = [];
    for (let diagonal = 0; diagonal <= last.length; diagonal++) {
      const path = advance(last[diagonal - 1], last[diagonal]);
      if (path !== undefined && reachOf(path) > reachOf(best)) best = path;
      paths.push(path);
    }
  }
  return best;
}

function offsetsOf(words: readonly string[]): number[] {
  const offsets = [0];
  for (const word of words) offsets.push((offsets.at(-1) as number) + word.length);
  return offsets;
}

/** The words and signs that two texts share, in order. */
export function matchWords(oldText: string, newText: string): Match[] {
  // At worst each character is a word, with its share of the paths and matches.
  requireHeap((oldText.length + newText.length) * heapBytes.smallObject);
  const [old, now] = [wordsOf(oldText), wordsOf(newText)];
  const [oldOffsets, newOffsets] = [offsetsOf(old), offsetsOf(now)];
  let shared = 0;
  while (shared < now.length && old[shared] === now[shared]) shared++;
  // The shared ending is set aside first. The bounded search would miss it after a long deletion.
  let tail = 0;
  while (Math.min(old.length, now.length) > shared && old.at(-1) === now.at(-1)) {
    old.pop();
    now.pop();
    tail++;
  }
  const matches: Match[] = [];
  let path: Path | null = {
    from: old.length,
    to: now.length,
    length: tail,
    before: shortestPath(old, now),
  };
  for (; path !== null; path = path.before) {
    const from = oldOffsets[path.from] as number;
    const length = (oldOffsets[path.from + path.length] as number) - from;
    if (length > 0) matches.push({ from, to: newOffsets[path.to] as number, length });
  }
  return matches.reverse();
}
