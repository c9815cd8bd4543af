// Holds a call of the writer to `maxDepth`, `maxOutputBytes` and the size of the heap.

import { HeapBudget, heapBytes, negligibleBytes, requireHeap } from '../../../engine/heap.ts';
import { byteLength, maxStringLength } from '../../../engine/runtime.ts';
import { failureErrors } from '../../../errors/failure.ts';
import { numberOf, type Settings } from '../../../options/settings.ts';
import { defaultLimits } from '../../../schema/settings.ts';
import type { Node } from '../../../tree/model/types.ts';
import { TreeMeasure } from '../../../tree/storage/measure.ts';
import { descend, stored } from '../../../tree/storage/stored.ts';

/** The size of the input in bytes. A tree is measured as it is for the other output formats. */
function sizeOf(input: string | Node): number {
  if (typeof input === 'string') return byteLength(input);
  const measure = new TreeMeasure();
  descend(stored(input), (node) => measure.add(node));
  return measure.size;
}

/** The limits of one call. */
export class Limits {
  readonly heap: HeapBudget = new HeapBudget();
  readonly #maxDepth: number;
  /** The length at which the heap is next asked for room. */
  #nextHeapCheck = negligibleBytes / (2 * heapBytes.character);
  #maxBytes: number;
  /**
   * The default limit grows with the input's size. Measuring a tree is slow, so the input waits
   * here until the output passes the fixed part of the limit.
   */
  #unmeasured: string | Node | null;

  constructor(input: string | Node, settings: Readonly<Settings>) {
    const given = numberOf(settings, 'maxOutputBytes');
    this.#maxDepth = numberOf(settings, 'maxDepth') ?? defaultLimits.maxDepth;
    this.#maxBytes = given ?? defaultLimits.baseOutputBytes;
    this.#unmeasured = given === undefined ? input : null;
  }

  checkDepth(depth: number): void {
    if (depth > this.#maxDepth) throw failureErrors.maxDepth(this.#maxDepth);
  }

  /** Throws if output of this many UTF-16 units, which are at least as many bytes, is too long. */
  checkLength(length: number): void {
    if (length > this.#maxBytes) this.#checkBytes(length);
    if (length > maxStringLength) {
      throw failureErrors.stringTooLong(maxStringLength);
    }
    if (length < this.#nextHeapCheck) return;
    this.#nextHeapCheck = length * 1.25;
    // The output is held twice while its parts are joined.
    requireHeap(this.#nextHeapCheck * 2 * heapBytes.character);
  }

  /** Gives the finished output back, if its exact size is within the limit. */
  checked(output: string): string {
    if (output.length * 3 > this.#maxBytes) this.#checkBytes(byteLength(output));
    return output;
  }

  #checkBytes(bytes: number): void {
    if (bytes > this.#maxBytes && this.#unmeasured !== null) {
      this.#maxBytes += defaultLimits.outputBytesPerInputByte * sizeOf(this.#unmeasured);
      this.#unmeasured = null;
    }
    if (bytes > this.#maxBytes) throw failureErrors.maxOutputBytes(this.#maxBytes);
  }
}
