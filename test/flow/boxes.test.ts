import { expect, test } from 'vitest';
import { presets } from '../../src/case/presets.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { cellArea, cellCentre } from '../../src/grid/block.ts';
import { run } from '../../src/simulation/run.ts';
import type { Simulation } from '../../src/simulation/simulation.ts';
import { errorOf, exactFlows } from '../../validation/exact-boxes.ts';
import { longTest } from '../long.ts';
import { create, device, march, merged } from '../time/flows.ts';

const small = { grid: { around: 16, normal: 16 } };
const cavity = merged(presets.cavity.input, small, { flow: { reynolds: 50 } });
const channel = merged(presets.channel.input, small, { domain: { x: [0, 4] }, flow: { reynolds: 20 } });
const unsteady = { time: { scheme: 'esdirk4' } } as const;
const couette = merged(cavity, { domain: { left: 'periodic', right: 'periodic' }, flow: { mach: 0.5, reynolds: 5 } });

async function meanDensity(simulation: Simulation): Promise<number> {
  const { density } = await simulation.readFields();
  return density.reduce((sum, rho, cell) => sum + rho * cellArea(simulation.grid, cell % 16, cell >> 4), 0);
}

test.each(Object.entries(exactFlows))('%s is of second order in space', async (_, flow) => {
  const [coarse, fine] = [await errorOf(device, flow, 1), await errorOf(device, flow, 2)];
  expect(fine).toBeLessThan(5e-3);
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.85);
});

test('a channel has the friction and the fall of pressure of Poiseuille, down to the set pressure', async () => {
  const domain = { left: { speed: '1.5 - 6*y^2' }, right: { pressure: 1.001 } };
  const simulation = await create(merged(channel, { domain }));
  const summary = await run(simulation);
  expect(summary).toMatchObject({ status: 'done', cl: { mean: 0 }, cd: { mean: 0 }, cm: { mean: 0 } });
  const surface = (await simulation.readSurface()).filter(({ x }) => x > 1);
  expect(new Set(surface.map(({ y }) => y))).toEqual(new Set([-0.5, 0.5]));
  for (const { x, cp, cf, body } of surface) {
    expect(body).toBe(0);
    expect(cf).toBeCloseTo(12 / 20, 1);
    expect(Math.abs(cp - ((24 / 20) * (4 - x) + 0.002 / (1.4 * 0.02 ** 2)))).toBeLessThan(0.04);
  }
});

test('the sound of its start leaves a channel, which then ends by itself on the steady flow', async () => {
  // The longest wave has a period of 1.6, which these steps hardly damp. Friction alone would take 40 L/U to.
  const input = merged(channel, { flow: { mach: 0.1, reynolds: 50 } });
  const [marched, steady] = [await create(merged(input, unsteady, { time: { step: 0.1 } })), await create(input)];
  const summary = await run(marched);
  await run(steady);
  expect(summary).toMatchObject({ status: 'done', regime: 'steady', warnings: [] });
  expect(summary.time).toBeLessThan(15);
  const [ours, exact] = [await marched.readFields(), await steady.readFields()];
  ours.velocityX.forEach((u, cell) => expect(Math.abs(u - exact.velocityX[cell])).toBeLessThan(1e-3));
});

test.each(['esdirk4', 'rosenbrock4'] as const)(
  'under %s a pulsating inflow moves the whole duct with it',
  async (scheme) => {
    const domain = {
      x: [0, 1],
      left: { speed: '1 + 0.5*sin(2*t)' },
      bottom: 'slip',
      top: 'slip',
    } satisfies CaseInput['domain'];
    const duct = await create(merged(channel, { domain, flow: { mach: 0.01 }, time: { scheme, maxDuration: 3 } }));
    const summary = await run(duct);
    expect(summary).toMatchObject({ regime: 'developing', warnings: [expect.stringContaining('still changing')] });
    const [{ velocityX, pressure }] = await duct.readProbes([[0.5, 0]]);
    expect(velocityX).toBeCloseTo(1 + 0.5 * Math.sin(6), 2);
    // The pressure accelerates the half of the duct that lies beyond the probe.
    expect(pressure - 1 / (1.4 * 0.01 ** 2)).toBeCloseTo(0.5 * Math.cos(6), 1);
  },
);

test('an inflow that stops being finite ends the run, and is named', async () => {
  const duct = await create(
    merged(channel, unsteady, { domain: { left: { speed: 'sqrt(1 - t)' } }, time: { step: 0.3 } }),
  );
  expect(await run(duct)).toMatchObject({
    status: 'diverged',
    message: expect.stringMatching(/sqrt\(1 - t\), is not finite at .* t = 1/),
  });
});

