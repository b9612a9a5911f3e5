import { expect, onTestFinished, test } from 'vitest';
import { openDevice } from '../../src/cli/device.ts';
import { Norms } from '../../src/flow/output/norms.ts';
import { Operator } from '../../src/flow/operator.ts';
import { atRest, Physics } from '../../src/flow/physics.ts';
import { Gpu } from '../../src/gpu/gpu.ts';
import { createSimulation, run } from '../../src/index.ts';
import { chooseLinePath, defaultLinePath } from '../../src/solve/line-path.ts';
import { Multigrid } from '../../src/solve/multigrid.ts';
import { smoothers } from '../../src/solve/solvers.ts';
import { depthOfCycle } from '../../src/study/bench/lines.ts';
import { Bench, noisy } from '../flow/bench.ts';
import { cGrid, hGrid, oGrid } from '../flow/grids.ts';
import { create, device, march, merged, shedding } from '../time/flows.ts';
import { exampleMotion, motionKinds } from '../../src/case/motion/kinds/table.ts';
import { presets } from '../../src/case/presets.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import { longTest } from '../long.ts';

const serial = { solver: { lines: 'serial' } };
const parallel = { solver: { lines: 'parallel' } };

/** One relaxation of a noisy turbulent flow: the change of each part of the state, and the sums over lines. */
async function relaxed(grid, smoother, lines) {
  const flow = { model: 'spalart-allmaras', mach: 0.3, reynolds: 1000 };
  const { setup, vector } = new Bench(device, grid, { flow }, noisy(grid.ni, flow.reynolds, 0.1));
  const gpu = new Gpu(device, lines);
  onTestFinished(() => gpu.dispose());
  const { solver, norms } = await gpu.build(() => {
    const operator = new Operator(gpu, [grid], new Physics(setup, [grid]));
    const options = { ...setup.solver, smoother, levels: 1 };
    return { solver: new Multigrid(operator, smoothers[smoother], options), norms: new Norms(operator) };
  });
  const [state, anchor] = [gpu.buffer('state', vector), gpu.buffer('anchor', vector)];
  const change = solver.iterate({ state, anchor, rate: 5, pose: atRest }, true);
  const measured = norms.measure(state, state);
  await gpu.read();
  const sums = [[change()], [measured().rms], [measured().max]];
  const changes = (await gpu.download(state)).map((value, at) => value - vector[at]);
  return [changes.subarray(0, vector.length / 2), changes.subarray(vector.length / 2), ...sums];
}

// A workgroup has 64 invocations. These lines fill it exactly, spill over by one, leave most of it idle, and give
// each invocation several cells. They are closed, open, and run through a wake cut.
const grids = {
  'an O-grid with long closed lines': oGrid(1, 200, 5),
  'an O-grid with long open lines': oGrid(2, 96, 129),
  'a C-grid': cGrid(3, 22, 40),
  'a channel of 64 by 65 cells': hGrid(4, 64, 65),
};

test.each(['implicit', 'rk5'].flatMap((smoother) => Object.keys(grids).map((name) => [smoother, name])))(
  'the paths agree to rounding in one %s relaxation on %s',
  async (smoother, name) => {
    const [expected, actual] = [
      await relaxed(grids[name], smoother, 'serial'),
      await relaxed(grids[name], smoother, 'parallel'),
    ];
    const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    expected.forEach((part, at) => {
      expect(largest(part)).toBeGreaterThan(0);
      expect(largest(part.map((value, index) => value - actual[at][index]))).toBeLessThan(2e-4 * largest(part));
    });
  },
);

test('a run on the parallel path has the serial forces, restarts bit for bit, and goes on from a serial checkpoint', async () => {
  const input = merged(shedding, { flow: { alpha: 10 }, solver: { levels: 2 } });
  const [one, other] = [await create(merged(input, serial)), await create(merged(input, parallel))];
  expect(other.lineChoice).toEqual({ lines: 'parallel' });
  const [expected, actual] = [await march(one, 1.5), await march(other, 1.5)];
  expect(Math.abs(expected.at(-1).cl)).toBeGreaterThan(0.05);
  expected.forEach(({ cl }, at) => expect(Math.abs(actual[at].cl - cl)).toBeLessThan(2e-5));

  const restarted = await create(merged(input, parallel), await other.snapshot());
  const switched = await create(merged(input, parallel), await one.snapshot());
  const next = await other.step();
  expect(await restarted.step()).toEqual(next);
  expect(Math.abs((await switched.step()).cl - next.cl)).toBeLessThan(2e-5);
});

