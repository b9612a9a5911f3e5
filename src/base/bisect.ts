/** The root of an increasing function between two bounds. */
export function bisect(f: (x: number) => number, low: number, high: number, halvings = 100): number {
  for (let count = 0; count < halvings; count++) {
    const middle = 0.5 * (low + high);
    if (f(middle) > 0) high = middle;
    else low = middle;
  }
  return 0.5 * (low + high);
}
