/** The first index below `count` that passes, or `count`. Once one passes, all after it must. */
export function firstWhere(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** As `firstWhere`, for a list of unknown length where the answer is usually near the start. Some index must pass. */
export function firstFromStart(passes: (index: number) => boolean): number {
  let count = 1;
  while (!passes(count - 1)) count *= 2;
  return firstWhere(count, passes);
}

/** The index of the last item whose key is at most `limit`, or -1. The keys must be in rising order. */
export function lastAtOrBelow<T>(items: readonly T[], limit: number, keyOf: (item: T) => number): number {
  return firstWhere(items.length, (index) => keyOf(items[index]!) > limit) - 1;
}
