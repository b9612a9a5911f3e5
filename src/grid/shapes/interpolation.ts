import type { Jet } from '../jet.ts';

/**
 * The Thomas algorithm. Solves `below[k] u[k-1] + diagonal[k] u[k] + above[k] u[k+1] = right[k]`, which must be
 * diagonally dominant.
 */
export function solveTridiagonal(below: number[], diagonal: number[], above: number[], right: number[]): number[] {
  const pivots = [...diagonal];
  const solution = [...right];
  for (let k = 1; k < right.length; k++) {
    const factor = below[k] / pivots[k - 1];
    pivots[k] -= factor * above[k - 1];
    solution[k] -= factor * solution[k - 1];
  }
  for (let k = right.length - 1; k >= 0; k--) {
    solution[k] = (solution[k] - (k + 1 < right.length ? above[k] * solution[k + 1] : 0)) / pivots[k];
  }
  return solution;
}

/** The interval of increasing knots that holds a value, or the end interval nearest to it. */
export function intervalOf(knots: ArrayLike<number>, value: number): number {
  let [low, high] = [0, knots.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] > value) high = middle;
    else low = middle;
  }
  return low;
}

export function interpolate(knots: ArrayLike<number>, values: ArrayLike<number>, at: number): number {
  const k = intervalOf(knots, at);
  const width = knots[k + 1] - knots[k];
  return width > 0 ? values[k] + ((at - knots[k]) / width) * (values[k + 1] - values[k]) : values[k];
}

export function differences(values: number[]): number[] {
  return values.slice(1).map((value, k) => value - values[k]);
}

/** Running totals, starting with 0. */
export function accumulate(steps: number[]): number[] {
  let total = 0;
  return [0, ...steps.map((step) => (total += step))];
}

/** The piecewise cubic with these values and slopes at the knots. */
function hermite(knots: number[], values: number[], slopes: number[]): (at: number) => number {
  return (at) => {
    const k = intervalOf(knots, at);
    const width = knots[k + 1] - knots[k];
    const t = (at - knots[k]) / width;
    const rise = values[k + 1] - values[k];
    return (
      values[k] + t * rise + t * (1 - t) * ((1 - t) * (slopes[k] * width - rise) - t * (slopes[k + 1] * width - rise))
    );
  };
}

/** The slopes at the knots of a cubic spline whose end pieces are parabolas. */
function splineSlopes(knots: number[], values: number[]): number[] {
  const widths = differences(knots);
  const secants = differences(values).map((rise, k) => rise / widths[k]);
  const last = widths.length;
  if (last === 1) return [secants[0], secants[0]];
  const isEnd = (k: number) => k === 0 || k === last;
  return solveTridiagonal(
    knots.map((_, k) => (isEnd(k) ? 1 : widths[k])),
    knots.map((_, k) => (isEnd(k) ? 1 : 2 * (widths[k - 1] + widths[k]))),
    knots.map((_, k) => (isEnd(k) ? 1 : widths[k - 1])),
    knots.map((_, k) =>
      isEnd(k) ? 2 * secants[Math.min(k, last - 1)] : 3 * (widths[k] * secants[k - 1] + widths[k - 1] * secants[k]),
    ),
  );
}

export function spline(knots: number[], values: number[]): (at: number) => number {
  return hermite(knots, values, splineSlopes(knots, values));
}

/** As `spline`, with its first and second derivatives. */
export function splineWithSlopes(knots: number[], values: number[]): (at: number) => Jet {
  const slopes = splineSlopes(knots, values);
  return (at) => {
    const k = intervalOf(knots, at);
    const [width, t] = [knots[k + 1] - knots[k], at - knots[k]];
    const secant = (values[k + 1] - values[k]) / width;
    const b = (3 * secant - 2 * slopes[k] - slopes[k + 1]) / width;
    const c = (slopes[k] + slopes[k + 1] - 2 * secant) / width ** 2;
    return [values[k] + t * (slopes[k] + t * (b + t * c)), slopes[k] + t * (2 * b + 3 * t * c), 2 * b + 6 * t * c];
  };
}

/** A cubic through increasing values that itself never decreases (Fritsch and Butland, 1984). */
export function increasingSpline(knots: number[], values: number[]): (at: number) => number {
  const widths = differences(knots);
  const secants = differences(values).map((rise, k) => rise / widths[k]);
  const slopes = knots.map((_, k) => {
    if (k === 0 || k === widths.length) return secants[Math.min(k, widths.length - 1)];
    const [before, after] = [widths[k - 1] + 2 * widths[k], 2 * widths[k - 1] + widths[k]];
    return (before + after) / (before / secants[k - 1] + after / secants[k]);
  });
  return hermite(knots, values, slopes);
}
