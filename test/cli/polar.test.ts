import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { parseAxis, sweepPoints } from '../../src/cli/sweep/points.ts';
import { earlierNeighbours, neighbourStart } from '../../src/cli/sweep/start.ts';
import { writeSweepTable } from '../../src/cli/sweep/table.ts';
import type { Summary } from '../../src/simulation/run.ts';
import { steadyAt } from '../../src/simulation/history/history.ts';
import { exits, tiny, useCommand } from './command.ts';

const { folder, path, text, json, rows, wakeline } = useCommand();
const steady: CaseInput = { time: { scheme: 'steady' } };

function sweepOf(input: CaseInput, ...varied: string[]) {
  const axes = varied.map((axis) => parseAxis(axis));
  return { axes, points: sweepPoints({ name: 'a', input, blame: (error) => error }, axes) };
}

test('a point starts from its converged neighbour, and ends where a start from the stream does', async () => {
  const sweep = `sweep laminar-naca0012 ${tiny} --set flow.reynolds=200 --vary solver.maxIterations=2,500 --vary flow.alpha=-3,3 --out polar`;
  await exits(3, wakeline(sweep));
  const [cold, warm] = ['-3', '3'].map((alpha) => `solver.maxIterations=500_flow.alpha=${alpha}`);
  const lines = text('polar/table.csv').trimEnd().split('\n');
  expect(lines.map((line) => line.split(',').at(-1))).toEqual(['startedFrom', 'stream', 'stream', 'stream', cold]);
  expect(lines[3]).toMatch(/^2,3,not-converged,,,,,,,/);
  expect(text('polar/polar.svg')).toContain('left out at -3, 3 degrees');
  expect(text('polar/cm.svg')).toContain('Angle of attack');

  // The section is symmetric, so the point from the stream is the mirror image of the other.
  const [before, after] = [cold, warm].map((name) => json(`polar/${name}/summary.json`));
  expect(after.cl.mean).toBeGreaterThan(0.1);
  expect(Math.hypot(after.cl.mean + before.cl.mean, after.cd.mean - before.cd.mean)).toBeLessThan(2e-5);
  const [first] = rows(`polar/${warm}/forces.csv`);
  expect(first.time).toBe(0);
  // The wall still bears the neighbour's force, which has the same size in any wind axes.
  expect(Math.hypot(first.cl, first.cd)).toBeCloseTo(Math.hypot(before.cl.mean, before.cd.mean), 4);

  const input = json(`polar/${cold}/input.json`);
  const neighbours = [{ name: cold, input, values: [], blame: (error: unknown) => error }];
  const startOn = async (grid: object) =>
    neighbourStart(await prepareProblem({ ...input, grid: { ...input.grid, ...grid } }), neighbours, path('polar'));
  expect((await startOn({}))?.from).toBe(cold);
  expect(await startOn({ farField: 16 })).toBeUndefined();
});

test.each<[CaseInput, string[], string[]]>([
  [steady, ['flow.alpha=20,14,8,6'], ['flow.alpha=8', 'flow.alpha=14']],
  [steady, ['flow.alpha=0,2', 'flow.mach=0.2,0.3'], ['flow.alpha=0_flow.mach=0.3']],
  [steady, ['flow.reynolds=20,21'], []],
  [{}, ['flow.alpha=0,2'], []],
  [{ ...steady, start: { from: 'stream' } }, ['flow.alpha=0,2'], []],
  [{ ...steady, start: { velocityX: 1 } }, ['flow.alpha=0,2'], []],
])('the last point of %j over %j may start from %j', (input, varied, names) => {
  const { axes, points } = sweepOf(input, ...varied);
  expect(earlierNeighbours(points.at(-1)!, points, axes).map(({ name }) => name)).toEqual(names);
});

test('a sweep over another key leaves no polar of the last one in its folder', () => {
  const hasPolarAfter = (varied: string) => {
    const { axes, points } = sweepOf(steady, varied);
    writeSweepTable(
      folder,
      'a',
      axes,
      points.map((point) => ({ point, outcome: { status: 'refused' } })),
    );
    return existsSync(path('polar.svg'));
  };
  expect(['flow.alpha=0,2', 'flow.reynolds=20,30'].map(hasPolarAfter)).toEqual([true, false]);
});

test('a point that went on in time gives its means, but never its last forces', () => {
  const { axes, points } = sweepOf(steady, 'flow.alpha=18,20');
  const force = { ...steadyAt(0.75), uncertainty: 0.01 };
  const ends = [
    { regime: 'developing', periods: 0, cl: steadyAt(9), cd: steadyAt(9), cm: steadyAt(9) },
    { regime: 'irregular', periods: 12, cl: force, cd: force, cm: force },
  ];
  const outcomes = ends.map((end) => ({ status: 'done', strouhal: null, ...end }) as Summary);
  const table = points.map((point, at) => ({ point, outcome: outcomes[at] }));
  writeSweepTable(folder, 'a', axes, table);
  expect(text('table.csv')).toContain('\n18,done,,,,,,developing,flow.alpha=18,,,,stream\n');
  expect(rows('table.csv')[1]).toMatchObject({ cl: 0.75, clUncertainty: 0.01 });
  expect(text('cl.svg')).toMatch(/left out at 18 degrees[^]*means over time at 20 degrees/);
});
