import { describe, expect, onTestFinished, test } from 'vitest';
import { decodeCheckpoint, encodeCheckpoint } from '../../src/case/checkpoint.ts';
import { prepareProblem, resumeProblem, type ReadFile } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { cellArea, cellCentre, type Block } from '../../src/grid/block.ts';
import { run } from '../../src/simulation/run.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cGrid } from '../flow/grids.ts';
import { cutUp, cylinderInSquare, disc, fileOf, piecesOf, pinwheel } from '../grid/cut.ts';
import { device, grid as sizes, march, merged } from '../time/flows.ts';

async function start(input: CaseInput, readFile: ReadFile) {
  const simulation = await Simulation.create(
    device,
    await prepareProblem(merged({ grid: { file: 'g.x' } }, input), readFile),
  );
  onTestFinished(() => simulation.dispose());
  return simulation;
}

/** The same flow on a whole grid, and on that grid in pieces. */
async function pair(grid: Block, input: CaseInput, pieces = pinwheel(grid)) {
  const { boundaries, readFile } = cutUp(grid, pieces);
  return [await start(input, fileOf([grid])), await start(merged(input, { grid: { boundaries } }), readFile)];
}

const gridOf = async (input: CaseInput) => (await prepareProblem(input)).blocks[0];
const cylinder = await gridOf({ grid: sizes });
const wing = (reynolds: number) =>
  gridOf({
    body: { kind: 'naca', digits: '0012' },
    grid: { around: 64, normal: 32, wallSpacing: 30 / reynolds, farField: 20 },
  });
const steady = (flow: CaseInput['flow']): CaseInput => ({
  flow: { mach: 0.4, alpha: 3, ...flow },
  time: { scheme: 'steady' },
});

describe('a grid that is cut into turned blocks', () => {
  test.each<[string, () => Block | Promise<Block>, CaseInput]>([
    ['laminar', () => wing(5e3), steady({ reynolds: 500 })],
    ['turbulent', () => wing(1e6), steady({ model: 'spalart-allmaras', reynolds: 1e6 })],
    ['Baldwin-Lomax', () => wing(1e6), steady({ model: 'baldwin-lomax', reynolds: 1e6 })],
    ['Euler, with a wake cut', () => cGrid(1, 48, 12, 8), steady({ model: 'euler' })],
  ])('converges to the same forces in about as many cycles: %s', async (_, grid, input) => {
    const simulations = await pair(await grid(), input);
    const [whole, cut] = [await run(simulations[0]), await run(simulations[1])];
    expect([whole.status, cut.status]).toEqual(['done', 'done']);
    expect(Math.abs(cut.cl.mean / whole.cl.mean - 1)).toBeLessThan(2e-4);
    expect(Math.abs(cut.cd.mean / whole.cd.mean - 1)).toBeLessThan(2e-4);
    expect(cut.cycles).toBeLessThan(1.2 * whole.cycles);
  });

  const pitch = { kind: 'pitch', amplitude: 10, reducedFrequency: 1, pivot: 0.2 } as const;
  test.each<[string, CaseInput]>([
    ['a pitching body', { motion: pitch }],
    ['a spring under rk5', { motion: { kind: 'spring', mass: 2, stiffness: 8 }, solver: { smoother: 'rk5' } }],
    ['auto-rk', { solver: { smoother: 'auto-rk' } }],
    ['Rosenbrock', { time: { scheme: 'rosenbrock4' } }],
    ['an explicit scheme', { time: { scheme: 'rk4', step: 0.005 } }],
  ])('has the same forces in time: %s', async (_, input) => {
    const tight: CaseInput = {
      flow: { mach: 0.3, alpha: 5, momentCentre: [0, 0] },
      time: { step: 0.1 },
      solver: { tolerance: 1e-5 },
    };
    const simulations = await pair(cylinder, merged(tight, input));
    const [whole, cut] = [await march(simulations[0], 0.3), await march(simulations[1], 0.3)];
    for (const key of ['cl', 'cd', 'cm'] as const)
      expect(Math.abs(cut.at(-1)![key] - whole.at(-1)![key])).toBeLessThan(5e-4);
  });

  test('has the same forces on the parallel path', async () => {
    const { boundaries, readFile } = cutUp(cylinder, pinwheel(cylinder));
    const on = (lines: 'serial' | 'parallel') =>
      start({ grid: { boundaries }, time: { scheme: 'bdf2' }, solver: { lines, iterations: 3, levels: 1 } }, readFile);
    const [serial, parallel] = [await on('serial'), await on('parallel')];
    expect(parallel.lineChoice).toEqual({ lines: 'parallel' });
    expect((await parallel.step()).cd).toBeCloseTo((await serial.step()).cd, 4);
  });

  test('takes no more dispatches in 50 blocks, and gives the same probes and surface', async () => {
    const grid = await gridOf({ grid: { ...sizes, around: 80, normal: 40 } });
    const simulations = await pair(
      grid,
      { solver: { iterations: 4, levels: 2 }, flow: { alpha: 20 } },
      piecesOf(grid, 10, 5, true),
    );
    for (const simulation of simulations) await simulation.step();
    const [whole, cut] = simulations;
    expect(cut.blocks).toHaveLength(50);
    expect(cut.counters.dispatches).toBe(whole.counters.dispatches);
    const points = Array.from({ length: 40 }, (_, at): [number, number] => [
      (0.6 + at / 10) * Math.cos(at),
      (0.6 + at / 10) * Math.sin(at),
    ]);
    const [here, there] = await Promise.all(simulations.map((simulation) => simulation.readProbes(points)));
    there.forEach(({ velocityX }, at) => expect(velocityX).toBeCloseTo(here[at].velocityX, 3));
    const [plain, listed] = await Promise.all(simulations.map((simulation) => simulation.readSurface()));
    const first = listed.findIndex(({ x, y }) => x === plain[0].x && y === plain[0].y);
    plain.forEach(({ x, cf }, at) =>
      expect(listed[(first + at) % 80]).toMatchObject({ x, cf: expect.closeTo(cf, 2), body: 1 }),
    );
    await expect(cut.readFields()).rejects.toThrow('Call readBlocks()');
  });

  test('restarts bit for bit, with its running mean', async () => {
    const input: CaseInput = { output: { averageFrom: 0 }, motion: { kind: 'spring', mass: 2, stiffness: 8 } };
    const [, first] = await pair(cylinder, input);
    for (let step = 0; step < 2; step++) await first.step();
    const snapshot = decodeCheckpoint(encodeCheckpoint(await first.snapshot()), 'c');
    expect(snapshot.arrays.state).toHaveLength(4 * (32 * 16 + 1));
    const second = await Simulation.create(device, await resumeProblem(snapshot.case, snapshot), snapshot);
    onTestFinished(() => second.dispose());
    for (let step = 0; step < 2; step++) expect(await second.step()).toEqual(await first.step());
    expect(await second.readAverageBlocks()).toEqual(await first.readAverageBlocks());
  });
});

