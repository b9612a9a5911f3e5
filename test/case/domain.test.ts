import { expect, test } from 'vitest';
import { inflowTiming } from '../../src/case/defaults/inflow-timing.ts';
import { mergeCases, parseSettings } from '../../src/case/input/merge.ts';
import { parseCase } from '../../src/case/input/parse.ts';
import { presets } from '../../src/case/presets.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import { parseAxis } from '../../src/cli/sweep/points.ts';
import { describeGrid } from '../../src/grid/describe.ts';
import { parseFormula } from '../../src/grid/formula.ts';
import { fastestSide } from '../../src/case/defaults/side-speed.ts';

const channelWith = async (...settings: string[]) =>
  prepareProblem(mergeCases(presets.channel.input, parseSettings(settings)));

test.each([
  ['1 + 2*x - y/4', 6.5],
  ['-x^2', -9],
  ['(-x)^2', 9],
  ['x\u00a0\u2212\u00a0y', 1],
  ['2^-y', 0.25],
  ['2^y^x', 256],
  ['2*(x - 1) - -y', 6],
  ['max(0, min(x, y, t), abs(-.25)) + 1e-1', 0.6],
  ['sin (pi*t) + cos(0) + tan(0) + tanh(0) + log(exp(y)) + sqrt(x^2)', 7],
])('%s is %f', (text, value) => {
  expect(parseFormula(text, 'f').at(3, 2, 0.5)).toBeCloseTo(value, 12);
});

test.each([
  '',
  '1 +',
  '(x',
  'x y',
  '2x',
  '2(x)',
  '(x)(y)',
  'x**2',
  'z',
  'sin',
  'sin(x, y)',
  'max(1)',
  '(1, 2)',
  'x.y',
  'Math.PI',
  'constructor(1)',
  'x > 1',
  '"a"',
  'true',
  'this',
  '$(1)',
  'x; y',
  '1,5',
])('%j is no formula', (text) => expect(() => parseFormula(text, 'f')).toThrow('f is not a formula: '));

test('a formula at the limit of length may nest all the way', () => {
  expect(parseFormula(`${'('.repeat(499)}x${')'.repeat(499)}`, 'f').at(3, 0)).toBe(3);
  expect(() => parseFormula('1+'.repeat(600) + '1', 'f')).toThrow('may have 1000');
});

test.each([
  ['domain.right=wall', 'domain.left lets fluid in, but it has no way out'],
  ['domain.top=periodic', 'domain.top is periodic, but its partner, domain.bottom, is wall'],
  ['domain.top=wal', 'Did you mean wall?'],
  ['domain.top=3', 'domain.top must be a kind of side'],
  ['domain.top.sped=1', 'Did you mean domain.top.speed?'],
  ['domain.top.temperature=hot', 'domain.top.temperature must be a number or "adiabatic"'],
  ['domain.top.temperature=-1', 'domain.top.temperature must be above 0'],
  ['domain.top.pressure=1', 'domain.top is wall, which has no pressure'],
  ['domain.top.speed=x', 'whose speed must be a number'],
  ['domain.left.speed=1+*y', 'domain.left: the speed is not a formula'],
  ['domain.left.speed=sqrt(y)', 'domain.left has a speed that is not finite at x = 0, y = -0.49'],
  ['domain.left.speed=sin(t)', 'depends on t, but time.scheme is steady'],
  ['start.velocityX=t', 'start.velocityX is not a formula: "t" is unknown'],
  ['start.pressure=log(y)', 'start.pressure is not finite at x = '],
  ['start.pressure=-1e4', 'start.pressure is below a vacuum'],
  ['domain.x=[2,1]', 'domain.x must run from a lower value'],
  ['flow.alpha=5', 'this box has no farfield side'],
  ['grid.farField=5', 'has no effect with domain'],
  ['bodies=[{}]', 'leaves the box'],
])('%s is refused', async (setting, message) => {
  await expect(channelWith(setting)).rejects.toThrow(message);
});

test('a box needs to be told that it is empty, and a body replaces it', async () => {
  await expect(prepareProblem({ domain: presets.cavity.input.domain })).rejects.toThrow('Set bodies to []');
  expect((await channelWith('body.kind=square')).case).not.toHaveProperty('domain');
});

test('a side keeps its other keys unless its kind changes', () => {
  const topAfter = (...settings: string[]) => mergeCases(presets.cavity.input, parseSettings(settings)).domain!.top;
  expect(topAfter('domain.top.temperature=2')).toEqual({ kind: 'wall', speed: 1, temperature: 2 });
  expect(topAfter('domain.top.kind=outflow', 'domain.top.pressure=1.1')).toEqual({ kind: 'outflow', pressure: 1.1 });
});

test.each(['cavity', 'channel', 'backward-step'])(
  '%s is finer at its walls, and its saved case gives the same grid',
  async (name) => {
    const problem = await prepareProblem(presets[name].input);
    const [{ ni, nj, y }] = problem.blocks;
    const heightAt = (j: number) => y[(j + 1) * (ni + 1)] - y[j * (ni + 1)];
    expect(heightAt(0)).toBeCloseTo(heightAt(nj - 1), 12);
    expect(heightAt(0)).toBeLessThan(0.5 * heightAt(nj / 2));
    expect(problem.warnings).toEqual([]);
    expect(await prepareProblem(parseCase(JSON.parse(JSON.stringify(problem.case))))).toEqual(problem);
  },
);

test('an inflow is a wall where its speed is 0', async () => {
  expect(describeGrid((await channelWith('domain.left.speed=max(0,y)')).blocks)).toContain('144 wall, 16 inflow');
});

test('the default step follows a fast inflow, and a run waits for a late one', async () => {
  const withInflow = (speed: string) => channelWith('time.scheme=esdirk4', `domain.left.speed=${speed}`);
  expect((await withInflow('1+0.1*sin(20*t)')).case.time.step).toBeCloseTo((2 * Math.PI) / 20 / 16, 2);
  expect(inflowTiming((await withInflow('min(2,max(1,t-50))')).blocks, 600).lastChange).toBeCloseTo(52, 0);
  expect(inflowTiming((await withInflow('2+sin(t)')).blocks, 600).lastChange).toBe(Infinity);
});

test('a sweep varies one key of a side, over formulas too', () => {
  expect(parseAxis('Domain.left.Speed=1,max(0,min(y,1))')).toEqual({
    key: 'domain.left.speed',
    values: ['1', 'max(0,min(y,1))'],
  });
});

test.each([
  ['8*tanh(t/20)', 8],
  ['3*sin(t/5)', 3],
  ['1 + t', 1],
])('the inflow %s counts with the speed %d', (speed, peak) => {
  expect(fastestSide({ domain: { x: [0, 2], y: [0, 1], left: { kind: 'inflow', speed } } })).toBe(peak);
});

test('a sliding wall in Euler flow draws a warning', async () => {
  const domain = { x: [0, 1], y: [0, 1], left: 'wall', right: 'wall', bottom: 'wall', top: { kind: 'wall', speed: 1 } };
  const warningsOf = async (model) => (await prepareProblem({ bodies: [], domain, flow: { model } })).warnings;
  expect(await warningsOf('euler')).toEqual([expect.stringContaining('slips along every wall')]);
  expect(await warningsOf('laminar')).toEqual([]);
});
