import { describe, expect, test } from 'vitest';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { DivergedError } from '../../src/base/errors.ts';
import type { Sample } from '../../src/base/results.ts';
import { run, type RunControls, type Runnable } from '../../src/simulation/run.ts';
import { landauWake, withLift, type Forces } from './synthetic-flow.ts';
import { filledMotion } from '../../src/case/motion/fill-motion.ts';
import { ForceHistory } from '../../src/simulation/history/history.ts';

/** Plays known forces through the run loop, so that its findings can be held against exact limits. */
async function play(forces: Forces, { time, ...input }: CaseInput = {}, controls?: RunControls, yPlus = 1) {
  const step = time?.step ?? 0.45;
  const problem = await prepareProblem({
    ...input,
    grid: { around: 32, normal: 16 },
    time: { step, maxDuration: 600, ...time },
  });
  const unused = {
    clFriction: 0,
    cdFriction: 0,
    cmFriction: 0,
    alpha: 0,
    step,
    cycles: 0,
    residual: 0,
    errorL2: 0,
    errorMax: 0,
  };
  const counters = {
    steps: 0,
    rejectedSteps: 0,
    unconvergedStages: 0,
    cycles: 0,
    residualEvaluations: 0,
    dispatches: 0,
    readbacks: 0,
    solveSeconds: 0,
  };
  const player: Omit<Runnable, 'sample'> & { sample: Sample } = {
    ...problem,
    warnings: [],
    counters,
    sample: { ...unused, ...forces(0) },
    convergence: 'running',
    readSurface: async () => [{ x: 0, y: 0, cp: 0, cf: 0, yPlus }],
    async step(until = Infinity) {
      player.sample = { ...unused, ...forces(Math.min(until, player.sample.time + step)) };
      counters.steps++;
      return player.sample;
    },
  };
  return run(player, controls);
}

const relativeError = (value: number | null, exact: number) => Math.abs(value! / exact - 1);
const re100 = { growth: 0.11, strouhal: 0.165, amplitude: 0.325, drag: 1.325, kick: 0.05 };
const re56 = { growth: 0.032, strouhal: 0.131, amplitude: 0.105, drag: 1.43, kick: 0.03 };
const re40 = { growth: -0.028, strouhal: 0.115, amplitude: 0.1, drag: 1.51, kick: 0.03 };

