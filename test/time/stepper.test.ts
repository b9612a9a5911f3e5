import { beforeAll, describe, expect, test } from 'vitest';
import { checkCase } from '../../src/case/input/check.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { DivergedError } from '../../src/base/errors.ts';
import type { Sample } from '../../src/base/results.ts';
import type { Snapshot } from '../../src/case/snapshot.ts';
import type { Baseline } from '../../src/study/baseline.ts';
import { schemesWith, timeSchemes } from '../../src/case/schemes.ts';
import { StepController } from '../../src/time/step-controller.ts';
import { baselineOf, create, grid, march, merged, shedding } from './flows.ts';

let baseline: Baseline;
beforeAll(async () => void (baseline = await baselineOf(merged(shedding, { space: { lowMach: false } }), 20, 3)));

describe('error control', () => {
  test.each(schemesWith('estimateGain'))('%s meets its tolerance', async (scheme) => {
    const errors: number[] = [];
    for (const tolerance of [1e-3, 1e-4]) {
      const trial = await baseline.trial({ time: { scheme, tolerance } });
      expect(trial.errors.cl).toBeLessThan(2 * tolerance);
      expect(trial.rejectedSteps).toBeLessThan(0.15 * trial.steps);
      expect(trial.samples.at(-1)!.time).toBe(baseline.start.time + 3);
      errors.push(trial.errors.cl);
    }
    expect(errors[1]).toBeLessThan(Math.max(errors[0] / 3, 2e-5));
  });

  test('cuts a step whose stages miss their tolerance, where a fixed step goes on', async () => {
    const [time, solver] = [{ tolerance: 1e-2 }, { tolerance: 1e-5, maxIterations: 3 }];
    const unhurried = await baseline.trial({ time, solver: { ...solver, maxIterations: 60 } });
    const controlled = await baseline.trial({ time, solver });
    expect(controlled.rejectedSteps).toBeGreaterThan(unhurried.rejectedSteps);
    expect(controlled.steps).toBeGreaterThan(unhurried.steps);
    expect(controlled.unconvergedStages).toBe(0);
    expect(controlled.errors.cl).toBeLessThan(1e-2);
    expect((await baseline.trial({ time: { step: 0.5 }, solver })).unconvergedStages).toBeGreaterThan(0);
  });

  test('the estimate is reported at a fixed step too, and grows with the step', async () => {
    const estimate = async (step: number) =>
      (await baseline.trial({ time: { scheme: 'esdirk3', step }, solver: { tolerance: 1e-6 } })).samples[3];
    const [short, long] = [await estimate(0.25), await estimate(0.5)];
    expect(long.errorL2 / short.errorL2).toBeGreaterThan(5);
    expect(long.errorMax).toBeGreaterThan(long.errorL2);
  });

  test('the controller rejects a step into a sudden change, then settles on the step that meets its target', () => {
    const controller = new StepController(1e-4, { order: 4, estimateGain: 1 });
    for (const [roughness, rejections] of [
      [1, 0],
      [1e4, 2],
    ]) {
      const verdicts = Array.from({ length: 25 }, () => {
        const step = controller.propose(Infinity, Infinity);
        return controller.judge(step, roughness * step ** 4);
      });
      expect(verdicts.filter((stands) => !stands).length).toBe(rejections);
      expect(controller.propose(Infinity, Infinity) / (1e-4 / roughness) ** 0.25).toBeCloseTo(1, 2);
    }
  });
});

describe.each(['rk4', 'dopri5', 'rok4'] as const)('%s', (scheme) => {
  test('finds a stable step, with one readback each', async () => {
    const { errors, steps, readbacks, rejectedSteps } = await baseline.trial({ time: { scheme } });
    expect(errors.cl).toBeLessThan(5e-5);
    expect([readbacks, rejectedSteps]).toEqual([steps + 1, 0]);
  });

  test.each([5, 100])('names its limit when the step is %i times that', async (factor) => {
    const own = await (await create(merged(shedding, { time: { scheme } }), baseline.start)).step();
    const simulation = await create(merged(shedding, { time: { scheme, step: factor * own.step } }), baseline.start);
    const error = await march(simulation, 5).catch((error: unknown) => error);
    expect(error).toBeInstanceOf(DivergedError);
    const named = Number(/stability limit of \w+, which is about ([\d.]+)/.exec((error as Error).message)?.[1]);
    expect(Math.abs(named / own.step - 1)).toBeLessThan(0.2);
    expect(simulation.counters.rejectedSteps).toBe(0);
  });
});

