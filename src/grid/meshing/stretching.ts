/** The root of an increasing function between two bounds. */
export function bisect(f: (x: number) => number, low: number, high: number, halvings = 100): number {
  for (let count = 0; count < halvings; count++) {
    const middle = 0.5 * (low + high);
    if (f(middle) > 0) high = middle;
    else low = middle;
  }
  return 0.5 * (low + high);
}

/** `cells + 1` distances from 0 to `length`, whose gaps start at `first` and change by a constant ratio. */
export function geometricPoints(cells: number, first: number, length: number): Float64Array {
  const reach = (ratio: number, count: number) =>
    Math.abs(ratio - 1) < 1e-12 ? first * count : (first * (ratio ** count - 1)) / (ratio - 1);
  const ratio = bisect((trial) => reach(trial, cells) - length, 0, 1e4);
  return Float64Array.from({ length: cells + 1 }, (_, index) => (index === cells ? length : reach(ratio, index)));
}