test('five blocks at a corner give the drag of a cylinder at Re 20, and no lift', async () => {
  const summary = await run(
    await start({ flow: { reynolds: 20, mach: 0.1 }, time: { scheme: 'steady' } }, fileOf(cylinderInSquare(16, 40))),
  );
  expect(summary.status).toBe('done');
  expect(Math.abs(summary.cd.mean / 2.03 - 1)).toBeLessThan(0.03);
  expect(Math.abs(summary.cl.mean)).toBeLessThan(1e-3);
  expect(summary.cycles).toBeLessThan(63);
});

test('with three blocks at a corner, a spinning drum brings its fluid to rigid rotation', async () => {
  const errorOn = async (cells: number) => {
    // A wall's speed is along +x or +y, so it changes sign round the drum.
    const boundaries = [1, -1, -1, 1].map(
      (speed, at) => ({ block: at + 2, edge: 'jmax', kind: 'wall', speed }) as const,
    );
    const drum = await start(
      { grid: { boundaries }, flow: { reynolds: 10, mach: 0.05 }, time: { scheme: 'steady' } },
      fileOf(disc(cells)),
    );
    const summary = await run(drum);
    expect([summary.status, summary.cd.mean, summary.cm.mean]).toEqual(['done', 0, 0]);
    const sums = { error: 0, mass: 0, area: 0 };
    (await drum.readBlocks()).forEach(({ ni, velocityX, velocityY, density }, block) => {
      density.forEach((rho, cell) => {
        const at = [drum.blocks[block], cell % ni, Math.floor(cell / ni)] as const;
        const [[x, y], area] = [cellCentre(...at), cellArea(...at)];
        sums.error += area * ((velocityX[cell] + y) ** 2 + (velocityY[cell] - x) ** 2);
        sums.mass += area * rho;
        sums.area += area;
      });
    });
    expect(sums.mass / sums.area).toBeCloseTo(1, 7);
    return Math.sqrt(sums.error / sums.area);
  };
  const [coarse, fine] = [await errorOn(8), await errorOn(16)];
  // Grid lines kink at the joins, where the fluxes are only of first order.
  expect(fine).toBeLessThan(5e-3);
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.4);
});

test('a restart on a plain grid file takes the boundaries that it is given', async () => {
  const readFile = fileOf([cGrid(1)]);
  const snapshot = await (await start({}, readFile)).snapshot();
  const kindsOn = ({ blocks }) => blocks[0].boundaries.filter(({ edge }) => edge === 'imax').map(({ kind }) => kind);
  const boundaries = [{ edge: 'imax', kind: 'outflow' }];
  expect(kindsOn(await resumeProblem(snapshot.case, snapshot))).toEqual(['farfield']);
  const grid = { file: 'g.x', boundaries };
  expect(kindsOn(await resumeProblem({ grid }, snapshot, readFile))).toEqual(['outflow']);
});

test('a checkpoint from before low-Mach preconditioning keeps its dissipation under new boundaries', async () => {
  const readFile = fileOf([cGrid(1)]);
  const snapshot = await (await start({}, readFile)).snapshot();
  const { lowMach, ...space } = { ...snapshot.case.space, k4: 0.03 };
  const old = { ...snapshot, case: { ...snapshot.case, space } };
  const grid = { file: 'g.x', boundaries: [{ edge: 'imax', kind: 'outflow' }] };
  const resumed = await resumeProblem({ flow: old.case.flow, grid }, old, readFile);
  expect([lowMach, resumed.case.space]).toEqual([true, { ...space, lowMach: false }]);
});
