// Running out of JavaScript heap ends the process, so whatever is large asks for room first.

import { heapFull } from '../errors/failure.ts';
import { collectGarbage, heapLimit, heapUsed } from './runtime.ts';

/** Less than this is not asked for. A process that lacks it is lost anyway. */
export const negligibleBytes: number = 2 ** 20;

/** V8 gives up when collections keep finding more than this share of the heap alive. */
const tooFull = 0.8;
const mostAlive = 0.75;
/** The gap to `mostAlive` keeps a long call from collecting at every step. */
const mostWithGarbage = 0.85;

/** Collections that find the heap too full would end the process if they came back to back. */
let nextCollection = 0;

/** Whether the heap has room for that many more bytes. It collects garbage before it says no. */
export function fitsHeap(bytes: number): boolean {
  if (bytes < negligibleBytes) return true;
  const limit = heapLimit();
  if (bytes > mostAlive * limit) return false;
  if (heapUsed() + bytes <= mostWithGarbage * limit) return true;
  const start = performance.now();
  // A recent collection found the heap too full.
  if (start < nextCollection) return false;
  // If garbage cannot be told from the rest, half is left for what is alive.
  if (!collectGarbage()) return bytes <= limit / 2;
  const alive = heapUsed();
  if (alive > tooFull * limit) nextCollection = start + 3 * (performance.now() - start);
  return alive + bytes <= mostAlive * limit;
}

/** Throws unless the heap has room for that many more bytes. */
export function requireHeap(bytes: number): void {
  if (!fitsHeap(bytes)) throw heapFull();
}

/** Looks at the heap now and then, for work whose size shows only as it goes. */
export class HeapWatch {
  #unchecked = 0;

  /** Throws unless there is room for about that many more bytes. */
  expect(bytes: number): void {
    this.#unchecked += bytes;
    if (this.#unchecked < negligibleBytes) return;
    requireHeap(this.#unchecked);
    this.#unchecked = 0;
  }
}
