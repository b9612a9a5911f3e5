import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conformalMap } from '../../src/grid/meshing/conformal-map.ts';
import { contourOf } from '../../src/grid/shapes/contour.ts';
import { cellArea, pointAt, type Block } from '../../src/grid/block.ts';
import { distance, type Point } from '../../src/grid/polygon.ts';
import type { GridSize } from '../../src/grid/meshing/grid-size.ts';
import { meshBody } from '../../src/grid/meshing/mesh.ts';
import type { Body } from '../../src/grid/shapes/bodies.ts';
import { blockQuality } from '../../src/grid/quality.ts';
import { plainGridOf } from '../../src/grid/detection/plain/plain-grid.ts';
import {
  airfoilPoints,
  eulerSize,
  plainShape,
  randomAirfoil,
  randomDrawing,
  randomSize,
  turbulentSize,
} from './shapes.ts';

const row = (grid: Block, j: number) => Array.from({ length: grid.ni + 1 }, (_, i) => pointAt(grid, i, j));
const wallIndex = (grid: Block, point: Point) => row(grid, 0).findIndex((other) => distance(point, other) < 1e-12);
const naca = (digits: string): Body => ({ kind: 'naca', digits });
const blunt: Body = { kind: 'airfoil', points: airfoilPoints({ ...plainShape, camber: 0, base: 0.01 }) };

function expectSound(body: Body, size: GridSize, leastAngle: number, wallStretching: number): void {
  const grid = meshBody(body, size);
  const quality = blockQuality(grid);
  expect([grid.ni, grid.nj]).toEqual([size.around, size.normal]);
  expect(
    row(grid, 0)
      .slice(1)
      .every((_, i) => cellArea(grid, i, 0) > 0),
  ).toBe(true);
  expect(quality.foldedCells).toBe(0);
  expect(quality.leastAngle).toBeGreaterThan(leastAngle);
  expect(quality.stretching.wall).toBeLessThan(wallStretching);
  expect(quality.wallSpacing!.least / size.wallSpacing).toBeGreaterThan(0.9);
  expect(quality.wallSpacing!.most / size.wallSpacing).toBeLessThan(1.001);
  const radii = row(grid, grid.nj).map((point) => Math.hypot(...point) / size.farField);
  expect(Math.min(...radii)).toBeGreaterThan(0.9);
  expect(Math.max(...radii)).toBeLessThan(1.2);
}

test('the map of an ellipse is the Joukowski map', () => {
  const exact = (level: number, angle: number): Point => [
    (0.3 * Math.exp(level) + 0.2 * Math.exp(-level)) * Math.cos(angle),
    (0.2 * Math.exp(-level) - 0.3 * Math.exp(level)) * Math.sin(angle),
  ];
  const points = Array.from({ length: 200 }, (_, k) => exact(0, (Math.PI * k) / 100));
  const map = conformalMap(contourOf({ points, isCorner: points.map(() => false) }));
  for (const level of [0, 0.1, 1]) {
    for (const angle of [0.1, 1, 4]) expect(distance(map.ring(level)(angle), exact(level, angle))).toBeLessThan(2e-4);
  }
});

test.each<[string, Body]>([
  ['NACA 0012', naca('0012')],
  ['NACA 64A010', naca('64A010')],
  ['NACA 9406', naca('9406')],
  ['a thin ellipse', { kind: 'ellipse', thickness: 0.01 }],
  ['a tall ellipse', { kind: 'ellipse', thickness: 4 }],
  ['the square', { kind: 'square' }],
  [
    'a diamond',
    {
      kind: 'airfoil',
      points: [
        [1, 0],
        [0.5, 0.04],
        [0, 0],
        [0.5, -0.04],
      ],
    },
  ],
])('%s has a smooth, near-orthogonal grid', (_, body) => {
  for (const size of [eulerSize, turbulentSize]) expectSound(body, size, 45, 1.25);
});

test('a cusp with very thin cells does not fold', () => {
  expectSound(naca('9901'), turbulentSize, 30, 1.25);
});

