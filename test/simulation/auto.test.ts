import { expect, test } from 'vitest';
import { run } from '../../src/simulation/run.ts';
import { MeanHistory } from '../../src/simulation/history/mean-history.ts';
import { exits, useCommand } from '../cli/command.ts';
import { create, grid, merged } from '../time/flows.ts';
import { longTest } from '../long.ts';

const { json, rows, wakeline } = useCommand();

const auto = { time: { scheme: 'auto' } };
const airfoil = { body: { kind: 'naca', digits: '0012' }, grid: { ...grid, wallSpacing: 0.01 }, flow: { alpha: 3 } };

test('where a steady flow converges, it is the answer of `steady`', async () => {
  const found = await run(await create(merged(airfoil, auto)));
  const steady = await run(await create(merged(airfoil, { time: { scheme: 'steady' } })));
  expect(found).toMatchObject({
    status: 'done',
    scheme: 'steady',
    regime: 'steady',
    cl: steady.cl,
    cycles: steady.cycles,
  });
});

test('a steady run that gives up has last forces, but no means', async () => {
  const { status, cl, cd } = await run(
    await create(merged(airfoil, { time: { scheme: 'steady' }, solver: { maxIterations: 3 } })),
  );
  expect([status, cl.mean, cd.mean]).toEqual(['not-converged', NaN, NaN]);
  expect(cd.last).toBeGreaterThan(0);
});

test('a cylinder that must shed is run in time at once, and its means have an uncertainty', async () => {
  const simulation = await create(merged({ grid }, auto));
  expect(simulation.case.time.scheme).toBe('esdirk4');
  const { status, scheme, cd, strouhal } = await run(simulation);
  expect([status, scheme]).toEqual(['done', 'esdirk4']);
  expect(strouhal).toBeGreaterThan(0.1);
  expect(cd.uncertainty).toBeLessThan(0.03 * cd.mean);
});

test('the command goes on in time, says so, and carries on in time from its checkpoint', async () => {
  const sets =
    'grid.around=32 grid.normal=16 flow.reynolds=200 time.scheme=auto solver.maxIterations=5 time.duration=0.5';
  await exits(0, wakeline(`run laminar-naca0012 --out auto --set ${sets.split(' ').join(' --set ')}`));
  const summary = json('auto/summary.json');
  expect(summary).toMatchObject({ scheme: 'esdirk4', time: 0.5 });
  expect(summary.warnings).toContainEqual(expect.stringMatching(/No steady flow was found in 5 cycles/));
  expect(rows('auto/residuals.csv')).toHaveLength(6);
  expect(rows('auto/forces.csv')).toHaveLength(summary.steps + 1);
  expect(json('auto/case.json').time.scheme).toBe('auto');

  await exits(0, wakeline('run auto/case.json --restart auto/checkpoint.wakeline --out auto'));
  expect(rows('auto/forces.csv').map(({ time }) => time)).toEqual(expect.arrayContaining([0, 0.5, 1]));
});

test('forces that never repeat end with a mean that lies within its uncertainty', () => {
  const history = new MeanHistory({ kind: 'none' });
  let time = 0;
  for (; time < 600 && !history.settled; time += 0.1) {
    const swing = (1 + 0.3 * Math.sin(0.71 * time) + 0.2 * Math.sin(0.437 * time)) * Math.sin(2 * time);
    history.add({ time, cl: 1 + 0.2 * swing, cd: 0.4 + 0.05 * swing, cm: 0 });
  }
  const { regime, cl } = history.summarize();
  expect([regime, time < 200]).toEqual(['irregular', true]);
  expect(Math.abs(cl.mean - 1)).toBeLessThan(cl.uncertainty);
});

longTest('going on in time frees the steady solver', async () => {
  const input = merged(airfoil, { flow: { model: 'spalart-allmaras', reynolds: 1e4 } });
  const bytesOf = ({ engine }) => engine.parts.operator.gpu.bytes;
  const [simulation, unsteady] = [await create(merged(input, auto)), await create(input)];
  await simulation.step();
  const steadyBytes = bytesOf(simulation);
  await simulation.goOnInTime(true);
  await simulation.step();
  // The steady operator stays for those who draw the flow, and on so small a grid it is a large share.
  expect(bytesOf(simulation) - bytesOf(unsteady)).toBeLessThan(0.5 * steadyBytes);
});
