// Ranges of a string, and binary searches among them.

/** A range of a string. The end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The index of the first of the sorted entries that passes, or their number if none does. */
export function firstIndex<T>(sorted: readonly T[], passes: (entry: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(sorted[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first of the sorted ranges that overlaps `start` to `end`. To touch is not to overlap. */
export function firstOverlap(
  sorted: readonly Range[],
  start: number,
  end: number,
): Range | undefined {
  const range = sorted[firstIndex(sorted, (candidate) => candidate.end > start)];
  return range !== undefined && range.start < end ? range : undefined;
}
