import { InputError } from '../../base/errors.ts';
import { cyclic, distance, extentOf, findCrossing, type Point } from '../../grid/polygon.ts';

const pointCount = 96;
const smoothingPasses = 4;
const leastPixels = 20;

export interface Drawing {
  /** A smooth closed outline, one unit across. */
  points: Point[];
  /** The pixel of its origin, and the pixels in its unit. */
  origin: Point;
  size: number;
}

/** Closes and smooths a stroke, which is in pixels with y downwards. */
export function drawingOf(stroke: Point[]): Drawing {
  if (stroke.length < 3 || extentOf(stroke) < leastPixels) {
    throw new InputError('The drawing is too small. Press, and draw once round the shape.');
  }
  let ring = evenlySpaced(withoutOvershoot(evenlySpaced(stroke)));
  for (let pass = 0; pass < smoothingPasses; pass++) {
    const before = ring;
    const mean = (at: number, axis: number) =>
      (cyclic(before, at - 1)[axis] + 2 * before[at][axis] + cyclic(before, at + 1)[axis]) / 4;
    ring = before.map((_, at) => [mean(at, 0), mean(at, 1)]);
  }
  if (findCrossing(ring)) throw new InputError('The outline crosses itself. Draw once round one shape.');
  const size = extentOf(ring);
  const rounded = (pixels: number) => Number((pixels / size).toFixed(4)) + 0;
  const [origin] = ring;
  return { points: ring.map(([x, y]) => [rounded(x - origin[0]), rounded(origin[1] - y)]), origin, size };
}

/** Cuts off a small loop where the stroke crosses itself, because a hand seldom stops just where it began. */
function withoutOvershoot(ring: Point[]): Point[] {
  for (let crossing = findCrossing(ring); crossing; crossing = findCrossing(ring)) {
    const [from, to] = crossing.toSorted((a, b) => a - b);
    const loops = [ring.slice(from + 1, to + 1), [...ring.slice(to + 1), ...ring.slice(0, from + 1)]];
    const [shorter, longer] = loops.sort((a, b) => a.length - b.length);
    if (shorter.length > 0.25 * ring.length || longer.length < 3) break;
    ring = longer;
  }
  return ring;
}

function evenlySpaced(ring: Point[]): Point[] {
  const sides = ring.map((point, at) => distance(point, cyclic(ring, at + 1)));
  const gap = sides.reduce((sum, side) => sum + side) / pointCount;
  let [side, passed] = [0, 0];
  return Array.from({ length: pointCount }, (_, at) => {
    while (passed + sides[side] <= at * gap) passed += sides[side++];
    const [a, b, share] = [ring[side], cyclic(ring, side + 1), (at * gap - passed) / sides[side]];
    return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
  });
}
