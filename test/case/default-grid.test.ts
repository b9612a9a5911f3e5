import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presets } from '../../src/case/presets.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { Physics } from '../../src/flow/physics.ts';
import { cellArea, pointAt, type Block } from '../../src/grid/block.ts';
import { degree, distance, type Point } from '../../src/grid/polygon.ts';
import { blockQuality } from '../../src/grid/quality.ts';

/** The side of a square as large as the cell that lies this far from the origin, in this direction. */
function cellSizeAt(grid: Block, reach: number, angle: number): number {
  const point: Point = [reach * Math.cos(angle * degree), reach * Math.sin(angle * degree)];
  let nearest = { gap: Infinity, size: 0 };
  for (let j = 0; j < grid.nj; j++) {
    for (let i = 0; i < grid.ni; i++) {
      const gap = distance(pointAt(grid, i, j), point);
      if (gap < nearest.gap) nearest = { gap, size: Math.sqrt(cellArea(grid, i, j)) };
    }
  }
  return nearest.size;
}

const polygon = (count: number, turn = 0): CaseInput['body'] => ({
  kind: 'airfoil',
  points: Array.from({ length: count }, (_, k) => {
    const angle = (2 * Math.PI * k) / count + turn * degree;
    return [3 + 7 * Math.cos(angle), 7 * Math.sin(angle)];
  }),
});

test('the cylinder has cells under a quarter of its diameter for 20 diameters, and no more than 25,000', async () => {
  const {
    blocks: [grid],
  } = await prepareProblem(presets.cylinder.input);
  expect(grid.ni * grid.nj).toBeLessThanOrEqual(25_000);
  for (const reach of [5, 10, 15, 20]) expect(cellSizeAt(grid, reach, 0)).toBeLessThan(0.25);
});

test('any body that sheds has its fine cells downstream, at any angle, in a sound grid', async () => {
  const body = fc.constantFrom<CaseInput['body'][]>(
    { kind: 'cylinder' },
    { kind: 'square' },
    { kind: 'ellipse', thickness: 0.3 },
    { kind: 'ellipse', thickness: 2 },
    { kind: 'naca', digits: '4412' },
    polygon(3),
  );
  const property = fc.asyncProperty(body, fc.noBias(fc.integer({ min: -180, max: 180 })), async (body, alpha) => {
    const input = { body, grid: { refine: 0.5 }, flow: { alpha, reynolds: 2000 } };
    const {
      blocks: [grid],
      case: setup,
    } = await prepareProblem(input);
    const reach = 0.7 * setup.grid.wake!;
    expect(cellSizeAt(grid, reach, alpha) / cellSizeAt(grid, reach, alpha + 180)).toBeLessThan(0.5);
    const { foldedCells, leastAngle } = blockQuality(grid);
    expect(foldedCells).toBe(0);
    expect(leastAngle).toBeGreaterThan(30);
  });
  await fc.assert(property, { seed: 11, numRuns: 20, endOnFailure: true });
});

test.each<CaseInput>([
  { flow: { reynolds: 20 } },
  { time: { scheme: 'steady' } },
  { flow: { mach: 2 } },
  { body: { kind: 'naca', digits: '0012' }, flow: { model: 'spalart-allmaras', reynolds: 1e6, alpha: 5 } },
  { body: { kind: 'square' }, motion: { kind: 'rotate', surfaceSpeed: 1 } },
  { grid: { around: 64, normal: 200, wallSpacing: 0.01, farField: 50 } },
])('no cells are spent on a wake in %j', async (input) => {
  expect((await prepareProblem(input)).case.grid.wake ?? 0).toBe(0);
});

test.each<[string, CaseInput, CaseInput['body']]>([
  ['a square', { body: { kind: 'square' } }, polygon(4, 45)],
  ['a circle', { body: { kind: 'cylinder' } }, polygon(96)],
  ['a spinning circle', presets['rotating-cylinder'].input, polygon(96)],
  ['a circle on a spring', presets['spring-cylinder'].input, polygon(96)],
  ['a circle at Mach 3', presets['bow-shock'].input, polygon(96)],
])('%s that is given as points runs as the built-in one does', async (_, input, body) => {
  const [builtIn, drawn] = [await prepareProblem(input), await prepareProblem({ ...input, body })];
  for (const key of ['grid', 'space', 'time', 'start', 'solver'] as const) {
    expect(drawn.case[key], key).toEqual(builtIn.case[key]);
  }
  expect(new Physics(drawn.case, drawn.blocks).gridMoves).toBe(new Physics(builtIn.case, builtIn.blocks).gridMoves);
  const shifted = ({ blocks: [grid], case: { flow } }: typeof drawn) => grid.x.map((x) => x - flow.momentCentre[0]);
  const [found, wanted] = [drawn, builtIn].map(shifted);
  expect(found.every((x, at) => Math.abs(x - wanted[at]) < 0.01 * (1 + Math.abs(x)))).toBe(true);
});

test.each<CaseInput>([{}, presets['transonic-naca0012'].input, presets['flat-plate'].input])(
  'grid.refine multiplies the cells each way, and a saved case is not refined twice: %j',
  async (input) => {
    const [usual, finer] = [await prepareProblem(input), await prepareProblem({ ...input, grid: { refine: 1.5 } })];
    expect([finer.blocks[0].ni, finer.blocks[0].nj]).toEqual([1.5 * usual.blocks[0].ni, 1.5 * usual.blocks[0].nj]);
    const [before, after] = [usual, finer].map(({ blocks: [grid] }) => blockQuality(grid).wallSpacing!.most);
    expect(before / after).toBeCloseTo(1.5, 2);
    expect((await prepareProblem(finer.case)).blocks).toEqual(finer.blocks);
  },
);

test.each([
  [0.1, /grid.refine 0.1 leaves 12 x 20 cells/],
  [16, /grid.refine 16 gives 1792 x 3328 cells/],
])('grid.refine %s is refused with what it leads to', async (refine, message) => {
  await expect(prepareProblem({ grid: { refine } })).rejects.toThrow(message);
});