describe('Newton-Krylov', () => {
  test.each([
    ['esdirk4', 'implicit', 0.5],
    ['bdf2', 'implicit', 0.2],
    ['esdirk3', 'none', 0.25],
  ] as const)('gives the lift of multigrid for %s, preconditioner %s', async (scheme, preconditioner, step) => {
    const [time, tolerance] = [{ scheme, step }, 1e-5];
    const multigrid = await baseline.trial({ time, solver: { tolerance: tolerance / 30 } });
    const krylov = await baseline.trial({ time, solver: { tolerance, method: 'newton-krylov', preconditioner } });
    const gap = Math.max(...krylov.samples.map(({ cl }, at) => Math.abs(cl - multigrid.samples[at].cl)));
    // The tolerance is a mean over the cells in one stage, and the lift gathers it from every stage of the span.
    expect(gap).toBeLessThan(10 * tolerance);
    expect(krylov.unconvergedStages).toBe(0);
    expect(krylov.readbacks).toBeLessThan(1.4 * krylov.steps);
    const stages = krylov.steps * { esdirk4: 5, bdf2: 1.3, esdirk3: 3 }[scheme];
    expect(krylov.cycles / stages).toBeLessThan({ esdirk4: 3.2, bdf2: 3.5, esdirk3: 10 }[scheme]);
  });

  test.each(['rk4', 'rok4', 'adi-bdf2', 'steady'] as const)('is refused with %s', (scheme) => {
    expect(() => checkCase({ time: { scheme }, solver: { method: 'newton-krylov' } })).toThrow(
      /set time.scheme to.*esdirk4/,
    );
  });
});

describe('with a turbulence variable, a spring and the starting kick all in play', () => {
  const input: CaseInput = {
    grid,
    flow: { model: 'spalart-allmaras', mach: 0.3, reynolds: 500 },
    motion: { kind: 'spring', mass: 2, stiffness: 10 },
  };
  let [start, reference]: [Snapshot?, { end: Sample; eddy: number; eddyBefore: number }?] = [];
  const totalEddy = async (simulation: Awaited<ReturnType<typeof create>>) =>
    (await simulation.readFields()).eddyViscosity!.reduce((sum, value) => sum + value);

  test('the flow develops', async () => {
    const simulation = await create(merged(input, { time: { scheme: 'rk4' } }));
    await march(simulation, 2);
    start = await simulation.snapshot();
    const eddyBefore = await totalEddy(simulation);
    reference = { end: (await march(simulation, 0.15)).at(-1)!, eddy: await totalEddy(simulation), eddyBefore };
    expect(Math.abs(reference.end.displacement)).toBeGreaterThan(0.005);
  });

  const variants = timeSchemes.map((scheme): CaseInput => {
    const step = scheme === 'adi-bdf2' || scheme === 'bdf1' ? 0.002 : scheme.startsWith('esdirk') ? 0.025 : 0.01;
    return { time: { scheme, step } };
  });
  variants.push({ time: { scheme: 'esdirk3', tolerance: 1e-3 }, solver: { method: 'newton-krylov' } });

  test.each(variants)('$time goes on from a checkpoint of rk4, and restarts bit for bit', async (variant) => {
    const unbroken = await create(merged(input, variant), start);
    await march(unbroken, 0.1);
    const snapshot = await unbroken.snapshot();
    expect(Object.values(snapshot.numbers).flat().every(Number.isFinite)).toBe(true);
    const samples = await march(unbroken, 0.05);
    expect(await march(await create(merged(input, variant), snapshot), 0.05)).toEqual(samples);

    const { end, eddy, eddyBefore } = reference!;
    const shares = [
      samples.at(-1)!.cl / end.cl,
      samples.at(-1)!.displacement / end.displacement,
      ((await totalEddy(unbroken)) - eddyBefore) / (eddy - eddyBefore),
    ];
    for (const share of shares) expect(Math.abs(share - 1)).toBeLessThan(0.005);
  });
});

test.each(['esdirk4', 'bdf3'])(
  'a tiny step of %s, as lands on an output time, does not disturb the next',
  async (scheme) => {
    const step = 0.1;
    const liftAfter = async (tiny) => {
      const input = merged(baseline.request.input, { time: { scheme, step }, solver: { tolerance: 1e-5 } });
      const simulation = await create(input, baseline.start);
      await march(simulation, 4 * step);
      const { time } = simulation;
      if (tiny) await simulation.step(time + tiny);
      return (await simulation.step(time + step)).cl;
    };
    expect(Math.abs((await liftAfter(2e-6 * step)) - (await liftAfter(0)))).toBeLessThan(2e-4);
  },
);
