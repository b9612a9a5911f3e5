import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exits, useCommand } from '../cli/command.ts';
import { longTest } from '../long.ts';

const { wakeline, rows, text, path } = useCommand();

const sets = (settings: string) => settings.replace(/\S+/g, '--set $&');
const grid = sets('grid.around=24 grid.normal=12 grid.wallSpacing=0.05 grid.farField=8');
const brief = `cylinder ${grid} ${sets('flow.mach=0.3 time.maxDuration=8 time.duration=2')}`;

test('order fits each scheme, and draws them', async () => {
  const { stdout } = await exits(0, wakeline(`study order ${brief} --schemes bdf2,esdirk3 --out order`));
  const liftOrder = (scheme: string) => Number(new RegExp(`^${scheme} +\\d +(\\S+)`, 'm').exec(stdout)?.[1]);
  expect(Math.abs(liftOrder('bdf2') - 2)).toBeLessThan(0.4);
  expect(Math.abs(liftOrder('esdirk3') - 3)).toBeLessThan(0.4);
  const [first, second] = rows('order/order.csv');
  expect(second.steps).toBe(2 * first.steps);
  expect(text('order/order.svg')).toContain('esdirk3');
  expect(text('order/order-bdf2.svg')).toContain('viscous drag');
});

test('work compares schemes on two grids, and the explicit one suffers on the finer', async () => {
  const { stdout } = await exits(0, wakeline(`study work ${brief} --schemes esdirk4,bdf2,rk4 --out work`));
  expect(stdout).toMatch(/On 36x18 cells, evaluations of bdf2 over those of esdirk4: [\d.]+ at 0.1/);
  const schemes = text('work/work.csv').split('\n').slice(1);
  const [own, finer] = rows('work/work.csv').filter(
    (_, at) => schemes[at].includes('rk4,') && !schemes[at].includes('esdirk'),
  );
  expect(finer.residualEvaluations).toBeGreaterThan(1.4 * own.residualEvaluations);
  for (const name of ['work', 'work-cycles', 'work-finer-seconds'])
    expect(existsSync(path(`work/${name}.svg`))).toBe(true);
});

longTest('work refines the grids of several bodies too', { timeout: 900_000 }, async () => {
  const pair = `side-by-side ${sets('grid.refine=0.25 grid.farField=8 grid.wake=4 time.maxDuration=2 time.duration=0.3')}`;
  await exits(0, wakeline(`study work ${pair} --schemes esdirk4 --refine 1.2 --out pair`));
  const cells = new Set(
    text('pair/work.csv')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',esdirk4')[0]),
  );
  expect(cells.size).toBe(2);
});

test('tolerance shows what tighter stages cost', async () => {
  await exits(0, wakeline(`study tolerance ${brief} --schemes esdirk4 --out tolerance`));
  const [loose, , , tight] = rows('tolerance/tolerance.csv').slice(-4);
  expect([loose.solverTolerance, loose.steps]).toEqual([5e-4, tight.steps]);
  expect(tight.cycles).toBeGreaterThan(1.5 * loose.cycles);
});

longTest('iteration repeats each run under the paper’s rule, which gives the same error for more cycles', async () => {
  const { stdout } = await exits(0, wakeline(`study iteration ${brief} --out iteration`));
  expect(stdout).toMatch(/^the paper’s +0.001 /m);
  const runs = rows('iteration/iteration.csv').filter(({ wantedError }) => wantedError === 1e-3);
  expect(runs).toHaveLength(4);
  for (const [ours, papers] of [runs.slice(0, 2), runs.slice(2)]) {
    expect(papers.cycles).toBeGreaterThan(ours.cycles);
    expect(Math.abs(Math.log(papers.clError / ours.clError))).toBeLessThan(Math.log(2));
  }
});

longTest('control and hybrid start from a checkpoint', async () => {
  const plunging = `${brief} ${sets('motion.kind=plunge motion.amplitude=0.1 motion.reducedFrequency=0.5')}`;
  await exits(0, wakeline(`run ${plunging} --out developed`));
  for (const kind of ['control', 'hybrid']) {
    const { stderr } = await exits(
      0,
      wakeline(`study ${kind} ${plunging} --restart developed/checkpoint.wakeline --out ${kind}`),
    );
    expect(stderr).toContain('developed flow at time 2,');
  }
  for (const { clError, tolerance } of rows('control/control.csv')) expect(clError).toBeLessThan(2 * tolerance);
  const [dual, hybrid] = rows('hybrid/hybrid.csv').filter(({ iterations }) => iterations === 15);
  expect(hybrid.clError / dual.clError).toBeCloseTo(1, 0);
});

test('grid extrapolates a steady drag, and leaves a lift that is zero by symmetry alone', async () => {
  const steady = sets('flow.reynolds=20 time.scheme=steady grid.around=36 grid.normal=18');
  const { stdout } = await exits(0, wakeline(`study grid cylinder ${grid} ${steady} --out grid`));
  expect(stdout).toMatch(/^cl .* the same on all three grids$/m);
  const drag = rows('grid/grid.csv')[1];
  expect(Math.abs(drag.extrapolated - drag['54x28'])).toBeLessThan(drag.uncertainty);
});

test.each([
  ['order transonic-naca0012', /time.scheme is steady/],
  [`order cylinder ${grid} --set flow.reynolds=5`, /settles to a steady state/],
  ['order cylinder --schemes bdf4', /Write all, or some of/],
  ['order cylinder --refine 2', /--refine has no meaning/],
  ['control cylinder --schemes bdf2', /needs an error estimate/],
  ['iteration cylinder --set solver.iterations=3', /no iteration rule/],
  ['tolerance cylinder --schemes rk4', /iterates to no tolerance/],
])('study %s is refused', async (line, message) => {
  expect((await exits(2, wakeline(`study ${line}`))).stderr).toMatch(message);
});
