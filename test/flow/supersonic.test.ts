import { expect, test } from 'vitest';
import { presets } from '../../src/case/presets.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { run } from '../../src/simulation/run.ts';
import type { Simulation } from '../../src/simulation/simulation.ts';
import { diamond, pitotPressure, standOff } from '../../validation/supersonic.ts';
import { create, merged } from '../time/flows.ts';

/** The preset, on a sixth of its cells. */
async function solve(changes: CaseInput) {
  const simulation = await create(merged(presets['bow-shock'].input, { grid: { refine: 0.4 } }, changes));
  const summary = await run(simulation);
  expect(summary.status).toBe('done');
  return { simulation, summary };
}

async function stagnationError(simulation: Simulation): Promise<number> {
  const highest = Math.max(...(await simulation.readSurface()).map(({ cp }) => cp));
  return Math.abs(highest / pitotPressure(simulation.case.flow.mach) - 1);
}

test('the pitot formula gives the tabled pressures', () => {
  expect([2, 3].map((mach) => pitotPressure(mach).toFixed(4))).toEqual(['1.6573', '1.7557']);
});

test.each<[CaseInput['time'], number]>([
  [{}, 70],
  [{ scheme: 'esdirk4', duration: 2 }, 140],
])('a cylinder at Mach 3 has the pitot pressure, and Billig’s stand-off, with time %j', async (time, mostCycles) => {
  const { simulation, summary } = await solve({ time });
  expect(await stagnationError(simulation)).toBeLessThan(0.02);
  expect(Math.abs((await standOff(simulation)) / 0.649 - 1)).toBeLessThan(0.1);
  expect(summary.cycles).toBeLessThan(mostCycles);
});

test('a square at an angle, whose corners leave a near vacuum, keeps a positive pressure', async () => {
  const { simulation } = await solve({ body: { kind: 'square' }, flow: { alpha: 10 } });
  const { pressure, density } = await simulation.readFields();
  expect(Math.min(...pressure, ...density)).toBeGreaterThan(0);
  expect(await stagnationError(simulation)).toBeLessThan(0.03);
});

test('a diamond at Mach 2 has the drag of shock-expansion theory', async () => {
  const { summary } = await solve({ body: diamond, flow: { mach: 2 }, grid: { refine: 0.5 } });
  expect(Math.abs(summary.cd.mean / 0.07279 - 1)).toBeLessThan(0.01);
});
