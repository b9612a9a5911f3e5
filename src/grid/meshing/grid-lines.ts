// Traces the lines of an O-grid outward from the wall, through the rings of the conformal map.

import type { ConformalMap } from './conformal-map.ts';
import { differences, solveTridiagonal } from '../shapes/interpolation.ts';

/** A grid line as offsets from its wall point, and its length so far, on each ring of the map. */
export interface TracedLine {
  x: number[];
  y: number[];
  lengths: number[];
}

export interface Spreading {
  /** How fast neighbouring lines even out their gaps. At 0 they are the map's own rays. */
  rate: number;
  /** The gaps that they tend to, to any scale. */
  gaps: number[];
  /** Where a line crosses a ring, if not at the angle that it has spread to. */
  bend?: (angle: number, level: number) => number;
}

const firstLevel = 1e-3;

/**
 * One implicit step of diffusion between the angles of neighbouring lines, which can never make them cross.
 * It reaches about as far sideways as the ring is from the wall. The seam stays on its ray.
 */
function spread(angles: number[], strength: number, gaps: number[]): number[] {
  const last = gaps.length;
  const current = differences(angles);
  const pull = (i: number, side: number) => {
    if (i === 0 || i === last) return 0;
    const share = (gaps[i - 1] + gaps[i]) / (2 * gaps[side]);
    return (share * strength) / (0.5 * (current[i - 1] + current[i])) ** 2;
  };
  const below = angles.map((_, i) => -pull(i, i - 1));
  const above = angles.map((_, i) => -pull(i, i));
  return solveTridiagonal(
    below,
    below.map((value, i) => 1 - value - above[i]),
    above,
    angles,
  );
}

/** Follows a line outward from each wall angle, until all are longer than `reach`. */
export function traceLines(map: ConformalMap, wallAngles: number[], spreading: Spreading, reach: number): TracedLine[] {
  const starts = wallAngles.map(map.ring(0));
  const lines = starts.map((): TracedLine => ({ x: [0], y: [0], lengths: [0] }));
  let angles = wallAngles;
  for (let level = 0, ring = 1; lines.some(({ lengths }) => lengths[ring - 1] < reach); ring++) {
    const step = Math.min(Math.max(0.1 * level, firstLevel), 0.05 * Math.max(1, level));
    level += step;
    angles = spread(angles, spreading.rate * Math.min(level, 1) * step, spreading.gaps);
    angles
      .map((angle) => spreading.bend?.(angle, level) ?? angle)
      .map(map.ring(level))
      .forEach((point, i) => {
        const { x, y, lengths } = lines[i];
        x.push(point[0] - starts[i][0]);
        y.push(point[1] - starts[i][1]);
        lengths.push(lengths[ring - 1] + Math.hypot(x[ring] - x[ring - 1], y[ring] - y[ring - 1]));
      });
  }
  return lines;
}
