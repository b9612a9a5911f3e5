// Fills small dents in an outline, such as a mistyped point beside a blunt base leaves. No grid can enter them.
import {
  cyclic,
  degree,
  distance,
  distanceToSide,
  extentOf,
  findCrossing,
  signedArea,
  turn,
  turns,
  type Point,
} from '../polygon.ts';

/** An outline with dents filled, and the point that lay deepest under its new wall. */
export interface Filling {
  points: Point[];
  deepest: Point;
  depth: number;
}

/**
 * The strengths of filling, gentlest first: how sharply a hollow must turn to be a dent, and how far round it points
 * may be dropped.
 */
const strengths = [
  { sharpness: 100 * degree, reach: 0 },
  { sharpness: 60 * degree, reach: 0.005 },
  { sharpness: 45 * degree, reach: 0.02 },
  { sharpness: 30 * degree, reach: 0.06 },
];
/** A hollow's turn is summed over this length of wall each way. Lengths are fractions of the body's size. */
const turnLength = 0.01;
/** A deeper or larger hollow is part of the design, and is never filled. */
const mostDepth = 0.1;
const mostAreaShare = 0.02;

/** The concave points of a clockwise ring at which the wall, within a short way, turns outward by more than an angle. */
function hollowsOf(ring: Point[], sharpness: number, within: number): Point[] {
  const angles = turns(ring);
  const turnBeside = (k: number, step: 1 | -1) => {
    let total = 0;
    for (let at = k + step; Math.abs(at - k) < ring.length / 2; at += step) {
      if (cyclic(angles, at) > 0 || distance(cyclic(ring, at), ring[k]) > within) break;
      total += cyclic(angles, at);
    }
    return total;
  };
  return ring.filter((_, k) => angles[k] < 0 && angles[k] + turnBeside(k, 1) + turnBeside(k, -1) < -sharpness);
}

/**
 * The points that a string still touches when it is pulled taut round the ring. Only the `loose` ones may be dropped.
 */
function localConvexHull(ring: Point[], loose: Set<Point>): Set<Point> {
  const first = ring.findIndex((point) => !loose.has(point));
  if (first < 0) return new Set(ring);
  const kept = [ring[first]];
  for (let k = 1; k <= ring.length; k++) {
    const next = cyclic(ring, first + k);
    while (loose.has(cyclic(kept, -1)) && turn(cyclic(kept, -2), cyclic(kept, -1), next) < 0) kept.pop();
    kept.push(next);
  }
  return new Set(kept);
}

/** The ring without the points that are not kept, except where those make a hollow too deep or too large to fill. */
function fillingOf(ring: Point[], kept: Set<Point>): Filling {
  const [deepestAllowed, largestAllowed] = [mostDepth * extentOf(ring), -mostAreaShare * signedArea(ring)];
  const filling = { deepest: ring[0], depth: 0 };
  const dropped = new Set<Point>();
  ring.forEach((from, k) => {
    if (!kept.has(from)) return;
    const hollow: Point[] = [];
    while (!kept.has(cyclic(ring, k + hollow.length + 1))) hollow.push(cyclic(ring, k + hollow.length + 1));
    const to = cyclic(ring, k + hollow.length + 1);
    const depths = hollow.map((point) => distanceToSide(point, from, to));
    const depth = Math.max(0, ...depths);
    if (depth > deepestAllowed || signedArea([from, ...hollow, to]) > largestAllowed) return;
    for (const point of hollow) dropped.add(point);
    if (depth > filling.depth) Object.assign(filling, { deepest: hollow[depths.indexOf(depth)], depth });
  });
  return { ...filling, points: ring.filter((point) => !dropped.has(point)) };
}

/** Ever stronger fillings of a clockwise ring's small dents. There are none if it has no such dent. */
export function fillingsOf(ring: Point[]): Filling[] {
  const size = extentOf(ring);
  const fillings: Filling[] = [];
  for (const { sharpness, reach } of strengths) {
    const hollows = hollowsOf(ring, sharpness, turnLength * size);
    const loose = ring.filter((point) => hollows.some((hollow) => distance(point, hollow) <= reach * size));
    const filling = fillingOf(ring, localConvexHull(ring, new Set(loose)));
    const isNew = filling.points.length < (fillings.at(-1)?.points ?? ring).length;
    if (isNew && !findCrossing(filling.points)) fillings.push(filling);
  }
  return fillings;
}
