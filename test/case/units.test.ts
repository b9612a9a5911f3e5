import { expect, test } from 'vitest';
import { readLink } from '../../src/app/model/link.ts';
import { mergeCases, parseSettings } from '../../src/case/input/merge.ts';
import { parseCase } from '../../src/case/input/parse.ts';
import { presets } from '../../src/case/presets.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { withFlowOfUnits } from '../../src/case/units.ts';

const fluid = { density: 2, viscosity: 0.01, soundSpeed: 1000 };
/** Mach 0.001. */
const slowAt = (reynolds: number) => ({ length: reynolds / 200, speed: 1, fluid });
const prepared = async (input: unknown) => prepareProblem({ grid: { around: 32, normal: 32 }, ...parseCase(input) });
const withSettings = (base: CaseInput, ...settings: string[]) =>
  mergeCases(base, parseSettings(settings, '--set', base));
const naca = { kind: 'naca', digits: '0012' } as const;

test.each([
  // The kinematic viscosities of the handbooks.
  ['air', 1.461e-5, 340],
  ['water', 1.004e-6, 1482],
])('%s gives its Reynolds and Mach numbers', async (fluid, viscosity, soundSpeed) => {
  const { flow } = (await prepared({ units: { length: 0.02, speed: 100, fluid } })).case;
  expect((flow.reynolds * viscosity) / 2).toBeCloseTo(1, 2);
  expect((flow.mach * soundSpeed) / 100).toBeCloseTo(1, 2);
});

test('the grid and the defaults are those of the same numbers written out', async () => {
  const { case: real } = await prepareProblem({ units: slowAt(1000) });
  const { case: plain } = await prepareProblem({ flow: { reynolds: 1000, mach: 0.05 } });
  expect(real).toEqual({ ...plain, units: slowAt(1000) });
});

test.each<[string, CaseInput, number]>([
  ['an open stream', {}, 0.05],
  ['a channel', { domain: presets.channel.input.domain }, 0.02],
  ['a long channel', { domain: { x: [0, 300], y: [0, 1] } }, 0.01],
  ['a lid at four times U', { domain: { top: { kind: 'wall', speed: 4 } } }, 0.005],
  ['a plunge at four times U', { motion: { kind: 'plunge', amplitude: 1, reducedFrequency: 2 } }, 0.01],
  ['a free body among several', { bodies: [{}, { motion: { kind: 'spring', mass: 5, stiffness: 9 } }] }, 0.025],
  ['a case that chooses', { flow: { mach: 0.03 } }, 0.03],
])('a slow flow in %s is solved at a higher Mach number', (_, input, mach) => {
  expect(withFlowOfUnits({ ...input, units: slowAt(100) }).flow).toEqual({ reynolds: 100, mach });
});

test('a saved case runs again as it is, and follows a change of its units', async () => {
  const first = await prepared({ units: { length: 0.002, speed: 0.05, fluid: 'water' } });
  const saved = parseCase(JSON.parse(JSON.stringify(first.case)));
  expect((await prepareProblem(saved)).case).toEqual(first.case);
  const flowWith = async (setting: string) => (await prepareProblem(withSettings(saved, setting))).case.flow;
  const { reynolds } = first.case.flow;
  expect((await flowWith('units.speed=0.1')).reynolds).toBeCloseTo(2 * reynolds, 2);
  expect((await flowWith('units.fluid.viscosity=2.004e-3')).reynolds).toBeCloseTo(reynolds / 2, 2);
  expect((await flowWith('units.fluid.soundSpeed=0.1')).mach).toBe(0.5);
  await expect(flowWith('flow.reynolds=150')).rejects.toThrow(/^flow.reynolds is 150, but units give 99.6/);
});

test("units replace a preset's numbers, and the page has both the units and what they give", () => {
  const link = '#v=1&preset=cylinder&units.length=1.5&units.speed=1&units.fluid=';
  expect(readLink(link + JSON.stringify(fluid)).input).toEqual({
    body: { kind: 'cylinder' },
    flow: { reynolds: 300, mach: 0.05 },
    units: { length: 1.5, speed: 1, fluid },
  });
});

test.each<[object, object, RegExp]>([
  [{ fluid: 'watr' }, {}, /^units.fluid must be one of air, water, not "watr". Did you mean water/],
  [{ fluid: 3 }, {}, /^units.fluid must be the name of a fluid/],
  [{ fluid: { density: 1, viscosity: 1 } }, {}, /^units.fluid needs units.fluid.soundSpeed/],
  [{ fluid: { ...fluid, viscosity: 0 } }, {}, /^units.fluid.viscosity must be above 0/],
  [{ length: '5 cm' }, {}, /^units.length must be a number, in metres, not "5 cm"/],
  [{ knots: 5 }, {}, /^units.knots is not a key/],
  [{ speed: undefined }, {}, /^units.speed is missing/],
  [{ speed: 4000 }, {}, /^units.speed is Mach 4/],
  [{ length: 1e-9 }, {}, /^units.speed and units.length give a Reynolds number of 2e-7/],
  [{}, { reynolds: 103 }, /^flow.reynolds is 103, but units give 100/],
  [{}, { mach: 0.2 }, /^flow.mach is 0.2, but units give 0.001/],
  [{ speed: 300 }, { mach: 0.05 }, /^flow.mach is 0.05, but units give 0.3/],
])('units with %o beside %o are refused', async (change, flow, message) => {
  await expect(prepared({ units: { ...slowAt(100), ...change }, flow })).rejects.toThrow(message);
});

test.each<[number, CaseInput, string[]]>([
  [150, {}, []],
  [250, {}, ['three-dimensional']],
  [1e5, {}, ['three-dimensional', 'the real flow is turbulent']],
  [5000, { body: naca, flow: { alpha: 4 } }, []],
  [5000, { body: naca, flow: { alpha: -25 } }, ['three-dimensional']],
  [5e4, { body: naca }, ['turbulent in part']],
  [1e6, { body: naca, flow: { model: 'spalart-allmaras' } }, []],
  [1e6, { body: naca, flow: { model: 'euler' } }, ['has friction']],
  [3000, { bodies: [], domain: presets.channel.input.domain }, ['turbulent in part']],
])('a real flow at Re %d with %j is warned of as %j', async (reynolds, input, phrases) => {
  const { warnings } = await prepared({ ...input, units: slowAt(reynolds) });
  expect(warnings).toEqual(['too low to matter', ...phrases].map((phrase) => expect.stringContaining(phrase)));
});

test('a fast spin lowers the Mach number as a plunge of the same speed does', async () => {
  const units = { length: 0.01, speed: 0.01, fluid: 'water' };
  const machOf = async (motion) =>
    (await prepareProblem({ units, motion, grid: { around: 32, normal: 16 } })).case.flow.mach;
  const spinning = await machOf({ kind: 'rotate', surfaceSpeed: 5 });
  expect(spinning).toBe(await machOf({ kind: 'plunge', amplitude: 1, reducedFrequency: 2.5 }));
  expect(spinning).toBeLessThan(0.01);
});
