/**
 * The indexes of the segments that may have to be rendered again. They are taken in sweeps from the
 * top of the text down, and one that is added behind a sweep waits for the next.
 *
 * That order keeps the work linear. A new footnote number changes the segment after it, and so on
 * down the text, in one sweep. A footnote that all those segments refer to is then rendered once,
 * and not after each of them.
 */
export class DirtyQueue {
  /** The indexes that this sweep has yet to reach, as a binary heap with the lowest first. */
  #ahead: number[] = [];
  #behind: number[] = [];
  #sweepIndex = 0;

  /** Makes the sweep go on from an index. */
  moveTo(index: number): void {
    this.#sweepIndex = index;
  }

  add(index: number): void {
    if (index < this.#sweepIndex) {
      this.#behind.push(index);
      return;
    }
    const heap = this.#ahead;
    let at = heap.length;
    for (; at > 0 && (heap[(at - 1) >> 1] as number) > index; at = (at - 1) >> 1) {
      heap[at] = heap[(at - 1) >> 1] as number;
    }
    heap[at] = index;
  }

  /** The next index, or undefined if there is none. */
  take(): number | undefined {
    if (this.#ahead.length === 0) {
      if (this.#behind.length === 0) return undefined;
      // A sorted list is a heap.
      this.#ahead = this.#behind.sort((a, b) => a - b);
      this.#behind = [];
    }
    const heap = this.#ahead;
    const lowest = heap[0] as number;
    const last = heap.pop() as number;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && (heap[child + 1] as number) < (heap[child] as number)) child++;
      if ((heap[child] as number) >= last) break;
      heap[at] = heap[child] as number;
      at = child;
    }
    if (heap.length > 0) heap[at] = last;
    this.#sweepIndex = lowest + 1;
    return lowest;
  }
}
