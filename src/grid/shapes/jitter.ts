import { cyclic, degree, distance, findCrossing, midpoint, turn, turns, type Point } from '../polygon.ts';
import { sum } from '../../base/sum.ts';

/**
 * Points are thinned out to this distance, as a fraction of the body's size. Between closer ones, rounding makes the
 * direction noise.
 */
const closestPoints = 1e-3;

/** For each turn that the next one reverses, the angle that is undone. */
function zigzags(ring: Point[]): number[] {
  const angles = turns(ring).filter((angle) => Math.abs(angle) > degree);
  return angles.flatMap((angle, k) => {
    const next = cyclic(angles, k + 1);
    return angle * next < 0 ? [Math.min(Math.abs(angle), Math.abs(next))] : [];
  });
}

function thinOut(ring: Point[]): Point[] {
  const kept = [ring[0]];
  for (const point of ring) {
    if (Math.min(distance(point, cyclic(kept, -1)), distance(point, ring[0])) >= closestPoints) kept.push(point);
  }
  return kept;
}

/** Takes pixel steps, tremor and rounding out of a ring of size 1, keeping its true corners. A smooth one is left alone. */
export function withoutJitter(ring: Point[]): Point[] {
  const reversals = zigzags(ring);
  if (reversals.length < 20 || sum(reversals) < 2) return ring;
  let points = thinOut(ring);
  // A pixel step looks like a corner only from close by.
  const isCorner = points.map((point, k, all) =>
    [1, 3, 6].every((reach) => turn(cyclic(all, k - reach), point, cyclic(all, k + reach)) ** 2 > (70 * degree) ** 2),
  );
  for (let pass = 0; pass < 60 && (pass < 4 || sum(zigzags(points)) > 0.1); pass++) {
    points = points.map((point, k, old) =>
      isCorner[k] ? point : midpoint(point, midpoint(cyclic(old, k - 1), cyclic(old, k + 1))),
    );
  }
  return findCrossing(points) ? ring : points;
}
