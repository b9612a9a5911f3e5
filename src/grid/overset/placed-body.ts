// A body at its place in a scene, and the gaps round it.

import { distanceToSegments } from '../connectivity/wall-distance.ts';
import { bounds, cyclic, degree, encloses, type Point } from '../polygon.ts';
import { contourOf } from '../shapes/contour.ts';
import type { Outline } from '../shapes/corners.ts';

/** A body is scaled by `size` and turned nose-up by `angle` degrees, both about its own origin, and then moved by `at`. */
export interface Placement {
  size: number;
  angle: number;
  at: Point;
}

/** Where a rectangle begins and ends along x and along y. */
export type Rectangle = Record<'x' | 'y', Point>;

export function toScene({ size, angle, at }: Placement, [x, y]: Point): Point {
  const [cos, sin] = [Math.cos(angle * degree), Math.sin(angle * degree)];
  return [at[0] + size * (cos * x + sin * y), at[1] + size * (cos * y - sin * x)];
}

/** The inverse of `toScene`. */
export function fromScene({ size, angle, at }: Placement, [x, y]: Point): Point {
  return toScene({ size: 1 / size, angle: -angle, at: [0, 0] }, [x - at[0], y - at[1]]);
}

export function boundsOf(points: Point[]): Rectangle {
  return { x: bounds(points, 0), y: bounds(points, 1) };
}

/** The placement that does `inner` first, and then `outer`. */
export function composed(outer: Placement, inner: Placement): Placement {
  return { size: outer.size * inner.size, angle: outer.angle + inner.angle, at: toScene(outer, inner.at) };
}

/** The placement that turns everything nose-up about a point. */
export function noseUpAbout(centre: Point, angle: number): Placement {
  return { size: 1, angle, at: toScene({ size: 1, angle, at: centre }, [-centre[0], -centre[1]]) };
}

export const unplaced: Placement = { size: 1, angle: 0, at: [0, 0] };

/**
 * The gap between two rectangles, along the axis on which they are farther apart. It is negative where they overlap.
 */
export function separation(one: Rectangle, other: Rectangle): number {
  const along = (axis: 'x' | 'y') => Math.max(one[axis][0] - other[axis][1], other[axis][0] - one[axis][1]);
  return Math.max(along('x'), along('y'));
}

/** The distance from a point to the nearest side of a rectangle. It is negative outside. */
export function depthInside({ x, y }: Rectangle, point: Point): number {
  return Math.min(point[0] - x[0], x[1] - point[0], point[1] - y[0], y[1] - point[1]);
}

/** Gaps are measured on about this many points of a wall. */
const wallSamples = 500;

/** The sampled wall is kept for each outline, because a body that is dragged is placed anew many times a second. */
const sampledWalls = new WeakMap<Outline, Point[]>();

function sampledWall(outline: Outline): Point[] {
  if (!sampledWalls.has(outline)) {
    const { stations, breaks, at } = contourOf(outline);
    const stride = Math.ceil(stations.length / wallSamples);
    const arcs = new Set([...stations.filter((_, k) => k % stride === 0), ...breaks]);
    const sorted = [...arcs].sort((a, b) => a - b).slice(0, -1);
    sampledWalls.set(
      outline,
      sorted.map((arc) => at(arc)),
    );
  }
  return sampledWalls.get(outline)!;
}

export class PlacedBody {
  /** Points of the wall, clockwise, in the scene's axes. */
  readonly wall: Point[];
  readonly bounds: Rectangle;
  readonly distanceTo: (point: Point) => number;

  constructor(
    readonly name: string,
    readonly outline: Outline,
    readonly placement: Placement,
  ) {
    this.wall = sampledWall(outline).map((point) => toScene(placement, point));
    this.bounds = boundsOf(this.wall);
    this.distanceTo = distanceToSegments(this.wall.map((point, k) => [point, cyclic(this.wall, k + 1)]));
  }

  /** The gap to another body. It is negative where the two overlap, and beyond `reach` it is only a lower bound. */
  gapTo(other: PlacedBody, reach = Infinity): number {
    const least = separation(this.bounds, other.bounds);
    if (least > reach) return least;
    const gapFrom = (from: PlacedBody, to: PlacedBody) =>
      Math.min(
        ...from.wall.map((point) => {
          const isInside = depthInside(to.bounds, point) > 0 && encloses(to.wall, point);
          return (isInside ? -1 : 1) * to.distanceTo(point);
        }),
      );
    return Math.min(gapFrom(this, other), gapFrom(other, this));
  }

  /** The gap to the nearest side of a box. It is negative where the body leaves the box. */
  gapToSides(box: Rectangle): number {
    return Math.min(...this.wall.map((point) => depthInside(box, point)));
  }
}
