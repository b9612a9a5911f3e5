// Places the layers of an O-grid along its lines. The method is our own.

import type { TracedLine } from './grid-lines.ts';
import { interpolate } from '../shapes/interpolation.ts';
import { sum } from '../../base/sum.ts';

/** Sideways smoothing, in cells squared for each e-fold of distance. It keeps kinks out of the layers behind a corner. */
const smoothing = 8;
/** Limits ln(distance / height) from below, because the map's rings all but touch a convex corner. */
const deepestDip = 0.5;

/** Diffuses values round a ring whose last entry repeats its first. */
function smoothRing(values: number[], variance: number): number[] {
  const passes = Math.ceil(2 * variance);
  const weight = variance / (2 * passes);
  const count = values.length - 1;
  let smooth = values;
  for (let pass = 0; pass < passes; pass++) {
    smooth = smooth.map(
      (value, k, old) => value + weight * (old[(k + count - 1) % count] - 2 * value + old[(k + 1) % count]),
    );
  }
  return smooth;
}

/**
 * Distances from the wall along each line, layer by layer. Layers start at even `heights`, as a boundary layer needs.
 * Beyond `clearance` they drift toward the map's rings, which cross the lines at right angles.
 * `rate`, below 1, bounds the drift as a share of the layers' own growth, so they stay in order.
 */
export function layerDistances(
  lines: TracedLine[],
  heights: Float64Array,
  clearance: number,
  rate: number,
): number[][] {
  const meanLengths = lines[0].lengths.map((_, ring) => sum(lines.map(({ lengths }) => lengths[ring])) / lines.length);
  let logRatios = lines.map(() => 0);
  return Array.from(heights, (height, j) => {
    if (j < 2) return lines.map(() => height);
    const ramp = 1 - Math.exp(-(height - heights[1]) / (clearance + 2 * heights[1]));
    const step = ramp * Math.min(Math.log(height / heights[j - 1]), 0.5);
    const drifted = lines.map((line, i) => {
      const onRing = Math.log(interpolate(meanLengths, line.lengths, height) / height);
      const target = onRing < 0 ? deepestDip * Math.tanh(onRing / deepestDip) : onRing;
      return logRatios[i] + rate * step * Math.tanh((2 * (target - logRatios[i])) / rate);
    });
    logRatios = smoothRing(drifted, smoothing * step);
    return logRatios.map((logRatio) => height * Math.exp(logRatio));
  });
}
