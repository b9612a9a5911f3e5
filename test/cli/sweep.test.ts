import { readdirSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasGnuParallel } from '../../scripts/programs.js';
import { parseAxis, sweepPoints } from '../../src/cli/sweep/points.ts';
import { exits, interruptedOnRows, launch, tiny, useCommand } from './command.ts';

const { folder, cli, path, text, json, rows, wakeline } = useCommand();
const base = { name: 'a', input: {}, blame: (error: unknown) => error };

test.each([
  ['flow.alpha=-0.3:0.3:0.1', 'flow.alpha', '-0.3 -0.2 -0.1 0 0.1 0.2 0.3'],
  ['Flow.Reynolds=200:100:-40, 60', 'flow.reynolds', '200 160 120 60'],
  ['body.digits=0012,2412', 'body.digits', '0012 2412'],
  ['body.digits=0008:0012:2', 'body.digits', '0008 0010 0012'],
  ['domain.left={"kind":"inflow","speed":2},wall', 'domain.left', '{"kind":"inflow","speed":2} wall'],
  ['grid.file="a,(b.x",c.x', 'grid.file', '"a,(b.x" c.x'],
  ['motion.pivot=[0,0],[0.5,0]', 'motion.pivot', '[0,0] [0.5,0]'],
])('--vary %s', (written, key, values) => {
  expect(parseAxis(written)).toEqual({ key, values: values.split(' ') });
});

test.each([
  ['flow.alpha', 'write KEY=A,B,C'],
  ['flow.alpha=0:5', 'FROM:TO:STEP'],
  ['flow.alpha=0:5:0', 'never lead'],
  ['flow.alpha=0:5:-1', 'never lead'],
  ['flow.alpha=0:5:1e-9', 'the limit is 10000'],
  ['flow.alpha=1,,2', 'empty'],
  ['flow.alpha=1,1', 'twice'],
  ['flow.alfa=1', 'Did you mean flow.alpha?'],
  ['flow.mach=0.2,0', 'flow.mach must be at least'],
  ['flow.alpha=1 flow.alpha=2', 'given twice'],
  ['flow.alpha=0:100:0.1 flow.reynolds=1:100:1', '100100 points'],
])('--vary %s is refused', (axes, cause) => {
  expect(() => sweepPoints(base, axes.split(' ').map(parseAxis))).toThrow(cause);
});

test('folder names stay inside the sweep, and apart', () => {
  const names = sweepPoints(base, [parseAxis('grid.file=../a/b,../a-b,..-a-b')]).map(({ name }) => name);
  expect(new Set(names).size).toBe(3);
  expect(names.join()).not.toContain('/');
});

test.runIf(hasGnuParallel())(
  'GNU parallel spreads the shards, and a last call gathers them without solving again',
  async () => {
    const sweep = `sweep cylinder ${tiny} --set time.duration=1 --vary flow.reynolds=20:60:20 --out spread`;
    await exits(
      0,
      launch('parallel', [process.execPath, cli, ...sweep.split(' '), '--shard', '{}/2', ':::', '1', '2'], folder),
    );
    const points = readdirSync(path('spread'));
    expect(points).toEqual(['flow.reynolds=20', 'flow.reynolds=40', 'flow.reynolds=60']);
    const stamps = () => points.map((point) => statSync(path(`spread/${point}/summary.json`)).mtimeMs);
    const before = stamps();

    await exits(0, wakeline(sweep));
    expect(stamps()).toEqual(before);
    expect(text('spread/table.csv')).toMatch(/^flow.reynolds,status,cl,cd,cm,strouhal,.*\n20,done,/);
    const drags = rows('spread/table.csv').map(({ cd }) => cd);
    expect(drags).toEqual(points.map((point) => json(`spread/${point}/summary.json`).cd.mean));
    expect(drags[0]).toBeGreaterThan(drags[2]);
    expect(text('spread/cd.svg')).toContain('Drag coefficient');

    await exits(0, wakeline(`${sweep} --set flow.mach=0.3 --shard 2/3`));
    expect(json('spread/flow.reynolds=40/case.json').flow.mach).toBe(0.3);
    expect(json('spread/flow.reynolds=40/previous/1/case.json').flow.mach).toBe(0.2);
  },
);

test('a sweep resumes an interrupted point, and goes on past one that fails', async () => {
  const sweep = `sweep cylinder ${tiny} --set time.duration=12 --set time.step=0.25 --vary time.scheme=rk4,esdirk4 --out mixed`;
  const forces = 'mixed/time.scheme=esdirk4/forces.csv';
  await exits(130, wakeline(sweep, interruptedOnRows(forces)));

  await exits(3, wakeline(sweep));
  expect(text('mixed/table.csv')).toMatch(/\nrk4,diverged,,,,,.*\nesdirk4,done,/);
  expect(rows(forces).map(({ time }) => time)).toEqual(Array.from({ length: 49 }, (_, index) => index / 4));
  expect(json('mixed/time.scheme=esdirk4/summary.json').steps).toBeLessThan(48);
});