describe('a run with no duration', () => {
  test.each([
    ['Re 200', { growth: 0.19, strouhal: 0.196, amplitude: 0.66, drag: 1.316, kick: 0.1 }, 70],
    ['Re 100', re100, 75],
    ['Re 56', re56, 160],
    ['Re 56 after too strong a kick', { ...re56, kick: 0.3 }, 120],
    ['Re 100 after a faint kick', { ...re100, kick: 1e-6 }, 180],
    ['Re 56 after a faint kick', { ...re56, kick: 1e-5 }, 420],
  ])('for a wake like %s ends soon, and near its limit cycle', async (_, wake, latest) => {
    const summary = await play(landauWake(wake));
    expect(summary).toMatchObject({ status: 'done', regime: 'periodic', warnings: [] });
    expect(relativeError(summary.strouhal, wake.strouhal)).toBeLessThan(0.003);
    expect(relativeError(summary.cd.mean, wake.drag)).toBeLessThan(0.003);
    expect(relativeError(summary.cl.amplitude, wake.amplitude)).toBeLessThan(0.003);
    expect(summary.time).toBeLessThan(latest);
  });

  test.each([
    ['Re 40', re40, 130],
    ['Re 20', { ...re40, growth: -0.12, drag: 2.03 }, 90],
  ])('ends steady for a wake like %s', async (_, wake, latest) => {
    const summary = await play(landauWake(wake));
    expect(summary).toMatchObject({ regime: 'steady', strouhal: null, warnings: [], cl: { amplitude: 0 } });
    expect(summary.cd.mean).toBe(summary.cd.last);
    expect(relativeError(summary.cd.mean, wake.drag)).toBeLessThan(0.003);
    expect(summary.time).toBeLessThan(latest);
  });

  test('does not call a slow decay shedding', async () => {
    const summary = await play(landauWake({ ...re40, growth: -0.002 }));
    expect(summary).toMatchObject({ status: 'done', time: 600, regime: 'decaying', strouhal: null });
    expect(summary.warnings).toEqual([expect.stringMatching(/not settled within time.maxDuration.*dying out/)]);
  });

  test('warns of a growth that has not ended at the cap', async () => {
    const summary = await play(landauWake({ ...re56, growth: 0.002 }));
    expect(summary).toMatchObject({ time: 600, regime: 'developing' });
    expect(summary.warnings).toEqual([expect.stringContaining('still changing')]);
  });

  test('averages over both periods of a doubled cycle', async () => {
    const summary = await play(withLift((time) => Math.sin(time) + 0.2 * Math.sin(time / 2 + 0.4)));
    expect(summary.regime).toBe('periodic');
    expect(summary.periods % 2).toBe(0);
    expect(relativeError(summary.strouhal, 0.5 / Math.PI)).toBeLessThan(0.001);
    expect(relativeError(summary.cl.rms, Math.sqrt(0.52))).toBeLessThan(0.002);
    expect(summary.warnings).toEqual([expect.stringContaining('only after 2 periods')]);
  });

  test('averages irregular shedding over its later half, and says so', async () => {
    const summary = await play(
      withLift((time) => Math.sin(time) + 0.2 * Math.sin(0.618 * time) + 0.1 * Math.sin(1.13 * time)),
    );
    expect(summary).toMatchObject({ time: 600, regime: 'irregular' });
    expect(summary.periods).toBeGreaterThan(40);
    expect(relativeError(summary.strouhal, 0.5 / Math.PI)).toBeLessThan(0.005);
    expect(summary.warnings).toEqual([expect.stringContaining('irregularly')]);
  });

  test('gives the first harmonic under forced motion', async () => {
    const lift = (time: number) =>
      0.1 * Math.sin(0.424 * time - 0.36) + 0.01 * Math.sin(0.848 * time) + 0.05 * Math.exp(-time / 6);
    const summary = await play(withLift(lift, 0.002), {
      motion: { kind: 'pitch', amplitude: 1, reducedFrequency: 0.212 },
    });
    expect(summary).toMatchObject({ regime: 'periodic', strouhal: null });
    expect(relativeError(summary.cl.amplitude, 0.1)).toBeLessThan(0.002);
    expect(summary.cl.phaseLag).toBeCloseTo((0.36 * 180) / Math.PI, 1);
    expect(summary.time).toBeLessThan(90);
  });

  test.each([0.57, 1e-4])('takes the frequency on a spring from a displacement of %d', async (swing) => {
    const forces: Forces = (time) => ({
      ...withLift((t) => 0.1 * Math.sin(1.25 * t) + 0.5 * Math.sin(3.75 * t))(time),
      displacement: swing * Math.sin(1.25 * time),
    });
    const summary = await play(forces, { time: { step: 0.2 }, motion: { kind: 'spring', mass: 5, stiffness: 9.88 } });
    expect(summary.strouhal).toBeCloseTo(0.625 / Math.PI, 4);
    expect(relativeError(summary.displacement!.amplitude, swing)).toBeLessThan(0.001);
  });
});

describe('a run with a duration', () => {
  test('ends exactly there, settled or not', async () => {
    expect(await play(landauWake(re100), { time: { duration: 200.1 } })).toMatchObject({
      time: 200.1,
      regime: 'periodic',
    });
    expect(await play(landauWake(re100), { time: { duration: 0.1 } })).toMatchObject({
      time: 0.1,
      steps: 1,
      strouhal: null,
    });
  });

  test.each([10, 20, 30, 50, 80])('finds no Strouhal number in %d L/U of a decay', async (duration) => {
    expect((await play(landauWake(re40), { time: { duration } })).strouhal).toBeNull();
  });

  describe('on a spring', () => {
    const spring = { time: { step: 0.2 }, motion: { kind: 'spring', mass: 5, stiffness: 9.88 } };
    const swinging = (amplitude, drag) => (time) => {
      const wave = Math.sin(0.4 * Math.PI * time);
      return { time, cl: wave, cd: drag(time), cm: 0, displacement: amplitude(time) * wave };
    };
    const driftingDrag = (time) => 2.2 * (1 - 2e-4 * time);

    test('ends with a warning where only the wake still drifts, which a fixed body waits for', async () => {
      const forces = swinging(() => 0.5, driftingDrag);
      const summary = await play(forces, spring);
      expect(summary).toMatchObject({ regime: 'periodic', warnings: [expect.stringMatching(/wake is still growing/)] });
      expect(summary.time).toBeLessThan(70);
      expect((await play(forces, { time: { step: 0.2, maxDuration: 100 } })).regime).toBe('developing');
    });

    test("waits for a heavy body's amplitude", async () => {
      const summary = await play(
        swinging((time) => 0.5 * (1 - Math.exp(-time / 28)), driftingDrag),
        { ...spring, motion: { ...spring.motion, mass: 22, stiffness: 37 } },
      );
      expect(summary.displacement.amplitude).toBeCloseTo(0.5, 2);
    });
  });

  test('does not take a faint late drift for a doubled cycle', async () => {
    const amplitude = (time: number) => 1 - 0.02 * Math.exp(-time / 8) + 3e-4 * Math.exp((time - 60) / 3);
    const summary = await play(
      withLift((time) => amplitude(time) * Math.sin(time)),
      { time: { duration: 64 } },
    );
    expect(summary.warnings).toEqual([]);
  });

  test('is not misled by steps that are cut very short', async () => {
    const noisy = withLift((time) => Math.sin(time) + 1e-5 * Math.sin(1e7 * time));
    const nextStop = (time: number) => (Math.floor(time / 0.90001 + 1e-9) + 1) * 0.90001;
    const summary = await play(noisy, { time: { duration: 45.00051 } }, { nextStop });
    expect(summary.steps).toBe(151);
    expect(summary.cl.amplitude).toBeCloseTo(1, 3);
  });

  test('resolves the forces from very many small steps', async () => {
    const summary = await play(landauWake(re100), { time: { duration: 850, step: 0.006 } });
    expect(summary.strouhal).toBeCloseTo(re100.strouhal, 5);
  });
});

