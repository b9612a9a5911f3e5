import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startAtRear } from '../../src/grid/shapes/corners.ts';
import { degree, distance, turns, type Point } from '../../src/grid/polygon.ts';
import { cleanOutline } from '../../src/grid/shapes/outline.ts';
import { airfoilPoints, plainShape, polarOutline, randomAirfoil } from './shapes.ts';

const clean = (points: Point[]) => cleanOutline(points, 'body.points');
const cornersOf = (points: Point[]) => {
  const outline = startAtRear(clean(points));
  return outline.points.filter((_, k) => outline.isCorner[k]);
};

test('a turned airfoil gets a chord of 1 and stays turned', () => {
  const [cosine, sine] = [Math.cos(-25 * degree), Math.sin(-25 * degree)];
  const turned = airfoilPoints(plainShape).map(([x, y]): Point => [
    7 + 3 * (x * cosine - y * sine),
    3 * (x * sine + y * cosine),
  ]);
  expect(distance(clean(turned)[0], [cosine, sine])).toBeLessThan(1e-12);
});

test('corners are found at the tail, and not on a sparse nose', () => {
  expect(cornersOf(airfoilPoints({ ...plainShape, thickness: 0.06, pointsPerSurface: 8 }))).toHaveLength(1);
  expect(cornersOf(airfoilPoints({ ...plainShape, base: 0.01 }))).toHaveLength(2);
});

test('a trailing edge that is open or crossed only by rounding is closed', () => {
  for (const base of [1e-4, -2e-5]) expect(cornersOf(airfoilPoints({ ...plainShape, base }))).toHaveLength(1);
});

test('a dense table with few digits keeps its sharp tail', () => {
  const rounded = airfoilPoints({ ...plainShape, pointsPerSurface: 500 }).map(
    (point) => point.map((value) => Number(value.toFixed(4))) as Point,
  );
  expect(cornersOf(rounded)).toEqual([[expect.closeTo(1, 3), expect.closeTo(0, 2)]]);
});

test('a circle drawn in whole pixels comes out smooth, from x = 0 to 1', () => {
  const points = clean(polarOutline(500, () => 80).map(([x, y]) => [Math.round(300 + x), Math.round(200 + y)]));
  expect(Math.max(...turns(points).map(Math.abs))).toBeLessThan(6 * degree);
  for (const point of points) expect(Math.abs(distance(point, [0.5, 0]) - 0.5)).toBeLessThan(0.005);
});

test.each<[Point[], string]>([
  [
    [
      [0, 0],
      [1, 1],
      [1, 0],
      [0, 1],
    ],
    'body.points, point 1: the outline crosses',
  ],
  [
    [
      [0, 0],
      [1, 0],
      [2, 0],
    ],
    'no thickness',
  ],
  [
    [
      [1, 1],
      [1, 1],
      [1, 1],
    ],
    'at least 3 different points',
  ],
  [
    [
      [0, 0],
      [1, NaN],
      [0, 1],
    ],
    'point 2: the coordinate is out of range',
  ],
])('refuses %j', (points, message) => {
  expect(() => clean(points)).toThrow(message);
});

test('an airfoil, which the reader and the mesher both clean, is not changed the second time', () => {
  const property = fc.property(randomAirfoil.map(airfoilPoints), (raw) => {
    const once = clean(raw);
    const twice = clean(once);
    expect(twice).toHaveLength(once.length);
    expect(Math.max(...twice.map((point, k) => distance(point, once[k])))).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});
