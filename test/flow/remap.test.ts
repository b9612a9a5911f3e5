import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { resolvedInput } from '../../src/app/model/quality.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import { remapTable } from '../../src/case/grids/remap-table.ts';
import { remapOnto } from '../../src/flow/remap.ts';
import { locatorOf } from '../../src/grid/locate.ts';
import { meshBody } from '../../src/grid/meshing/mesh.ts';
import { cellCentre } from '../../src/grid/block.ts';
import { run } from '../../src/simulation/run.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { longTest } from '../long.ts';
import { create, device, grid, march, merged } from '../time/flows.ts';

const coarse = { refine: 0.38, farField: 8, wake: 0 };
const layoutOf = (simulation) => ({
  case: simulation.case,
  blocks: simulation.blocks,
  moves: simulation.frames.map(({ move }) => move),
});

async function edited(source, input) {
  const problem = await prepareProblem(input);
  const simulation = await Simulation.create(device, problem, {
    source,
    table: remapTable(layoutOf(source), problem),
    time: 0,
  });
  onTestFinished(() => simulation.dispose());
  return simulation;
}

/** The bare interpolation, without the step that then fits the flow to the new walls. */
async function interpolated(source, input) {
  const target = await create(merged(input, { start: { velocityX: 7 } }));
  const [from, to] = [source, target].map(({ engine }) => engine.parts.operator);
  const remap = await to.gpu.build(() => remapOnto(to, remapTable(layoutOf(source), layoutOf(target))));
  from.prepare(source.engine.march.state, source.pose);
  remap(from, target.engine.march.state);
  return target;
}

test('a point is found in the cell that holds it, however thin and curved the cells are', () => {
  const block = meshBody({ kind: 'naca', digits: '4412' }, { around: 64, normal: 32, wallSpacing: 1e-5, farField: 10 });
  const locate = locatorOf(block);
  const cells = fc.tuple(fc.nat(block.ni - 1), fc.nat(block.nj - 1));
  for (const [i, j] of fc.sample(cells, { seed: 1, numRuns: 300 })) {
    const { index, isInside } = locate(cellCentre(block, i, j));
    expect([isInside, ...index.map(Math.floor)]).toEqual([true, i, j]);
  }
  expect([locate([0.3, 0.03]).isInside, locate([50, 0]).isInside]).toEqual([false, false]);
});

test('a smooth field stays where it is, except beside a body, where it moves and turns with it', async () => {
  const start = { velocityX: '1+0.1*sin(x)', velocityY: '0.1*cos(y)', pressure: '0.1*x' };
  const ellipse = { kind: 'ellipse', name: 'b' } as const;
  const source = await create({ bodies: [{}, { ...ellipse, at: [3, 0] }], grid: coarse, start });
  const target = await interpolated(source, {
    bodies: [{}, { ...ellipse, at: [2, 2], angle: 90 }],
    grid: { ...coarse, farField: 100 },
  });
  const [beside, between, inWake, beyond] = await target.readProbes([
    [2.3, 2],
    [1.5, -0.7],
    [4.5, 0.5],
    [70, 0],
  ]);
  for (const [reading, x, y] of [
    [between, 1.5, -0.7],
    [inWake, 4.5, 0.5],
  ] as const) {
    expect(reading.velocityX).toBeCloseTo(1 + 0.1 * Math.sin(x), 2);
    expect(reading.velocityY).toBeCloseTo(0.1 * Math.cos(y), 2);
    expect(reading.pressure - 1 / (1.4 * 0.2 ** 2)).toBeCloseTo(0.05 * x, 2);
  }
  // That point was 0.3 above the old ellipse, and a quarter turn nose-up takes +x to -y.
  expect(beside.velocityY).toBeCloseTo(-(1 + 0.1 * Math.sin(3)), 2);
  expect(beside.velocityX).toBeCloseTo(0.1 * Math.cos(0.3), 2);
  expect(beyond.velocityX).toBeCloseTo(7, 4);
});

test('a street goes on with the same forces on another grid, at another Mach number', async () => {
  const source = await create({ grid, flow: { mach: 0.2 } });
  await march(source, 8);
  const other = { grid: { ...grid, around: 40, normal: 20 }, flow: { mach: 0.15 }, start: { kick: 0 } };
  const [target, fresh] = [await edited(source, other), await create(other)];
  const [own, carried, restarted] = [await march(source, 2), await march(target, 2), await march(fresh, 2)].map(
    (samples) => samples.at(-1)!,
  );
  expect(Math.abs(own.cl - restarted.cl)).toBeGreaterThan(0.2);
  expect(Math.hypot(carried.cl - own.cl, carried.cd - own.cd)).toBeLessThan(0.1);
});

longTest('a turbulent flow converges to the same forces from its neighbour, in fewer cycles', async () => {
  const wing = merged({
    body: { kind: 'naca', digits: '0012' },
    grid: { around: 96, normal: 48 },
    flow: { model: 'spalart-allmaras', reynolds: 1e6, alpha: 4 },
    time: { scheme: 'steady' },
  });
  const source = await create(wing);
  await run(source);
  const finer = merged(wing, { grid: { around: 112 } });
  const [carried, fresh] = [await run(await edited(source, finer)), await run(await create(finer))];
  expect(carried.cd.mean / fresh.cd.mean).toBeCloseTo(1, 3);
  expect(carried.cycles).toBeLessThan(fresh.cycles);
});

longTest('the flow survives a chain of random edits at draft quality', { timeout: 600_000 }, async () => {
  const number = (from, to) => fc.integer({ min: 10 * from, max: 10 * to }).map((tenths) => tenths / 10);
  const shape = fc.constantFrom(
    {},
    {},
    { kind: 'square' },
    { kind: 'ellipse' },
    { kind: 'plate' },
    { kind: 'naca', digits: '2412' },
  );
  const motion = fc.constantFrom(
    ...Array(4).fill({ kind: 'none' }),
    { kind: 'spring', mass: 5, stiffness: 8 },
    { kind: 'rigid', y: '0.1*sin(t)' },
  );
  const place = fc.record({
    at: fc.tuple(number(-1, 4), number(-1.5, 1.5)),
    size: number(0.4, 1.6),
    angle: number(-40, 40),
    motion,
  });
  let source = await create(resolvedInput({ input: {}, quality: 'draft' }));
  const faults: string[] = [];
  let edits = 0;
  for (const keys of fc.sample(fc.tuple(shape, place), { seed: 1, numRuns: 50, unbiased: true })) {
    const input = resolvedInput({ input: { bodies: [{}, Object.assign({}, ...keys)] }, quality: 'draft' });
    if (!(await prepareProblem(input).catch(() => undefined))) continue;
    edits++;
    try {
      const next = await edited(source, input);
      for (let steps = 0; steps < 2; steps++) await next.step();
      source.dispose();
      source = next;
    } catch (error) {
      faults.push(`${JSON.stringify(input.bodies![1])}: ${error.message}`);
    }
  }
  expect(edits).toBeGreaterThan(30);
  expect(faults).toEqual([]);
});

test('a new angle of attack turns the grid about the pivot, as it does the picture', async () => {
  const motion = { kind: 'pitch', amplitude: 1, reducedFrequency: 0.1, pivot: [2, 0] } as const;
  const input = { grid, motion, start: { pressure: '0.1*x' } };
  const target = await interpolated(await create(input), merged(input, { flow: { alpha: 90 } }));
  const [atPivot] = await target.readProbes([[2, 0]]);
  expect(atPivot.pressure - 1 / (1.4 * 0.2 ** 2)).toBeCloseTo(0.1, 2);
});