test.each([
  ['Newton-Krylov', { solver: { method: 'newton-krylov', iterations: 1 } }],
  ['an explicit scheme with its own step', { time: { scheme: 'rk4' } }],
])('the paths agree in a step of %s', async (_, settings) => {
  const start = await (await create(merged(shedding, serial))).snapshot();
  const [expected, actual] = [
    await (await create(merged(shedding, settings, serial), start)).step(),
    await (await create(merged(shedding, settings, parallel), start)).step(),
  ];
  expect(actual.step / expected.step).toBeCloseTo(1, 5);
  expect(Math.abs(actual.residual - expected.residual)).toBeLessThanOrEqual(0.01 * expected.residual);
  for (const force of ['cl', 'cd']) expect(Math.abs(actual[force] - expected[force])).toBeLessThan(1e-4);
});

test('a cycle on 128 x 80 cells is shallow on the parallel path', async () => {
  const input = merged(shedding, { grid: { around: 128, normal: 80 }, solver: { levels: 2, iterations: 3 } });
  const start = await create(merged(input, serial));
  const depth = await depthOfCycle(await create(merged(input, parallel), await start.snapshot()));
  expect(depth).toBeLessThan(41);
  expect(await depthOfCycle(start)).toBeGreaterThan(800);
});

test('the default path follows the device', () => {
  const info = (isFallbackAdapter, description) => ({
    adapterInfo: { vendor: '', architecture: '', device: '', description, isFallbackAdapter },
  });
  expect(defaultLinePath(info(true, ''))).toBe('serial');
  expect(defaultLinePath(info(false, 'llvmpipe (LLVM 15)'))).toBe('serial');
  expect(defaultLinePath(info(false, 'Radeon RX 6800'))).toBe('parallel');
  expect(defaultLinePath({})).toBe('parallel');
});

test.each([
  ['gets wrong', 'stride *= 2u', 'stride *= 4u', /disagrees with it/],
  ['cannot compile', 'stride *= 2u', 'stride *= 2.5', /could not compile solve\/sweep/],
])('a GPU that %s the parallel path takes the serial one, and says so', async (_, right, wrong, cause) => {
  const { device: faulty } = await openDevice();
  onTestFinished(() => faulty.destroy());
  const createShaderModule = faulty.createShaderModule.bind(faulty);
  faulty.createShaderModule = ({ label, code }) =>
    createShaderModule({ label, code: label === 'solve/sweep' ? code.replace(right, wrong) : code });
  const input = merged(shedding, { time: { duration: 0.5 } });
  const summary = await run(await createSimulation(faulty, merged(input, parallel)));
  expect(summary.warnings).toEqual([expect.stringMatching(/solver.lines=serial/)]);
  expect(summary.warnings[0]).toMatch(cause);
  expect(summary.cd.last).toBe((await march(await create(merged(input, serial)), 0.5)).at(-1).cd);
});

const coarseScene = { grid: { refine: 0.3, farField: 8, wake: 0 } };

test('the trial of the parallel path copes with a scene whose body spins', async () => {
  const bodies = [{ motion: exampleMotion('rotate') }, { at: [3, 0] }];
  const problem = await prepareProblem(merged({ bodies }, coarseScene, parallel));
  expect(await chooseLinePath(device, problem)).toEqual({ lines: 'parallel' });
});

// This sudden start needs retries, and rounding alone changes which. Only a converged step is the same on both paths.
const converged = { 'dynamic-stall': { solver: { tolerance: 1e-5 } } };
const everyKind = [
  ...Object.entries(presets).map(([name, { input }]) => [
    name,
    merged(input, { grid: { refine: 0.4 } }, converged[name] ?? {}),
  ]),
  ...motionKinds.map((kind) => [
    `a scene with the motion ${kind}`,
    { bodies: [{ kind: 'ellipse', motion: exampleMotion(kind) }, { at: [4, 0] }], ...coarseScene },
  ]),
];
for (const [name, input] of everyKind) {
  longTest(`${name} takes the same first step on both paths`, { timeout: 600_000 }, async () => {
    const fromStream = { start: { from: 'stream' } };
    const [one, other] = [
      await create(merged(input, fromStream, serial)),
      await create(merged(input, fromStream, parallel)),
    ];
    expect(other.lineChoice).toEqual({ lines: 'parallel' });
    const [wanted, found] = [await one.step(), await other.step()];
    for (const key of ['cl', 'cd', 'residual'])
      expect(Math.abs(found[key] - wanted[key]), key).toBeLessThan(1e-4 * Math.max(Math.abs(wanted[key]), 1));
  });
}
