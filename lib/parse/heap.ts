// Running out of JavaScript heap ends the process, so a large tree is measured before it is made.

import { heapLimit } from '../engine/runtime.ts';
import { failureErrors } from '../errors/failure.ts';
import { recordLayout } from '../schema/nodes.ts';

/** A node and its strings, rounded up. */
const heapBytesPerNode = 200;
/** The part of V8's limit that is kept for new objects and cannot hold a tree. */
const youngGenerationBytes = 48 * 2 ** 20;
const negligibleBytes = 4 * 2 ** 20;

/** Throws unless the nodes of that many words of records fit `maxMemoryBytes` and the heap. */
export function checkHeapRoom(words: number, maxMemoryBytes: number): void {
  const needed = (words / recordLayout.size) * heapBytesPerNode;
  if (needed > maxMemoryBytes) throw failureErrors.maxMemoryBytes(maxMemoryBytes);
  if (needed < negligibleBytes) return;
  // What is in use now may be garbage, so it is not counted: the other half is left for it.
  const room = (heapLimit() - youngGenerationBytes) / 2;
  if (needed > room) throw failureErrors.outOfMemory(needed);
}
