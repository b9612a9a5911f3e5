import { beforeAll, describe, expect, test } from 'vitest';
import { tableAxes, tabulatedFlows } from '../../src/analysis/relaxation/table-design.ts';
import { mergeCases } from '../../src/case/input/merge.ts';
import { presets } from '../../src/case/presets.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { openDevice } from '../../src/cli/device.ts';
import { Operator } from '../../src/flow/operator.ts';
import { atRest, Physics } from '../../src/flow/physics.ts';
import { Gpu } from '../../src/gpu/gpu.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { axes } from '../../src/solve/smoothers/auto-rk/scheme-table.ts';
import { Bench } from '../flow/bench.ts';
import { farFieldAllRound, mappedGrid } from '../flow/grids.ts';
import { longTest } from '../long.ts';

let device: GPUDevice;
beforeAll(async () => void ({ device } = await openDevice()));

const preset = (name: string, over: CaseInput) => mergeCases(presets[name].input, over);

async function converged(input: CaseInput, solver: CaseInput['solver']) {
  const problem = await prepareProblem(
    mergeCases(input, { solver: { tolerance: 1e-5, maxIterations: 500, ...solver } }),
  );
  const simulation = await Simulation.create(device, problem);
  while (simulation.convergence === 'running') await simulation.step();
  simulation.dispose();
  expect(simulation.convergence).toBe('converged');
  return { ...simulation.sample, ...simulation.counters };
}

const plate = preset('flat-plate', { grid: { around: 32, normal: 24 }, flow: { mach: 0.3 } });
const turbulent = { grid: { around: 24, normal: 24 }, flow: { reynolds: 1e6, mach: 0.4 } };

describe.each<[string, CaseInput, Record<'rk5' | 'auto-rk', number>]>([
  [
    'a transonic airfoil',
    preset('transonic-naca0012', { grid: { around: 48, normal: 16 } }),
    { rk5: 300, 'auto-rk': 110 },
  ],
  [
    'a Spalart-Allmaras plate',
    mergeCases(preset('flat-plate', turbulent), { flow: { model: 'spalart-allmaras' } }),
    { rk5: 380, 'auto-rk': 35 },
  ],
  [
    'a Baldwin-Lomax plate',
    mergeCases(preset('flat-plate', turbulent), { flow: { model: 'baldwin-lomax' } }),
    { rk5: 400, 'auto-rk': 35 },
  ],
])('on %s', (_, input, mostCycles) => {
  let expected: Awaited<ReturnType<typeof converged>>;
  beforeAll(async () => void (expected = await converged(input, {})));

  test.for(['rk5', 'auto-rk'] as const)(
    '%s finds the forces that the implicit smoother does',
    async (smoother, { skip }) => {
      skip(mostCycles[smoother] > 300 && !process.env.LONG_TESTS);
      const { cl, cd, cycles } = await converged(input, { smoother });
      expect(Math.abs(cl - expected.cl)).toBeLessThan(3e-4);
      expect(Math.abs(cd / expected.cd - 1)).toBeLessThan(2e-3);
      expect(cycles).toBeLessThanOrEqual(mostCycles[smoother]);
    },
  );
});

longTest('the selection changes the cycles, and not the answer', async () => {
  const run = (solver: CaseInput['solver']) => converged(plate, { smoother: 'auto-rk', ...solver });
  const [safe, global, local] = [await run({ selection: 'safe' }), await run({ selection: 'global' }), await run({})];
  const eager = await run({ selectionInterval: 1 });
  for (const { cd } of [safe, global, eager]) expect(Math.abs(cd / local.cd - 1)).toBeLessThan(1e-3);
  expect(local.cycles).toBeLessThanOrEqual(global.cycles);
  expect(global.cycles).toBeLessThan(safe.cycles);
  // One more dispatch on each of the four levels, whenever it chooses. The last batch may hold cycles that go unused.
  const perCycle = ({ dispatches, residualEvaluations }: typeof local) =>
    (dispatches / residualEvaluations) * (global.residualEvaluations / global.cycles);
  expect(perCycle(eager) - perCycle(global)).toBeCloseTo(4, 0);
  expect(perCycle(local) - perCycle(global)).toBeLessThan(0.5);
});

