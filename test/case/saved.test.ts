// A saved case has every default filled in. These are changes to it that some of those defaults would not suit.
import { expect, test } from 'vitest';
import { mergeCases, parseSettings } from '../../src/case/input/merge.ts';
import { prepareProblem, resumeProblem } from '../../src/case/problem.ts';

const grid = { around: 32, normal: 16 };
const filled = async (input) => (await prepareProblem(input)).case;
const changed = (base, ...settings) => filled(mergeCases(base, parseSettings(settings, '--set', base)));

test.each([
  ['esdirk4', 'steady'],
  ['steady', 'esdirk4'],
  ['auto', 'steady'],
  ['esdirk4', 'auto'],
])('a saved case of %s that is set to %s gets the defaults of that', async (from, to) => {
  const { solver, start, time } = await changed(await filled({ grid, time: { scheme: from } }), `time.scheme=${to}`);
  const fresh = await filled({ grid, time: { scheme: to } });
  expect([solver, start, time.maxDuration]).toEqual([fresh.solver, fresh.start, fresh.time.maxDuration]);
});

test('a case that a user wrote keeps its solver under another scheme', async () => {
  expect((await changed({ grid, solver: { levels: 1 } }, 'time.scheme=steady')).solver.levels).toBe(1);
});

test('another body in a saved case gets its own moment centre', async () => {
  const { flow } = await changed(await filled({ grid }), 'body.kind=naca', 'body.digits=0012');
  expect(flow.momentCentre).toEqual([0.25, 0]);
});

const pair = { bodies: [{}, { at: [4, 0] }], grid: { refine: 0.3 } };

test.each([
  [undefined, [0, 0]],
  [
    [1, 0],
    [1, -4],
  ],
])('a body added to a saved scene whose shared moment centre is %j gets %j', async (momentCentre, own) => {
  const saved = await filled({ ...pair, flow: momentCentre ? { momentCentre } : {} });
  expect((await changed(saved, 'bodies.2.at=[0,4]')).bodies[2].momentCentre).toEqual(own);
});

test('bodies go on from a checkpoint whose flow has changed since their grids were made', async () => {
  const { case: setup, blocks } = await prepareProblem(pair);
  const later = { ...setup, flow: { ...setup.flow, reynolds: 400 } };
  const snapshot = { case: later, blocks, time: 1, arrays: {}, numbers: {} };
  expect((await resumeProblem({ ...pair, flow: { reynolds: 400 } }, snapshot)).blocks).toBe(blocks);
  await expect(resumeProblem({ ...pair, bodies: [{}, { at: [5, 0] }] }, snapshot)).rejects.toThrow('another grid');
  await expect(resumeProblem({ ...pair, bodies: [{}, { kind: 'square', at: [4, 0] }] }, snapshot)).rejects.toThrow(
    'another grid',
  );
});

test('a restart refuses an outline that has changed under its name', async () => {
  const input = { bodies: [{ kind: 'airfoil', file: 'a.dat' }], grid: pair.grid };
  const diamond = (half) => async () => new TextEncoder().encode(`1 0\n0.5 ${half}\n0 0\n0.5 -${half}\n1 0\n`);
  const snapshot = { ...(await prepareProblem(input, diamond(0.1))), time: 1, arrays: {}, numbers: {} };
  await expect(resumeProblem(input, snapshot, diamond(0.2))).rejects.toThrow('another grid');
});

test('bodies in a box go on under an inflow that now swings', async () => {
  const inBox = (speed) => ({
    ...pair,
    domain: { x: [-4, 10], y: [-4, 4], left: { kind: 'inflow', speed }, right: 'outflow', bottom: 'slip', top: 'slip' },
  });
  const snapshot = { ...(await prepareProblem(inBox(1))), time: 1, arrays: {}, numbers: {} };
  const { case: setup } = await resumeProblem(inBox('1 + 0.5*sin(t)'), snapshot);
  expect(setup.domain.left.speed).toBe('1 + 0.5*sin(t)');
});

test('a moment centre that is set on a saved scene holds for its new bodies', async () => {
  const { bodies } = await changed(await filled(pair), 'flow.momentCentre=[1,0]', 'bodies=[{"name":"a"}]');
  expect(bodies[0].momentCentre).toEqual([1, 0]);
});
