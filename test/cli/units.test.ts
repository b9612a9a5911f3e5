import { expect, test } from 'vitest';
import { parseAxis, sweepPoints } from '../../src/cli/sweep/points.ts';
import { loadCase, loadProblem } from '../../src/cli/load-case.ts';
import { loadRestart } from '../../src/cli/output/run-into-folder.ts';
import { steadyAt } from '../../src/simulation/history/history.ts';
import { physicalResults } from '../../src/simulation/physical.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import { exits, tiny, useCommand } from './command.ts';

const { path, json, rows, wakeline } = useCommand();
const wire = ['units.length=0.002', 'units.speed=0.01', 'units.fluid=water'];

test('a run reports newtons, and its saved case restarts and sweeps at other speeds', async () => {
  const settings = [...wire, 'time.scheme=steady', 'solver.tolerance=1e-3'].map((setting) => `--set ${setting}`);
  const { stdout, stderr } = await exits(0, wakeline(`run cylinder ${tiny} ${settings.join(' ')} --out wire`));
  const { physical, cd } = json('wire/summary.json');
  expect(physical.mach * 1482).toBeCloseTo(0.01, 6);
  expect(physical.drag / cd.mean).toBeCloseTo(0.5 * 998.2 * 0.01 ** 2 * 0.002, 12);
  expect(Number(/Drag +(\S+) N\/m/.exec(stdout)![1]) / physical.drag).toBeCloseTo(1, 2);
  expect(stderr).toContain('solved at Mach 0.05');

  const { snapshot } = await loadRestart(path('wire/checkpoint.wakeline'), path('wire'));
  const resumed = await loadProblem(await loadCase(path('wire/case.json'), ['units.speed=0.015']), snapshot);
  expect(resumed.case.flow.reynolds / physical.reynolds).toBeCloseTo(1.5, 4);

  await exits(0, wakeline('sweep wire/case.json --vary units.speed=0.015 --out speeds'));
  const [faster] = rows('speeds/table.csv');
  expect(faster['physical.reynolds']).toBe(resumed.case.flow.reynolds);
  expect(faster['physical.drag'] / physical.drag).toBeCloseTo((1.5 ** 2 * faster.cd) / cd.mean, 9);
});

test('a sweep of units is refused beside a Reynolds number on the command line', async () => {
  const base = await loadCase('cylinder', [...wire, 'flow.reynolds=20']);
  expect(() => sweepPoints(base, [parseAxis('units.speed=0.01,0.02')])).toThrow(
    /^flow.reynolds is 20, but units give 39/,
  );
});

test('forces do not depend on the reference area, and only a run that is done has any', async () => {
  const units = { length: 0.5, speed: 10, fluid: { density: 2, viscosity: 0.1, soundSpeed: 100 } };
  const setup = (await prepareProblem({ units, flow: { referenceArea: 4 }, grid: { around: 32, normal: 16 } })).case;
  const [cl, cd, cm] = [0.25, 0.5, 0].map((value) => steadyAt(value));
  const physicalOf = (status: string) =>
    physicalResults(setup, { status, regime: 'periodic', periods: 3, strouhal: 0.2, cl, cd, cm }).physical;
  expect(physicalOf('done')).toEqual({ reynolds: 100, mach: 0.1, lift: 50, drag: 100, frequency: 4 });
  expect(physicalOf('not-converged')).toEqual({ reynolds: 100, mach: 0.1, lift: null, drag: null, frequency: null });
});
