// Running out of JavaScript heap ends the process, so a large tree is measured before it is made.

import { HeapWatch, negligibleBytes, requireHeap } from '../engine/heap.ts';
import { heapLimit } from '../engine/runtime.ts';
import { failureErrors, heapFull } from '../errors/failure.ts';
import { recordLayout } from '../schema/nodes.ts';

/** A node and its strings, rounded up. */
export const heapBytesPerNode = 200;

function checkTreeSize(needed: number, maxMemoryBytes: number): void {
  if (needed > maxMemoryBytes) throw failureErrors.maxMemoryBytes(maxMemoryBytes);
  // Whatever is done with a tree needs room too.
  if (needed >= negligibleBytes && needed > heapLimit() / 2) throw heapFull();
}

/**
 * Throws unless the nodes of that many words of records fit `maxMemoryBytes` and the heap.
 *
 * @param wordsAlive More that count against the limits, but are in the heap already.
 */
export function checkHeapRoom(words: number, maxMemoryBytes: number, wordsAlive = 0): void {
  const bytesPerWord = heapBytesPerNode / recordLayout.size;
  checkTreeSize((words + wordsAlive) * bytesPerWord, maxMemoryBytes);
  requireHeap(words * bytesPerWord);
}

/** The same limits for a tree whose size shows only as it is made. */
export class HeapBudget {
  readonly #maxMemoryBytes: number;
  readonly #heap = new HeapWatch();
  #spent = 0;

  constructor(maxMemoryBytes: number) {
    this.#maxMemoryBytes = maxMemoryBytes;
  }

  /** Throws unless that many more bytes fit. */
  spend(bytes: number): void {
    this.#spent += bytes;
    checkTreeSize(this.#spent, this.#maxMemoryBytes);
    this.#heap.expect(bytes);
  }
}
