// Checks and cleans an outline that a user gives, and scales it to a chord of 1.

import { InputError } from '../../base/errors.ts';
import { limits } from '../../base/limits.ts';
import { startAtRear } from './corners.ts';
import {
  bounds,
  cyclic,
  degree,
  distance,
  extentOf,
  findCrossing,
  midpoint,
  signedArea,
  turn,
  type Point,
} from '../polygon.ts';
import { accumulate } from './interpolation.ts';
import { withoutJitter } from './jitter.ts';

/** A point, and its place in the input for messages. */
interface Vertex {
  point: Point;
  index: number;
}

/** The given outline is `origin` plus `chord` times the points. */
export interface UnitOutline {
  points: Point[];
  origin: Point;
  chord: number;
}

/** What becomes 1 in an outline that is taller than it is long. */
export type ScaleBy = 'height' | 'width';

// Lengths are fractions of the body's size.
const samePoint = 1e-7;
/** A trailing edge that is narrower than this is closed. Its width is only rounding, and would waste cells. */
const narrowestBase = 2e-4;
const closingLength = 0.1;
const leastArea = 1e-4;

function withoutRepeats(vertices: Vertex[]): Vertex[] {
  const kept: Vertex[] = [];
  const repeats = (vertex: Vertex, other?: Vertex) => other && distance(vertex.point, other.point) < samePoint;
  for (const vertex of vertices) if (!repeats(vertex, kept.at(-1))) kept.push(vertex);
  // Rounded tables can end in a tail of no thickness, which is cut off.
  let tail = 0;
  while (2 * tail + 3 < kept.length && repeats(kept[tail], kept.at(-1 - tail))) tail++;
  return tail === 0 ? kept : kept.slice(tail - 1, -tail);
}

/** Draws the two ends together where they all but meet at a sharp edge. */
function closeNarrowBase(vertices: Vertex[]): Vertex[] {
  const points = vertices.map(({ point }) => point);
  const [first, last] = [points[0], cyclic(points, -1)];
  if (points.length < 5 || distance(first, last) > narrowestBase) return vertices;
  const tip = midpoint(first, last);
  const bends = [turn(cyclic(points, -2), last, first), turn(last, first, points[1])];
  // On a finely sampled surface the ends are close too, but the outline runs straight on through one of them.
  if (bends.some((bend) => Math.abs(bend) < 30 * degree)) return vertices;
  const arcs = accumulate(points.slice(1).map((point, k) => distance(point, points[k])));
  const pull = (arc: number) => Math.max(0, 1 - arc / closingLength) ** 2;
  return vertices.slice(0, -1).map(({ point, index }, k) => {
    const share = pull(arcs[k]) - pull(cyclic(arcs, -1) - arcs[k]);
    return { point: [point[0] + share * (tip[0] - first[0]), point[1] + share * (tip[1] - first[1])], index };
  });
}

/** Whether the points span more along y than along x. The margin keeps a rounded circle or square out. */
export function isTall(points: Point[]): boolean {
  const [left, right] = bounds(points, 0);
  return extentOf(points) > 1.001 * (right - left);
}

/**
 * Scales the chord to 1 and puts the leading edge at the origin. A bluff or tall body starts at x = 0, is centred on
 * y = 0, and gets a width or a height of 1.
 */
function toUnitChord(ring: Point[], byHeight: boolean): UnitOutline {
  const { points } = startAtRear(ring);
  const [[left, right], [bottom, top]] = [bounds(points, 0), bounds(points, 1)];
  const reach = points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0);
  // A symmetric nose may have a point on either side of the axis, and none on it.
  const farthest = points.filter((point) => distance(point, points[0]) > (1 - 1e-12) * reach);
  const nose = midpoint(farthest[0], cyclic(farthest, -1));
  const isSlender = -signedArea(points) < 0.3 * reach ** 2 && top - bottom < right - left;
  const origin: Point = isSlender ? nose : [left, 0.5 * (bottom + top)];
  const chord = isSlender ? distance(nose, points[0]) : byHeight ? extentOf(points) : right - left;
  return { points: points.map(([x, y]) => [(x - origin[0]) / chord, (y - origin[1]) / chord]), origin, chord };
}

/**
 * Checks a closed outline of any size and direction, and returns it with a chord of 1, clockwise from its rear,
 * with no point repeated. It is never rotated. `locate` names a point's place in the input.
 */
export function cleanOutline(
  raw: Point[],
  name: string,
  scaleBy?: ScaleBy,
  locate?: (index: number) => string,
): Point[] {
  return unitOutline(raw, name, scaleBy, locate).points;
}

/** As `cleanOutline`, with the place and the size that the outline had. */
export function unitOutline(
  raw: Point[],
  name: string,
  scaleBy?: ScaleBy,
  locate = (index: number) => `point ${index + 1}`,
): UnitOutline {
  if (raw.length > limits.outlinePoints) {
    throw new InputError(`${name}: an outline may have at most ${limits.outlinePoints} points.`);
  }
  const outOfRange = raw.findIndex((point) => !point.every((value) => Math.abs(value) < 1e100));
  if (outOfRange >= 0) throw new InputError(`${name}, ${locate(outOfRange)}: the coordinate is out of range.`);
  const size = raw.length > 0 ? extentOf(raw) : 0;
  const scaled = raw.map(([x, y], index): Vertex => ({
    point: [(x - raw[0][0]) / size, (y - raw[0][1]) / size],
    index,
  }));
  const vertices = size > 0 ? withoutRepeats(scaled) : [];
  if (vertices.length < 3) throw new InputError(`${name}: an outline needs at least 3 different points.`);

  const closed = closeNarrowBase(vertices);
  const simple = [closed, vertices].find((candidate) => !findCrossing(candidate.map(({ point }) => point)));
  const ring = (simple ?? vertices).map(({ point }) => point);
  const crossing = simple ? undefined : findCrossing(ring);
  if (crossing) {
    const [one, other] = crossing.map((side) => [side, side + 1].map((k) => locate(cyclic(vertices, k).index)));
    throw new InputError(
      `${name}, ${one[0]}: the outline crosses or touches itself: the side from here to ${one[1]} meets the side ` +
        `from ${other[0]} to ${other[1]}. The points must run once round one body.`,
    );
  }
  const area = signedArea(ring);
  if (Math.abs(area) < leastArea) throw new InputError(`${name}: the outline has no thickness.`);
  const smooth = withoutJitter(ring);
  const { points, origin, chord } = toUnitChord(
    area > 0 ? smooth.toReversed() : smooth,
    scaleBy !== 'width' && isTall(raw),
  );
  return { points, origin: [raw[0][0] + size * origin[0], raw[0][1] + size * origin[1]], chord: size * chord };
}
