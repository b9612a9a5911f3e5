import { traits, type TimeScheme } from '../case/schemes.ts';
import { InputError } from '../base/errors.ts';
import { Baseline, recordOf, type Trial } from './baseline.ts';
import { settingsFor } from './step-refinement.ts';
import { shown, type StudyRequest, type StudyResult } from './study.ts';
import { costAt, errorLevels, measureWork } from './work.ts';

/** The error wanted over the iteration tolerance. The paper has the first three. */
const divisors = [2, 20, 200, 2000];

/** How far each stage must be iterated: figure 10 of Bijl, Carpenter and Vatsa. */
export async function toleranceStudy(request: StudyRequest): Promise<StudyResult> {
  const schemes: TimeScheme[] = request.schemes ?? ['esdirk4', 'bdf3'];
  const unfit = schemes.find((scheme) => traits[scheme].iterates !== 'to a tolerance');
  if (unfit) throw new InputError(`${unfit} iterates to no tolerance. Study an ESDIRK, BDF or Rosenbrock scheme.`);
  if (request.input.solver?.iterations !== undefined) {
    throw new InputError('solver.iterations leaves no tolerance to study. Remove it.');
  }
  const baseline = await Baseline.create(request);
  const runs: { scheme: TimeScheme; wanted: number; divisor: number; trial: Trial }[] = [];
  const table = [
    ['scheme', 'wanted error', 'steps', ...divisors.flatMap((divisor) => [`error at 1/${divisor}`, 'cycles'])],
  ];
  for (const scheme of schemes) {
    const ladder = await measureWork(baseline, scheme);
    for (const wanted of errorLevels) {
      const steps = Math.ceil(costAt(ladder, wanted, 'steps') ?? 0);
      if (steps === 0) continue;
      const row = [scheme, String(wanted), String(steps)];
      for (const divisor of divisors) {
        const trial = await baseline.trial(
          settingsFor(baseline, { scheme, step: baseline.span / steps }, wanted / divisor),
        );
        runs.push({ scheme, wanted, divisor, trial });
        row.push(shown(trial.errors.cl), String(trial.cycles));
      }
      table.push(row);
    }
  }

  const series = schemes.flatMap((scheme) =>
    divisors.map((divisor) => ({
      label: `${scheme}, 1/${divisor}`,
      points: runs
        .filter((run) => run.scheme === scheme && run.divisor === divisor)
        .map(({ trial }) => [trial.cycles, trial.errors.cl] as const),
    })),
  );
  const axes = { x: { label: 'Cycles', log: true }, y: { label: 'Largest lift error', log: true } };
  return {
    records: runs.map(({ scheme, wanted, divisor, trial }) => ({
      scheme,
      wantedError: wanted,
      solverTolerance: wanted / divisor,
      ...recordOf(trial),
    })),
    plots: { tolerance: { title: 'Iteration tolerance, as a share of the wanted error', ...axes, series } },
    table,
    notes: [
      'Each row keeps the step that gives the wanted lift error, and sets solver.tolerance to a share of that error.',
    ],
  };
}
