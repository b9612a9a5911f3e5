// Estimates of how the fluid resists a change of a body's velocity. They steer the iteration, and do not change its result.

import type { BoundaryFace } from '../../grid/connectivity/halo.ts';
import { distance, type Point } from '../../grid/polygon.ts';

/**
 * A symmetric 3x3 matrix, for the velocity along x and y of the grid and the nose-up rate about the pivot. Forces are
 * over rho / 2.
 */
export type Matrix = number[][];

export interface Resistances {
  addedMass: Matrix;
  /** The integrals round the wall of the squared velocity through it, and along it. */
  through: Matrix;
  along: Matrix;
}

/** The speed in a direction, at a point of the body, for a unit of each degree of freedom. */
function speedsAt([x, y]: Point, [dx, dy]: Point): number[] {
  return [dx, dy, y * dx - x * dy];
}

/** The sum of 2 weight s s^T over the terms, where s is a term's speeds. */
function sumOfSquares(terms: [weight: number, speeds: number[]][]): Matrix {
  const entry = (row: number, column: number) =>
    terms.reduce((sum, [weight, speeds]) => sum + 2 * weight * speeds[row] * speeds[column], 0);
  return [0, 1, 2].map((row) => [0, 1, 2].map((column) => entry(row, column)));
}

/**
 * The estimates for a body with these wall faces. Its added mass is that of an ellipse as long and as wide, with
 * half-axes a and b: pi a^2 across it, pi b^2 along it, and pi (a^2 - b^2)^2 / 8 in turning (Lamb 1932, section 71).
 */
export function resistancesOf(faces: BoundaryFace[], pivot: Point): Resistances {
  const points = faces.map(({ centre }): Point => [centre[0] - pivot[0], centre[1] - pivot[1]]);
  const farthestFrom = (from: Point) =>
    points.reduce((best, point) => (distance(point, from) > distance(best, from) ? point : best));
  const tail = farthestFrom(points[0]);
  const nose = farthestFrom(tail);
  const a = distance(nose, tail) / 2;
  const long: Point = [(tail[0] - nose[0]) / (2 * a), (tail[1] - nose[1]) / (2 * a)];
  const wide: Point = [-long[1], long[0]];
  const across = points.map(([x, y]) => x * wide[0] + y * wide[1]);
  const b = (Math.max(...across) - Math.min(...across)) / 2;
  const middle: Point = [(nose[0] + tail[0]) / 2, (nose[1] + tail[1]) / 2];
  const overWall = (direction: (normal: Point) => Point) =>
    sumOfSquares(faces.map(({ ends, normal }, at) => [distance(...ends), speedsAt(points[at], direction(normal))]));
  // Corners push fluid aside as they turn, where an ellipse of their length and width would not.
  const spinning = faces.reduce(
    (sum, { ends, normal }, at) =>
      sum + distance(...ends) * speedsAt([points[at][0] - middle[0], points[at][1] - middle[1]], normal)[2] ** 2,
    0,
  );
  return {
    addedMass: sumOfSquares([
      [Math.PI * a * a, speedsAt(middle, wide)],
      [Math.PI * b * b, speedsAt(middle, long)],
      [Math.max((Math.PI / 8) * (a * a - b * b) ** 2, 0.25 * a * spinning), [0, 0, 1]],
    ]),
    through: overWall((normal) => normal),
    along: overWall(([x, y]) => [-y, x]),
  };
}