test('on a stretched grid, a hundred times the aspect ratio costs the default smoother at most twice the cycles', async () => {
  const thick = await converged(mergeCases(plate, { grid: { wallSpacing: 2e-4, normal: 32 } }), {});
  const thin = await converged(mergeCases(plate, { grid: { wallSpacing: 2e-6, normal: 48 } }), {});
  expect(thin.cycles).toBeLessThanOrEqual(2 * thick.cycles);
});

test('all three smoothers take the same time steps, past a plunging cylinder', async () => {
  const input = preset('cylinder', {
    grid: { around: 32, normal: 16 },
    motion: { kind: 'plunge', amplitude: 0.1, reducedFrequency: 1 },
    time: { scheme: 'bdf2', step: 0.1 },
    solver: { tolerance: 2e-6, maxIterations: 200 },
  });
  const start = await Simulation.create(device, await prepareProblem(input));
  const snapshot = await start.snapshot();
  start.dispose();
  const samples = [];
  for (const smoother of ['implicit', 'rk5', 'auto-rk'] as const) {
    const problem = await prepareProblem(mergeCases(input, { solver: { smoother } }));
    const simulation = await Simulation.create(device, problem, snapshot);
    await simulation.step();
    samples.push(await simulation.step());
    expect(simulation.counters.unconvergedStages).toBe(0);
    simulation.dispose();
  }
  for (const { cl, cd } of samples.slice(1)) {
    expect(Math.abs(cl - samples[0].cl)).toBeLessThan(1e-3);
    expect(Math.abs(cd - samples[0].cd)).toBeLessThan(1e-3);
  }
});

test.each([0, 1])('each cell selects the entry of its own flow, with its long side along axis %s', async (axis) => {
  // A column for each aspect ratio, and a row for each Mach number and angle. No cell is quite square.
  const { aspect } = tableAxes;
  const rows = tabulatedFlows.length / aspect.length;
  const edges = [0, ...aspect.map((_, k) => aspect.slice(0, k + 1).reduce((sum, width) => sum + width))];
  const size: [number, number] = axis === 0 ? [aspect.length, rows] : [rows, aspect.length];
  const swapped = ([a, b]: number[]): [number, number] => (axis === 0 ? [a, b] : [b, a]);
  const grid = mappedGrid(size, farFieldAllRound(...size), (...place) => {
    const [along, across] = swapped(place);
    return swapped([1.01 * edges[Math.round(along * aspect.length)], across * rows]);
  });
  const { setup, vector } = new Bench(device, grid, { flow: { model: 'euler', mach: 0.5 } }, (point, stream) => {
    const { mach, angle } = tabulatedFlows[Math.floor(swapped(point)[1]) * aspect.length];
    const [u, v] = swapped([Math.cos, Math.sin].map((part) => -2 * mach * part((angle * Math.PI) / 180)));
    return { ...stream, u, v };
  });

  const gpu = new Gpu(device);
  const { operator, select } = await gpu.build(() => {
    const operator = new Operator(gpu, [grid], new Physics(setup, [grid]));
    return { operator, select: operator.kernel('multistage/select_scheme') };
  });
  const choices = gpu.buffer('choices', 4 * operator.cells);
  operator.prepare(gpu.buffer('state', vector), atRest);
  select(operator.extent, { axes, choices });
  const chosen = new Uint32Array((await gpu.download(choices)).buffer);
  gpu.dispose();
  tabulatedFlows.forEach((_, entry) => {
    const [i, j] = swapped([entry % aspect.length, Math.floor(entry / aspect.length)]);
    expect(chosen[i + j * grid.ni]).toBe(entry);
  });
});
