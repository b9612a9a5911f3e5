import { describe, expect, onTestFinished, test } from 'vitest';
import { decodeCheckpoint, encodeCheckpoint } from '../../src/case/checkpoint.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { Operator } from '../../src/flow/operator.ts';
import { Overlaps } from '../../src/flow/overlaps.ts';
import { atRest, Physics } from '../../src/flow/physics.ts';
import { Gpu } from '../../src/gpu/gpu.ts';
import type { Point } from '../../src/grid/polygon.ts';
import { run } from '../../src/simulation/run.ts';
import { randomLayout } from '../../validation/random-layouts.ts';
import { rms } from './bench.ts';
import { longTest } from '../long.ts';
import { create, device, march, merged } from '../time/flows.ts';

const coarse = { refine: 0.3, farField: 10, wake: 0 };
const pair: CaseInput = {
  bodies: [{ name: 'a' }, { name: 'b', kind: 'ellipse', size: 0.7, angle: 20, at: [1.3, 0.6] }],
  grid: coarse,
  flow: { mach: 0.3, reynolds: 40 },
};

async function assembled(input: CaseInput) {
  const { case: setup, blocks } = await prepareProblem(input);
  const gpu = new Gpu(device, 'serial', 1 << 15);
  onTestFinished(() => gpu.dispose());
  return gpu.build(() => {
    const operator = new Operator(gpu, blocks, new Physics(setup, blocks));
    return { gpu, operator, overlaps: new Overlaps(operator) };
  });
}

test('a uniform stream is exact across the overlaps', async () => {
  const { gpu, operator } = await assembled(pair);
  const { atlas, blocks } = operator;
  const uniform = Float32Array.from({ length: 4 * atlas.slots }, (_, at) => Number(at % 4 === 1));
  const result = operator.vector('result');
  operator.residualPerVolume(gpu.buffer('state', uniform), atRest, result);
  const residual = await gpu.download(result);
  const sizes = blocks.flatMap(({ ni, nj }, block) =>
    Array.from({ length: ni * nj }, (_, cell) => {
      const [i, j] = [cell % ni, Math.floor(cell / ni)];
      const slot = atlas.slotOf(block, i, j);
      return { isByWall: block > 0 && j < 2, size: Math.hypot(...residual.subarray(4 * slot, 4 * slot + 4)) };
    }),
  );
  const largest = (isByWall: boolean) => Math.max(...sizes.map((cell) => (cell.isByWall === isByWall ? cell.size : 0)));
  expect(largest(false)).toBeLessThan(2e-5);
  expect(largest(true)).toBeGreaterThan(1);
});