test('an abort ends the run after the step in hand', async () => {
  const controller = new AbortController();
  const onStep = ({ time }: { time: number }) => (time > 2 ? controller.abort() : undefined);
  expect(await play(landauWake(re100), {}, { signal: controller.signal, onStep })).toMatchObject({
    status: 'interrupted',
    steps: 5,
  });
});

test('a blow-up is a status, with the last good forces', async () => {
  const blowUp = (time: number) => {
    if (time > 1) throw new DivergedError('It blew up.');
    return time;
  };
  expect(await play(withLift(blowUp))).toMatchObject({ status: 'diverged', message: 'It blew up.', cl: { last: 0.9 } });
});

test('a coarse wall is warned of only under a turbulence model', async () => {
  const warningsOf = async (model: 'laminar' | 'spalart-allmaras', yPlus: number) =>
    (await play(landauWake(re100), { flow: { model }, time: { duration: 1 } }, {}, yPlus)).warnings;
  expect(await warningsOf('spalart-allmaras', 12)).toEqual([expect.stringContaining('y+ = 12.0')]);
  expect(await warningsOf('spalart-allmaras', 2)).toEqual([]);
  expect(await warningsOf('laminar', 12)).toEqual([]);
});

test('a rigid motion has not settled while its mean power still drifts', () => {
  const settlesAt = (drift: number) => {
    const history = new ForceHistory(filledMotion({ kind: 'rigid', y: 'sin(2*pi*t)' }, [0, 0]));
    for (let step = 0; ; step++) {
      const time = step / 32;
      const power = 1 + drift * Math.exp(-time / 5) + Math.cos(4 * Math.PI * time);
      history.add({ time, cl: Math.sin(2 * Math.PI * time), cd: 1, cm: 0, power });
      if (history.settled) return time;
    }
  };
  expect(settlesAt(0)).toBeLessThan(6);
  // By then less than 1.5% of the drift is left.
  expect(settlesAt(0.1)).toBeGreaterThan(5 * Math.log(0.1 / 0.015));
});

describe('a motion that has yet to happen', () => {
  const still = withLift(() => 0);

  test.each(['0.5*(1 + tanh(t - 150))', '0.01*(1 + tanh(t - 150))*sin(t)'])('%s keeps a calm flow going', async (y) => {
    const { time } = await play(still, { motion: { kind: 'rigid', y } });
    expect(time).toBeGreaterThan(155);
    expect(time).toBeLessThan(200);
  });

  test('does not hold up a body that is towed steadily', async () => {
    expect((await play(still, { motion: { kind: 'rigid', x: '-0.1*t' } })).time).toBeLessThan(50);
  });
});

test('a run warns of a mean that never began, and of probes that are not in the flow', async () => {
  const output = {
    averageFrom: 5,
    probes: [
      [0, 0],
      [2, 0],
      [-0.5, 0],
      [500, 0],
    ],
  };
  const { warnings } = await play(
    withLift(() => 0),
    { time: { duration: 2 }, output },
  );
  expect(warnings).toEqual(
    [/before output.averageFrom, 5/, /probe at \[0, 0\]/, /probe at \[500, 0\]/].map((text) =>
      expect.stringMatching(text),
    ),
  );
});