test('wall points lie on the NACA 0012, closest at nose and tail', () => {
  const wall = row(meshBody(naca('0012'), eulerSize), 0);
  for (const [x, y] of wall.filter(([x]) => x > 1e-9)) {
    const half = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);
    expect(Math.abs(y)).toBeCloseTo(half, 7);
  }
  expect(wall[0]).toEqual([1, 0]);
  expect(distance(wall[80], [0, 0])).toBeLessThan(1e-6);
  for (const i of [0, 80]) expect(distance(wall[i], wall[i + 1])).toBeLessThan(0.2 * distance(wall[40], wall[41]));
});

test.each([160, 75])('symmetric bodies have exactly symmetric grids, with %d cells round them', (around) => {
  for (const body of [naca('0012'), blunt, { kind: 'square' }, { kind: 'ellipse', thickness: 0.3 }] satisfies Body[]) {
    const grid = meshBody(body, { ...eulerSize, around });
    for (const j of [0, 1, 20, 32])
      expect(
        row(grid, j)
          .map(([x, y]) => [x, 0 - y])
          .toReversed(),
      ).toEqual(row(grid, j));
    expect(plainGridOf(grid, 'grid')).toEqual(grid);
  }
});

test('corners are grid points, and those of the square survive three coarsenings', () => {
  const square = meshBody({ kind: 'square' }, { around: 160, normal: 96, wallSpacing: 0.005, farField: 50 });
  for (const x of [-0.5, 0.5]) for (const y of [-0.5, 0.5]) expect(wallIndex(square, [x, y]) % 8).toBe(0);
  expect(row(square, 64).filter(([x]) => x > 0).length).toBeGreaterThan(0.6 * 160);
  expect(wallIndex(meshBody(blunt, eulerSize), [1, -0.005])).toBe(4);
});

test('the plate is a wall from x = 0 to 1 behind a symmetry line', () => {
  const grid = meshBody({ kind: 'plate' }, { around: 96, normal: 48, wallSpacing: 1e-5, farField: 1 });
  expect(plainGridOf(grid, 'grid')).toEqual(grid);
  expect([pointAt(grid, 0, 0), pointAt(grid, 24, 1), pointAt(grid, 96, 48)]).toEqual([
    [-1 / 3, 0],
    [0, expect.closeTo(1e-5, 12)],
    [1, 1],
  ]);
  expect(blockQuality(grid).stretching.i).toBeLessThan(1.2);
});

test('sizes that cannot work are refused with what to change', () => {
  expect(() => meshBody(naca('0012'), { ...eulerSize, around: 4000, normal: 4000 })).toThrow('The limit is');
  expect(() => meshBody(naca('0012'), { ...eulerSize, wallSpacing: 0.5, farField: 1 })).toThrow(
    'Lower grid.wallSpacing',
  );
  const slit: Point[] = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0.501, 1],
    [0.501, 0.1],
    [0.5, 0.1],
    [0.5, 1],
    [0, 1],
  ];
  expect(() => meshBody({ kind: 'airfoil', points: slit }, eulerSize)).toThrow(
    /would fold near x = 0.5.*Raise grid.around/,
  );
});

test('random airfoils mesh at random sizes', () => {
  const property = fc.property(randomAirfoil, randomSize, (shape, size) =>
    expectSound({ kind: 'airfoil', points: airfoilPoints(shape) }, size, 30, 1.5),
  );
  fc.assert(property, { seed: 4, numRuns: process.env.LONG_TESTS ? 200 : 50, endOnFailure: true });
});

test('random drawings mesh at random sizes', () => {
  const property = fc.property(randomDrawing, randomSize, (points, size) =>
    expectSound({ kind: 'airfoil', points }, size, 20, 1.6),
  );
  fc.assert(property, { seed: 5, numRuns: 30, endOnFailure: true });
});

test.each([72, 86, 150, 168])('a wedge with %d cells round it has a point on its nose', (around) => {
  const points = [
    [0, 0],
    [1, -0.5],
    [1, 0.5],
  ];
  const { x, y } = meshBody({ kind: 'airfoil', points }, { around, normal: 24, wallSpacing: 0.01, farField: 10 });
  expect(Math.hypot(x[around / 2], y[around / 2])).toBeLessThan(1e-9);
});
