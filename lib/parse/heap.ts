// Running out of JavaScript heap ends the process, so a large tree is measured before it is made.

import { heapLimit } from '../engine/runtime.ts';
import { failureErrors } from '../errors/failure.ts';
import { recordLayout } from '../schema/nodes.ts';

/** A node and its strings, rounded up. */
const heapBytesPerNode = 200;
/** The part of V8's limit that is kept for new objects and cannot hold a tree. */
const youngGenerationBytes = 48 * 2 ** 20;
const negligibleBytes = 4 * 2 ** 20;

function checkBytes(needed: number, maxMemoryBytes: number): void {
  if (needed > maxMemoryBytes) throw failureErrors.maxMemoryBytes(maxMemoryBytes);
  if (needed < negligibleBytes) return;
  // What is in use now may be garbage, so it is not counted: the other half is left for it.
  const room = (heapLimit() - youngGenerationBytes) / 2;
  if (needed > room) throw failureErrors.outOfMemory(needed);
}

/** Throws unless the nodes of that many words of records fit `maxMemoryBytes` and the heap. */
export function checkHeapRoom(words: number, maxMemoryBytes: number): void {
  checkBytes((words / recordLayout.size) * heapBytesPerNode, maxMemoryBytes);
}

/** The same limits for a tree whose size shows only as it is made. */
export class HeapBudget {
  readonly #maxMemoryBytes: number;
  #spent = 0;
  #nextCheck: number;

  constructor(maxMemoryBytes: number) {
    this.#maxMemoryBytes = maxMemoryBytes;
    this.#nextCheck = Math.min(negligibleBytes, maxMemoryBytes);
  }

  /** Throws unless that many more bytes fit. */
  spend(bytes: number): void {
    this.#spent += bytes;
    if (this.#spent <= this.#nextCheck) return;
    checkBytes(this.#spent, this.#maxMemoryBytes);
    this.#nextCheck = Math.min(this.#spent + negligibleBytes, this.#maxMemoryBytes);
  }
}
