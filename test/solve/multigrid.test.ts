import { beforeAll, describe, expect, test } from 'vitest';
import { presets } from '../../src/case/presets.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import type { Snapshot } from '../../src/case/snapshot.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { create, device, march, merged, shedding } from '../time/flows.ts';
import { longTest } from '../long.ts';

describe('the paper’s cylinder, shedding', () => {
  const { input } = presets['cylinder-re1200'];
  let snapshot: Snapshot;
  beforeAll(async () => {
    const simulation = await Simulation.create(device, await prepareProblem(input));
    await march(simulation, 12);
    snapshot = await simulation.snapshot();
    simulation.dispose();
  });

  test('5 D/U at 26 steps holds the lift to 1e-2 of a run at 52, within its budget of work and memory', async () => {
    const [coarse, fine] = [
      await create(merged(input, { time: { step: 5 / 26 } }), snapshot),
      await create(merged(input, { time: { step: 5 / 52 } }), snapshot),
    ];
    const [lift, reference] = [await march(coarse, 5), await march(fine, 5)];
    expect(Math.max(...lift.map(({ cl }) => cl))).toBeGreaterThan(1);
    expect(Math.max(...lift.map(({ cl }, at) => Math.abs(cl - reference[2 * at + 1].cl)))).toBeLessThan(1e-2);
    const { steps, cycles, dispatches, readbacks, unconvergedStages } = coarse.counters;
    expect({ steps, unconvergedStages }).toEqual({ steps: 26, unconvergedStages: 0 });
    expect(cycles).toBeLessThan(2.6 * 5 * steps);
    expect(dispatches).toBeLessThan(5800);
    expect(readbacks).toBeLessThanOrEqual(steps + 2);
    expect(coarse.engine.parts.operator.gpu.bytes / (96 * 64)).toBeLessThan(1200);
  });
});

longTest('iteration error does not build up into noise in the drag', async () => {
  const simulation = await create(merged(presets.cylinder.input, { grid: { around: 96, normal: 48 } }));
  const drag = (await march(simulation, 45)).slice(-30).map(({ cd }) => cd);
  // The drag's own swing, 0.01 at six steps a period, has second differences of about 0.01.
  const roughness = drag.slice(2).map((cd, at) => Math.abs(cd - 2 * drag[at + 1] + drag[at]));
  expect(Math.max(...roughness)).toBeLessThan(0.02);
});

test.each<CaseInput['solver']>([{ levels: 1 }, { levels: 3, cycle: 'w' }, { levels: 10 }])(
  'with %o the stages converge to the same answer',
  async (solver) => {
    const lastOf = async (changes: CaseInput['solver']) =>
      (await march(await create(merged(shedding, { solver: { tolerance: 1e-6, ...changes } })), 2)).at(-1)!;
    const [usual, other] = [await lastOf({}), await lastOf(solver)];
    expect(Math.abs(usual.cl)).toBeGreaterThan(0.1);
    expect(other.cl).toBeCloseTo(usual.cl, 3);
    expect(other.cd).toBeCloseTo(usual.cd, 3);
  },
);

test('a tolerance below rounding stops at the floor', async () => {
  const simulation = await create(merged(shedding, { solver: { tolerance: 1e-12 } }));
  const { cycles, residual } = (await march(simulation, 4)).at(-1)!;
  expect(simulation.counters.unconvergedStages).toBe(0);
  expect(residual).toBeLessThan(3e-6);
  expect(cycles).toBeLessThan(5 * 21);
});

test('a fixed count is kept exactly, with one readback a step', async () => {
  const simulation = await create(merged(shedding, { solver: { iterations: 3 }, time: { step: 0.25 } }));
  await march(simulation, 2);
  expect(simulation.counters).toMatchObject({ steps: 8, cycles: 8 * 5 * 3, readbacks: 8 });
});

