// Cleaning an outline straightens a blunt base that bends only gently. This warns where that changed the body.
import { cyclic, distance, distanceToSide, extentOf, midpoint, type Point } from '../polygon.ts';
import type { UnitOutline } from './outline.ts';
import { toDigits } from '../../base/to-digits.ts';

/** The least change that gets a warning, as a fraction of the body's size. A smaller one is rounding. */
const leastDepth = 2e-3;

/** A warning, if the given points along the base lie off the straight one that the cleaned outline has. */
export function baseWarnings(given: Point[], { points, origin, chord }: UnitOutline, name: string): string[] {
  const [from, to] = [cyclic(points, -1), points[1]];
  if (distance(points[0], midpoint(from, to)) > 1e-9) return [];
  const ring = given.map(([x, y]): Point => [(x - origin[0]) / chord, (y - origin[1]) / chord]);
  const [one, other] = [from, to]
    .map((corner) =>
      ring.reduce((best, point, k) => (distance(point, corner) < distance(ring[best], corner) ? k : best), 0),
    )
    .sort((a, b) => a - b);
  // Of the two ways between the corners, the base is the one that stays nearer.
  const ways = [ring.slice(one + 1, other), [...ring.slice(other + 1), ...ring.slice(0, one)]];
  const depth = Math.min(...ways.map((way) => Math.max(0, ...way.map((point) => distanceToSide(point, from, to)))));
  if (depth < leastDepth * extentOf(points)) return [];
  return [
    `${name}: the blunt base is dented or bowed by ${toDigits(depth, 2)} of the outline at size 1, and was ` +
      'smoothed to a straight one.',
  ];
}
