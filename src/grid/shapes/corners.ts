// Finds the corners of an outline and its trailing edge, where the seam of its grid will start.

import { bounds, cyclic, degree, distance, extentOf, midpoint, turns, type Point } from '../polygon.ts';

/** A clockwise ring that starts at the seam of its grid. It is smooth except at its corners. */
export interface Outline {
  points: Point[];
  isCorner: boolean[];
}

/** An outline of up to this many points is taken for a polygon, and not for samples of a curve. */
const mostPolygonPoints = 8;
/** The part of the body's length in which a trailing edge is expected. */
const rearShare = 0.03;

/** Tells the corners of a clockwise ring from coarsely sampled curves, such as the nose of a tabulated airfoil. */
function findCorners(ring: Point[]): boolean[] {
  const angles = turns(ring).map(Math.abs);
  if (ring.length <= mostPolygonPoints) return angles.map((angle) => angle > 0.1 * degree);
  const neighbours = (k: number) => [k - 1, k + 1].map((index) => cyclic(angles, index));
  const [left, right] = bounds(ring, 0);
  const certain = angles.map((angle, k) => {
    const [least, most] = [Math.min(...neighbours(k)), Math.max(...neighbours(k))];
    if (angle > 140 * degree) return true;
    if (angle > 45 * degree && least < angle / 4 && ring[k][0] > right - rearShare * (right - left)) return true;
    if (angle > 60 * degree) return least < angle / 12 || least > 60 * degree;
    return angle > 8 * degree && most < angle / 20;
  });
  // A second pass finds the gentler corner of a slanted base, which the sharper one beside it hid from the first.
  const besideCorner = (k: number, step: number) =>
    cyclic(certain, k + step) && angles[k] > Math.max(30 * degree, 4 * cyclic(angles, k - step));
  return certain.map((isCorner, k) => isCorner || besideCorner(k, 1) || besideCorner(k, -1));
}

/** The straight base that runs from a corner in the given direction, as the number of steps to its other corner. */
function stepsAcrossBase({ points, isCorner }: Outline, corner: number, direction: 1 | -1): number | undefined {
  const angles = turns(points);
  let steps = direction;
  let bend = 0;
  for (; !cyclic(isCorner, corner + steps) && Math.abs(cyclic(angles, corner + steps)) < 5 * degree; steps += direction)
    bend += cyclic(angles, corner + steps);
  // This is no base if it bends far: from one lip of a notch, a finely sampled wall leads right round the body to the
  // other.
  if (bend > Math.PI || !cyclic(isCorner, corner + steps) || cyclic(angles, corner + steps) < 0) return undefined;
  const [from, to] = [points[corner], cyclic(points, corner + steps)];
  const facesRear = direction * (from[1] - to[1]) > Math.abs(to[0] - from[0]);
  const isShort = distance(from, to) < 0.03 * extentOf(points) && angles[corner] < 150 * degree;
  return steps % points.length !== 0 && (facesRear || isShort) ? steps : undefined;
}

/** The outline from `first` on, or from a new point just before it. */
function rotate({ points, isCorner }: Outline, first: number, count = points.length, seam?: Point): Outline {
  const take = <Item>(ring: Item[]) => Array.from({ length: count }, (_, k) => cyclic(ring, first + k));
  return seam
    ? { points: [seam, ...take(points)], isCorner: [false, ...take(isCorner)] }
    : { points: take(points), isCorner: take(isCorner) };
}

/** Starts a clockwise ring at its sharp trailing edge, at the middle of its blunt one, or else at its rearmost point. */
export function startAtRear(points: Point[]): Outline {
  const outline = { points, isCorner: findCorners(points) };
  const angles = turns(points);
  const [left, right] = bounds(points, 0);
  const fromRear = points.map((_, k) => k).sort((a, b) => points[b][0] - points[a][0] || points[b][1] - points[a][1]);
  const corner = fromRear.find(
    (k) => outline.isCorner[k] && angles[k] > 45 * degree && points[k][0] > right - rearShare * (right - left),
  );
  if (corner === undefined) {
    const rear = fromRear.filter((k) => points[k][0] === right);
    return rotate(outline, rear[rear.length >> 1]);
  }
  const steps = stepsAcrossBase(outline, corner, 1) ?? stepsAcrossBase(outline, corner, -1);
  if (steps === undefined) return rotate(outline, corner);
  const seam = midpoint(points[corner], cyclic(points, corner + steps));
  return rotate(outline, corner + Math.max(steps, 0), points.length - Math.abs(steps) + 1, seam);
}