test('a step that misses its tolerance is iterated on from where it stands', async () => {
  const input = merged(shedding, { time: { step: 0.5 }, solver: { tolerance: 1e-6 } });
  const start = await create(merged(shedding, { time: { step: 0.5 } }));
  await march(start, 6);
  const bare = { ...(await start.snapshot()), numbers: {} };
  const carried = await create(input, bare);
  const { cl, cycles } = await carried.step();
  expect(carried.counters).toMatchObject({ unconvergedStages: 0, rejectedSteps: 0 });
  expect(carried.counters.readbacks).toBeGreaterThan(1);

  // Starting again would cost the first attempt, and then all that the stages need.
  const needed = carried.engine.parts.stages.plan.latest.reduce((sum, count) => sum + count);
  expect(cycles).toBeLessThan(needed + 5 * 2);
  const converged = await (await create(merged(input, { solver: { iterations: 30 } }), bare)).step();
  expect(Math.abs(cl - converged.cl)).toBeLessThan(2e-5);
});

longTest('long steps stay stable where a shock separates a turbulent layer', async () => {
  const simulation = await create({
    body: { kind: 'naca', digits: '0012' },
    grid: { around: 96, normal: 40 },
    flow: { model: 'spalart-allmaras', mach: 0.6, reynolds: 4.8e6, alpha: 4.86 },
    motion: { kind: 'pitch', amplitude: 2.44, reducedFrequency: 0.081 },
    solver: { tolerance: 1e-3 },
  });
  for (let step = 0; step < 6; step++) {
    await simulation.step();
    expect(simulation.engine.parts.policy.isCautious).toBe(false);
  }
  expect(simulation.sample.cl).toBeGreaterThan(0.85);
  expect(simulation.counters.unconvergedStages).toBe(0);
  expect(simulation.counters.cycles).toBeLessThan(6 * 5 * 10);
});

test('no stage gets more than solver.maxIterations, however many attempts its step takes', async () => {
  const simulation = await create(merged(shedding, { solver: { tolerance: 1e-7, maxIterations: 5 } }));
  expect((await simulation.step()).cycles).toBe(5 * 5);
  expect(simulation.counters.readbacks).toBe(2);
});

test('the report has room for the most levels of the scheme with the most stages', async () => {
  const simulation = await create({
    body: { kind: 'plate' },
    grid: { around: 96, normal: 64, wallSpacing: 1e-7 },
    time: { scheme: 'esdirk5', step: 1e-4 },
    solver: { smoother: 'auto-rk', levels: 10, cycle: 'v', iterations: 8 },
  });
  expect((await simulation.step()).cycles).toBe(6 * 8);
});

longTest.each([1, 15])(
  'the hybrid scheme with %d iterations lasts two turbulent periods',
  { timeout: 600_000 },
  async (iterations) => {
    const hybrid = { time: { scheme: 'hybrid-bdf2', step: 0.4116 }, solver: { iterations } };
    const samples = await march(await create(merged(presets['pitching-64a010-viscous'].input, hybrid)), 30);
    // The drag swings about 0.009. A step that has gone unstable multiplies it.
    expect(Math.max(...samples.slice(12).map(({ cd }) => Math.abs(cd - 0.009)))).toBeLessThan(0.003);
  },
);

longTest('the hybrid scheme takes long steps through a shock on a turbulent layer', async () => {
  const input = merged(presets['pitching-64a010-viscous'].input, { grid: { around: 128, normal: 48 } });
  const start = await (await create(input)).snapshot();
  const liftOf = async (scheme: 'bdf2' | 'hybrid-bdf2') => {
    const simulation = await create(merged(input, { time: { scheme, step: 0.41 }, solver: { iterations: 10 } }), start);
    const { cl } = (await march(simulation, 4.1)).at(-1)!;
    expect(simulation.engine.parts.policy.isCautious).toBe(false);
    return cl;
  };
  expect((await liftOf('hybrid-bdf2')) / (await liftOf('bdf2'))).toBeCloseTo(1, 1);
});
