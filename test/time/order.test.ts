import { beforeAll, describe, expect, test } from 'vitest';
import { logSlope } from '../../src/analysis/order-fit.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { traits, type TimeScheme } from '../../src/case/schemes.ts';
import { tightestTolerance } from '../../src/base/limits.ts';
import { Baseline } from '../../src/study/baseline.ts';
import { settingsFor } from '../../src/study/step-refinement.ts';
import { longTest } from '../long.ts';
import { baselineOf, create, device, march, merged, shedding } from './flows.ts';

/** Errors are against one fine ESDIRK4 run, so a scheme that shows its order also agrees with that. */
async function expectOrder(baseline: Baseline, scheme: TimeScheme, counts: number[], solver?: CaseInput['solver']) {
  const points: [number, number][] = [];
  for (const count of counts) {
    const settings = settingsFor(baseline, { scheme, step: baseline.span / count }, tightestTolerance);
    const { step, errors, rejectedSteps } = await baseline.trial({ ...settings, ...(solver && { solver }) });
    expect(rejectedSteps).toBe(0);
    points.push([step, errors.cl]);
  }
  expect(Math.abs(logSlope(points) - traits[scheme].order), JSON.stringify(points)).toBeLessThan(0.4);
}

describe('on a shedding cylinder', () => {
  let baseline: Baseline;
  beforeAll(async () => void (baseline = await baselineOf(shedding, 35, 3.2)));

  test.each<[TimeScheme, number[]]>([
    ['esdirk3', [8, 16]],
    ['bdf1', [32, 64]],
    ['bdf2', [32, 64]],
    ['bdf3', [24, 48]],
  ])('%s shows its order', (scheme, counts) => expectOrder(baseline, scheme, counts));

  test.each([4, 5])('hybrid-bdf2 is second order with %i iterations', (iterations) =>
    expectOrder(baseline, 'hybrid-bdf2', [32, 64], { iterations }),
  );

  const bdf3 = (step: number) =>
    merged(shedding, { time: { scheme: 'bdf3', step }, solver: { tolerance: tightestTolerance } });

  test('stops that cut steps short cost bdf3 no accuracy', async () => {
    const even = await baseline.trial(bdf3(0.1));
    const simulation = await create(bdf3(0.1), baseline.start);
    for (const span of [0.501, 0.43, 0.3001, 0.67, 0.002, 0.55, 0.7]) {
      for (const { time, cl } of await march(simulation, span)) {
        expect(Math.abs(cl - baseline.referenceAt(time, 'cl'))).toBeLessThan(1.2 * even.errors.cl);
      }
    }
  });

  test.each([0.4, 0.01])(
    'bdf3, restarted at step 0.1 from a run at %f, is as good as from the bare state',
    async (step) => {
      const first = await create(bdf3(step), baseline.start);
      await march(first, 4 * step);
      const snapshot = await first.snapshot();
      const lift = async (start: typeof snapshot) => (await march(await create(bdf3(0.1), start), 0.5))[4].cl;
      expect(Math.abs((await lift(snapshot)) - (await lift({ ...snapshot, numbers: {} })))).toBeLessThan(3e-6);
    },
  );
});

/** Large cells, so that short steps resolve every wave. The pressure switch is off, since it has kinks. */
const mild: CaseInput = {
  grid: { around: 24, normal: 8, wallSpacing: 0.15, farField: 4 },
  flow: { mach: 0.5 },
  space: { k2: 0, k4: 1 / 64 },
};

describe('under a fast plunge, where accuracy needs shorter steps than stability does', () => {
  const plunge = merged(mild, { motion: { kind: 'plunge', amplitude: 0.01, reducedFrequency: 15 } });
  let baseline: Baseline;
  beforeAll(async () => void (baseline = await baselineOf(plunge, 0.5, 0.26)));

  test.each<[TimeScheme, number[]]>([
    ['rk4', [8, 16]],
    ['dopri5', [4, 6]],
    ['esdirk4', [6, 12]],
    ['esdirk5', [4, 6]],
    ['adi-bdf2', [48, 96]],
    ['rosenbrock4', [12, 24]],
    ['rok4', [16, 32]],
  ])('%s shows its order', (scheme, counts) => expectOrder(baseline, scheme, counts));
});

test('esdirk4 is fourth order on a pitching grid', async () => {
  const pitching = merged(mild, { motion: { kind: 'pitch', pivot: -0.5, amplitude: 1, reducedFrequency: 15 } });
  await expectOrder(await baselineOf(pitching, 0.5, 0.26), 'esdirk4', [4, 6, 12]);
});

test('esdirk4 is fourth order on a spring', async () => {
  // A stiff spring, let go from the displacement that a soft one has reached, rings much faster than the flow.
  const soft = await create(merged(mild, { motion: { kind: 'spring', mass: 5, stiffness: 1 } }));
  await march(soft, 2.5);
  const input = merged(mild, {
    motion: { kind: 'spring', mass: 5, stiffness: 4000 },
    time: { maxDuration: 0.01, duration: 0.26 },
  });
  const baseline = await Baseline.create({ device, input, start: await soft.snapshot() });
  await expectOrder(baseline, 'esdirk4', [6, 12, 24]);
});

// Its vectors have one more entry, for the time, and these 2,048 cells fill a row of a mirror exactly.
longTest('rok4 runs on a grid of 64 x 32 cells', async () => {
  const input = merged(mild, { grid: { around: 64, normal: 32, wallSpacing: 0.05 }, time: { step: 0.002 } });
  const drag = async (scheme: TimeScheme) => (await (await create(merged(input, { time: { scheme } }))).step()).cd;
  expect((await drag('rok4')) / (await drag('rk4'))).toBeCloseTo(1, 3);
});
