import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareProblem } from '../../src/case/problem.ts';
import { pointAt } from '../../src/grid/block.ts';
import { distanceToSide, signedArea, type Point } from '../../src/grid/polygon.ts';
import { meshBody } from '../../src/grid/meshing/mesh.ts';
import { blockQuality } from '../../src/grid/quality.ts';
import { fillingsOf } from '../../src/grid/shapes/dents.ts';
import { cleanOutline } from '../../src/grid/shapes/outline.ts';
import { airfoilPoints, between, plainShape, polarOutline } from '../grid/shapes.ts';

const grid = { around: 96, normal: 24, wallSpacing: 0.002, farField: 20 };
const prepare = (points: Point[]) => prepareProblem({ body: { kind: 'airfoil', points }, grid });
const blunt = airfoilPoints({ ...plainShape, thickness: 0.4, camber: 0, base: 0.1, pointsPerSurface: 40 });
const dented = (share: number) => blunt.with(1, [blunt[1][0], share * blunt[1][1]]);

test('a dent beside a blunt base is filled with a warning, and the rest of the wall stays', async () => {
  const property = fc.asyncProperty(between(0.2, 0.7), async (share) => {
    const { blocks, warnings } = await prepare(dented(share));
    expect(warnings).toEqual([expect.stringMatching(/^body.points: .*dent near x = 0.998/)]);
    expect(blockQuality(blocks[0]).leastAngle).toBeGreaterThan(30);
    const ring = [...blunt, blunt[0]];
    for (let i = 0; i < grid.around; i++) {
      const gaps = blunt.map((from, k) => distanceToSide(pointAt(blocks[0], i, 0), from, ring[k + 1]));
      expect(Math.min(...gaps)).toBeLessThan(0.003);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 2 });
});

test('a dent is filled in one of several bodies too', async () => {
  const { warnings } = await prepareProblem({
    bodies: [{ at: [-3, 0] }, { name: 'strut', kind: 'airfoil', points: dented(0.4) }],
    grid: { refine: 0.5 },
  });
  expect(warnings).toContainEqual(expect.stringMatching(/^bodies "strut": .*dent/));
});

test('a notch that a grid fits is kept', async () => {
  const points: Point[] = [...blunt, [0.97, 0]];
  const { blocks, warnings } = await prepare(points);
  expect(warnings).toEqual([]);
  expect(blocks[0].x).toEqual(meshBody({ kind: 'airfoil', points }, grid).x);
});

test('a deep slot is never filled', () => {
  expect(fillingsOf(cleanOutline([...blunt, [1, -0.002], [0.7, 0], [1, 0.002]], 'a'))).toEqual([]);
});

test('a hollow base that is made straight gets a warning', async () => {
  const hollow = Array.from({ length: 19 }, (_, k): Point => [1 - 0.01 * (1 - (k / 10 - 0.9) ** 2), 0.005 * (k - 9)]);
  expect((await prepare([...blunt, ...hollow])).warnings).toEqual([
    expect.stringContaining('dented or bowed by 0.01 '),
  ]);
});

test('a notch in the rear of a finely sampled body leaves the body whole', () => {
  const notched = polarOutline(200, () => 0.5).with(0, [0.46, 0]);
  expect(-signedArea(cleanOutline(notched, 'a'))).toBeCloseTo(Math.PI / 4, 2);
});