test.each<[string, CaseInput]>([
  ['a steady run', {}],
  ['esdirk4', { time: { scheme: 'esdirk4', duration: 2 } }],
  ['Newton-Krylov', { time: { scheme: 'bdf2', duration: 0.5 }, solver: { method: 'newton-krylov' } }],
  ['Rosenbrock', { time: { scheme: 'rosenbrock4', duration: 0.5 } }],
  ['ADI', { time: { scheme: 'adi-bdf2', duration: 0.5 } }],
  ['an explicit scheme', { time: { scheme: 'rk4', duration: 0.2 } }],
])('a closed box keeps its mass under %s', async (_, input) => {
  const box = await create(merged(cavity, { flow: { mach: 0.3 }, domain: { bottom: { temperature: 1.2 } } }, input));
  expect((await run(box)).status).toBe('done');
  expect(await meanDensity(box)).toBeCloseTo(1, 6);
});

test.each([
  [1, (y: number) => y * (1 - y)],
  ['adiabatic', (y: number) => 1 - y * y],
] as const)('friction heats Couette flow as it should, with a floor at %s', async (temperature, rise) => {
  const box = await create(merged(couette, { domain: { bottom: { temperature } } }));
  expect((await run(box)).status).toBe('done');
  const { pressure, density } = await box.readFields();
  for (let j = 0; j < 16; j++) {
    const ours = (1.4 * 0.5 ** 2 * pressure[16 * j]) / density[16 * j];
    // Viscosity rises by 3% at most, which the exact profile leaves out.
    expect(Math.abs(ours - 1 - 0.5 * 0.72 * 0.4 * 0.5 ** 2 * rise(cellCentre(box.grid, 0, j)[1]))).toBeLessThan(6e-4);
  }
});

test.each<[string, CaseInput]>([
  ['a hot wall', { domain: { bottom: { temperature: 2 } }, flow: { mach: 0.05 } }],
  ['creeping flow', { flow: { reynolds: 1, mach: 0.01 } }],
  ['a fast inflow', { domain: { left: { speed: '60*(0.25 - y^2)' } }, flow: { reynolds: 10, mach: 0.005 } }],
])('a slow channel converges with %s', async (_, input) => {
  const { status, cycles } = await run(await create(merged(channel, input)));
  expect(status).toBe('done');
  expect(cycles).toBeLessThan(100);
});

longTest.each([cavity, channel])('the parallel path gives the serial flow in a box (%#)', async (input) => {
  const [serial, parallel] = [await create(input), await create(merged(input, { solver: { lines: 'parallel' } }))];
  for (let cycle = 0; cycle < 5; cycle++) await Promise.all([serial.step(), parallel.step()]);
  expect(parallel.lineChoice).toEqual({ lines: 'parallel' });
  const [ours, theirs] = [await parallel.readFields(), await serial.readFields()];
  ours.velocityX.forEach((u, cell) => expect(u).toBeCloseTo(theirs.velocityX[cell], 4));
  expect(await meanDensity(parallel)).toBeCloseTo(await meanDensity(serial), 6);
});

test('a box restarts bit for bit, or with a faster lid', async () => {
  const input = merged(cavity, unsteady);
  const first = await create(input);
  await march(first, 1);
  const snapshot = await first.snapshot();
  const [same, faster] = [
    await create(input, snapshot),
    await create(merged(input, { domain: { top: { speed: 2 } } }), snapshot),
  ];
  for (const box of [first, same, faster]) await march(box, 1);
  expect(await same.readFields()).toEqual(await first.readFields());
  const [[slow], [fast]] = await Promise.all([first, faster].map((box) => box.readProbes([[0.5, 0.98]])));
  expect(fast.velocityX / slow.velocityX).toBeCloseTo(2, 0);
  await expect(create(merged(input, { domain: { x: [0, 2] } }), snapshot)).rejects.toThrow('another grid');
});

longTest('a shear layer that flaps in pseudo-time is damped, converges, and restarts bit for bit', async () => {
  const input = merged(presets['backward-step'].input, {
    domain: { x: [0, 10] },
    flow: { reynolds: 400 },
    grid: { around: 48, normal: 24 },
  });
  const first = await create(input);
  while (first.time < 150) await first.step();
  const second = await create(input, await first.snapshot());
  for (let cycle = 0; cycle < 6; cycle++) expect(await second.step()).toEqual(await first.step());
  const summary = await run(first);
  expect(summary.status).toBe('done');
  expect(summary.cycles).toBeLessThan(700);
});
