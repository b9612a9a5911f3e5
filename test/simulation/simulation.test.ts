import { expect, test } from 'vitest';
import { prepareProblem, resumeProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { openDevice } from '../../src/cli/device.ts';
import { DeviceError, InputError } from '../../src/base/errors.ts';
import { Gpu } from '../../src/gpu/gpu.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { create, device, grid, march, merged, shedding } from '../time/flows.ts';
import { run } from '../../src/simulation/run.ts';

const airfoil: CaseInput = {
  body: { kind: 'naca', digits: '0012' },
  grid: { around: 64, normal: 16, wallSpacing: 0.01, farField: 20 },
  flow: { model: 'euler', mach: 0.3 },
};

test('a slow pitch, and the plunge that makes the same angle, lift as the steady flow at that angle does', async () => {
  const steady = await create(merged(airfoil, { flow: { alpha: 2 }, time: { scheme: 'steady' } }));
  while (steady.convergence === 'running') await steady.step();
  const quarterPeriod = Math.PI / 0.002 / 4;
  const pitching = await create(merged(airfoil, { motion: { kind: 'pitch', amplitude: 2, reducedFrequency: 0.002 } }));
  const top = (await march(pitching, quarterPeriod)).at(-1)!;
  // Half a period on, the body sinks fastest.
  const amplitude = Math.tan((2 * Math.PI) / 180) / 0.02;
  const plunging = await create(merged(airfoil, { motion: { kind: 'plunge', amplitude, reducedFrequency: 0.01 } }));
  const sinking = (await march(plunging, Math.PI / 0.01 / 2)).at(-1)!;
  expect(top.alpha).toBeCloseTo(2, 9);
  expect(steady.sample.cl).toBeGreaterThan(0.2);
  // The unsteady runs have no vortex in their far field, which at 20 chords costs a few percent.
  for (const { cl } of [top, sinking]) expect(Math.abs(cl / steady.sample.cl - 1)).toBeLessThan(0.05);
});

test('a cylinder that spins counter-clockwise is pushed down, whether its wall slides or its grid turns', async () => {
  const spun = merged(shedding, {
    flow: { reynolds: 20 },
    start: { kick: 0 },
    motion: { kind: 'rotate', surfaceSpeed: 0.2 },
  });
  const fine = { grid: { ...grid, around: 64, farField: 4 }, time: { step: 0.2 } };
  const sliding = (await march(await create(merged(spun, fine)), 4)).at(-1)!;
  const turning = (await march(await create(merged(spun, fine, { body: { kind: 'ellipse', thickness: 1 } })), 4)).at(
    -1,
  )!;
  expect(sliding.cl).toBeLessThan(-0.3);
  expect(sliding.cm).toBeGreaterThan(0);
  expect(Math.abs(turning.cl / sliding.cl - 1)).toBeLessThan(0.1);
});

test('a changed free stream leads to the flow that a run started there has', async () => {
  const slow = merged(shedding, { flow: { reynolds: 10 }, start: { kick: 0 }, time: { step: 1 } });
  const change = { mach: 0.5, reynolds: 15, alpha: 20 };
  const changed = await create(slow);
  await march(changed, 5);
  await changed.setFlow(change);
  const fresh = await create(merged(slow, { flow: change }));
  const [after, expected] = [(await march(changed, 60)).at(-1)!, (await march(fresh, 60)).at(-1)!];
  expect(after.cd).toBeCloseTo(expected.cd, 2);
  expect(after.cl).toBeCloseTo(expected.cl, 2);
  await expect(changed.setFlow({ mach: 0 })).rejects.toThrow(InputError);
});

test('friction runs from nose to tail on both sides, and sums to the friction drag', async () => {
  const simulation = await create(merged(shedding, { flow: { reynolds: 5 }, start: { kick: 0 } }));
  const { cdFriction } = (await march(simulation, 2)).at(-1)!;
  const surface = await simulation.readSurface();
  expect(surface.filter(({ x }) => x < 0.3).every(({ cf }) => cf > 0)).toBe(true);
  const { x } = simulation.grid;
  expect(surface.reduce((sum, { cf }, at) => sum + cf * Math.abs(x[at + 1] - x[at]), 0) / cdFriction).toBeCloseTo(1, 1);
});

test('a restart refuses another body or grid', async () => {
  const points: [number, number][] = [
    [1, 0],
    [0.5, 0.1],
    [0, 0],
    [0.5, -0.1],
  ];
  const snapshot = await (await create({ body: { kind: 'airfoil', points }, grid })).snapshot();
  const thicker = points.map(([x, y]): [number, number] => [x, 2 * y]);
  await expect(resumeProblem({ body: { kind: 'airfoil', points: thicker } }, snapshot)).rejects.toThrow(
    /^body.points differs/,
  );
  await expect(resumeProblem({ body: { kind: 'square' } }, snapshot)).rejects.toThrow(/^body.kind differs/);
  await expect(resumeProblem({ grid: { around: 64 } }, snapshot)).rejects.toThrow(/^grid.around differs/);
});

test('after running out of memory the device still runs a flow that fits', async ({ skip }) => {
  const { device, software } = await openDevice();
  skip(!software, "A GPU's driver may grant the memory, and stall the machine.");
  const gpu = new Gpu(device);
  const tooLarge = gpu.build(() => gpu.texture('275 GB', [8192, 8192, 256], new Float32Array(4)));
  await expect(tooLarge).rejects.toThrow(/ran out of memory|this device allows/);
  gpu.dispose();
  const simulation = await Simulation.create(device, await prepareProblem(shedding));
  expect((await simulation.step()).cd).toBeGreaterThan(0);
  device.destroy();
});

test('a lost device is a DeviceError', async () => {
  const { device } = await openDevice();
  const simulation = await Simulation.create(device, await prepareProblem(shedding));
  device.destroy();
  await expect(simulation.step()).rejects.toThrow(DeviceError);
});

test('no step and no second run goes past the table of a motion', async () => {
  const simulation = await create({
    grid,
    motion: { kind: 'rigid', table: { time: [0, 0.3, 0.6], y: [0, 0.02, 0.03] } },
  });
  await simulation.step(0.2);
  expect((await run(simulation)).time).toBe(0.6);
  await expect(simulation.step()).rejects.toThrow('ends at t = 0.6');
});

test('a restart in another stream starts the mean afresh', async () => {
  const input = { grid, output: { averageFrom: 0 } };
  const first = await create(input);
  await first.step();
  const snapshot = await first.snapshot();
  const meanAt = async (reynolds) => {
    const problem = await resumeProblem({ ...input, flow: { reynolds } }, snapshot);
    const simulation = await Simulation.create(device, problem, snapshot);
    return simulation.readAverage().finally(() => simulation.dispose());
  };
  expect(await meanAt(100)).toEqual(await first.readAverage());
  expect(await meanAt(150)).toBeUndefined();
});