test('interpolation is of third order', async () => {
  const exact = ([x, y]: Point) => 1 + 0.2 * Math.sin(6 * x) * Math.cos(5 * y);
  const errorAt = async (refine: number) => {
    const start = { velocityX: '1 + 0.2*sin(6*x)*cos(5*y)' };
    const simulation = await create(merged(pair, { grid: { refine }, start }));
    // A spiral that runs from the cylinder's grid out into the background.
    const points = Array.from({ length: 64 }, (_, at): Point => {
      const [radius, angle] = [0.55 + at / 50, Math.PI * (1.1 + 0.55 * Math.sin(at))];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const probes = await simulation.readProbes(points);
    return rms(probes.map(({ velocityX }, at) => velocityX - exact(points[at])));
  };
  expect(Math.log2((await errorAt(1)) / (await errorAt(4))) / 2).toBeGreaterThan(2.6);
});

async function orphansOf(seed: number, changes: CaseInput): Promise<number> {
  const { gpu, operator, overlaps } = await assembled(merged(await randomLayout(seed), changes));
  operator.prepare(operator.vector('state'), atRest);
  const census = overlaps.census(atRest);
  await gpu.read();
  return census().orphans;
}

test.each([0, 1])('every cell of random layout %d has donors', async (seed) => {
  expect(await orphansOf(seed, { grid: { refine: 0.5, wake: 0 } })).toBe(0);
});

longTest('every cell of 60 random layouts has donors, on default grids', async () => {
  for (let seed = 0; seed < 60; seed++) {
    const flow = seed % 2 ? ({ model: 'spalart-allmaras', reynolds: 1e6 } as const) : {};
    expect([seed, await orphansOf(seed, { flow, grid: { wake: 0 } })]).toEqual([seed, 0]);
  }
});

test('grids that are too coarse for their gap are refused, with both names and the gap', async () => {
  const bodies = [{ name: 'near' }, { name: 'far', at: [1.1, 0] as Point }];
  await expect(create({ bodies, grid: { ...coarse, refine: 1, around: 32, normal: 4 } })).rejects.toThrow(
    /"(near|far)" and "(near|far)" stand too close for their grids: the gap is 0\.1\d*, and \d+ cells have no donors/,
  );
});

describe('a steady flow', () => {
  const steady: CaseInput = { time: { scheme: 'steady' }, flow: { mach: 0.3, reynolds: 20 } };

  test('past one cylinder has the drag that it has on one O-grid', async () => {
    const grid = { refine: 0.5, farField: 30 };
    const alone = await run(await create({ ...steady, grid }));
    const overset = await run(await create({ ...steady, grid, bodies: [{ at: [3, -2] }] }));
    expect(overset.status).toBe('done');
    expect(Math.abs(overset.cd.mean / alone.cd.mean - 1)).toBeLessThan(0.015);
    expect(Math.abs(overset.cm.mean)).toBeLessThan(1e-4);
    expect(overset.cycles).toBeLessThan(2 * alone.cycles);
    expect(Math.abs(overset.massDefect!)).toBeLessThan(0.01);
  });

  test('past two mirror images gives each its own forces, and their sum', async () => {
    const bodies = [
      { name: 'upper', at: [0, 0.7] as Point },
      { name: 'lower', at: [0, -0.7] as Point },
    ];
    const simulation = await create({ ...steady, grid: coarse, bodies });
    const { bodies: [upper, lower] = [], cd, status } = await run(simulation);
    expect([status, upper.name, lower.name]).toEqual(['done', 'upper', 'lower']);
    expect(upper.cl.mean).toBeGreaterThan(0.3);
    expect(lower.cl.mean).toBeCloseTo(-upper.cl.mean, 2);
    expect(cd.mean).toBeCloseTo(upper.cd.mean + lower.cd.mean, 12);
    const surface = await simulation.readSurface();
    expect(surface.every(({ y, body }) => body === (y > 0 ? 1 : 2))).toBe(true);
  });
});

describe('an unsteady flow', () => {
  const tight = { solver: { tolerance: 2e-6 } };

  test('is of fourth order in time', async () => {
    // Large cells, so that short steps resolve every wave. The pressure switch is off, since it has kinks.
    const mild: CaseInput = {
      bodies: [{}],
      grid: { refine: 0.2, farField: 4, wake: 0, wallSpacing: 0.03 },
      flow: { mach: 0.5 },
      space: { k2: 0, k4: 1 / 64 },
      start: { kick: 0 },
      solver: { tolerance: 2e-7 },
    };
    const dragsAt = async (steps: number) => {
      const samples = await march(await create(merged(mild, { time: { step: 1.2 / steps } })), 1.2);
      return [1, 2, 3].map((third) => samples[(third * steps) / 3 - 1].cd);
    };
    const exact = await dragsAt(108);
    const errorAt = async (steps: number) => rms((await dragsAt(steps)).map((cd, at) => cd - exact[at]));
    const order = Math.log2((await errorAt(18)) / (await errorAt(36)));
    expect(order).toBeGreaterThan(3.7);
  });

  test('goes on bit for bit, and is the same on both line paths', async () => {
    const developed = await create(merged(pair, tight, { time: { step: 0.25 } }));
    await march(developed, 4.5);
    const snapshot = decodeCheckpoint(encodeCheckpoint(await developed.snapshot()), 'saved');
    const onward = async (changes: CaseInput, span: number) =>
      march(await create(merged(pair, tight, changes), snapshot), span);
    const serial = await march(developed, 0.25);
    expect(await onward({ time: { step: 0.25 } }, 0.25)).toEqual(serial);
    const [parallel] = await onward({ time: { step: 0.25 }, solver: { lines: 'parallel' } }, 0.25);
    expect(parallel.bodies![1].cl).toBeCloseTo(serial[0].bodies![1].cl, 4);
  });

  test.each<[string, CaseInput]>([
    ['bdf2', { time: { scheme: 'bdf2', step: 0.02 } }],
    ['adi-bdf2', { time: { scheme: 'adi-bdf2', step: 0.005 } }],
    ['rk4', { time: { scheme: 'rk4' } }],
    ['rosenbrock4', { time: { scheme: 'rosenbrock4', step: 0.05 } }],
    ['Newton-Krylov', { time: { step: 0.1 }, solver: { method: 'newton-krylov' } }],
    ['hybrid-bdf2', { time: { scheme: 'hybrid-bdf2', step: 0.02 } }],
  ])('has the same forces under %s', async (_, changes) => {
    const [expected, snapshot] = await (reference ??= referenceRun());
    const { bodies } = (await march(await create(merged(pair, changes), snapshot), 0.2)).at(-1)!;
    bodies!.forEach(({ cl, cd }, at) =>
      expect(Math.hypot(cl - expected[at].cl, cd - expected[at].cd)).toBeLessThan(0.01),
    );
  });

  let reference: ReturnType<typeof referenceRun> | undefined;
  async function referenceRun() {
    const simulation = await create(merged(pair, tight, { time: { step: 0.1 } }));
    await march(simulation, 1.5);
    const snapshot = await simulation.snapshot();
    return [(await march(simulation, 0.2)).at(-1)!.bodies!, snapshot] as const;
  }
});
