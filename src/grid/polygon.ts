// Plane geometry. A ring is a closed polygon, given as its points with none repeated.

export type Point = [x: number, y: number];

export const degree = Math.PI / 180;

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function midpoint(a: Point, b: Point): Point {
  return [0.5 * (a[0] + b[0]), 0.5 * (a[1] + b[1])];
}

/** An item of a ring, by an index that may run past either end. */
export function cyclic<Item>(ring: Item[], index: number): Item {
  return ring[((index % ring.length) + ring.length) % ring.length];
}

export function bounds(points: Point[], axis: 0 | 1): [low: number, high: number] {
  const values = points.map((point) => point[axis]);
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The longer side of the bounding box. */
export function extentOf(points: Point[]): number {
  const [[left, right], [bottom, top]] = [bounds(points, 0), bounds(points, 1)];
  return Math.max(right - left, top - bottom);
}

function cross(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** Positive where the ring runs counter-clockwise. */
export function signedArea(ring: Point[]): number {
  return ring.reduce((total, point, k) => total + 0.5 * cross(ring[0], point, cyclic(ring, k + 1)), 0);
}

/** How far the path from a through b to c turns clockwise at b. */
export function turn(a: Point, b: Point, c: Point): number {
  return Math.atan2(-cross(a, b, c), (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]));
}

/** The turn at each point: positive where a clockwise ring is convex. */
export function turns(ring: Point[]): number[] {
  return ring.map((point, k) => turn(cyclic(ring, k - 1), point, cyclic(ring, k + 1)));
}

/** Two sides of the ring that cross or touch, each by the index of its first point. */
export function findCrossing(ring: Point[]): [number, number] | undefined {
  const sides = ring
    .map((a, index) => {
      const b = cyclic(ring, index + 1);
      const [left, right] = [Math.min(a[0], b[0]), Math.max(a[0], b[0])];
      return { index, a, b, left, right, bottom: Math.min(a[1], b[1]), top: Math.max(a[1], b[1]) };
    })
    .sort((first, second) => first.left - second.left);
  for (let k = 0; k < sides.length; k++) {
    const one = sides[k];
    for (let m = k + 1; m < sides.length && sides[m].left <= one.right; m++) {
      const other = sides[m];
      if (other.bottom > one.top || other.top < one.bottom) continue;
      const apart = Math.abs(one.index - other.index);
      if (apart === 1 || apart === ring.length - 1) continue;
      if (cross(one.a, one.b, other.a) * cross(one.a, one.b, other.b) > 0) continue;
      if (cross(other.a, other.b, one.a) * cross(other.a, other.b, one.b) > 0) continue;
      return [Math.min(one.index, other.index), Math.max(one.index, other.index)];
    }
  }
  return undefined;
}

/** Whether every point and the middle of every side are as far from the centre, to a percent. */
export function isCircleAbout(ring: Point[], centre: Point): boolean {
  const radii = ring.flatMap((point, k) =>
    [point, midpoint(point, cyclic(ring, k + 1))].map((at) => distance(at, centre)),
  );
  return radii.every((radius) => Math.abs(radius / radii[0] - 1) < 0.01);
}

/** Whether a point lies inside a ring: a ray from it then crosses an odd number of sides. */
export function encloses(ring: Point[], [x, y]: Point): boolean {
  let isInside = false;
  ring.forEach((a, k) => {
    const b = cyclic(ring, k + 1);
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
  });
  return isInside;
}

/** The point of the segment between two others that is nearest to this one. */
export function nearestOnSide(point: Point, from: Point, to: Point): Point {
  const [x, y] = [to[0] - from[0], to[1] - from[1]];
  const share = Math.min(1, Math.max(0, ((point[0] - from[0]) * x + (point[1] - from[1]) * y) / (x * x + y * y)));
  return [from[0] + share * x, from[1] + share * y];
}

export function distanceToSide(point: Point, from: Point, to: Point): number {
  return distance(point, nearestOnSide(point, from, to));
}
