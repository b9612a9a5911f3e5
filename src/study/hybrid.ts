import type { TimeScheme } from '../case/schemes.ts';
import { tightestTolerance } from '../base/limits.ts';
import { Baseline, recordOf, type Trial } from './baseline.ts';
import { settingsFor } from './step-refinement.ts';
import { shown, type StudyRequest, type StudyResult } from './study.ts';

type Entry = { scheme: TimeScheme; stepsPerPeriod: number; iterations?: number };

const counts = [1, 2, 3, 5, 10, 15];
const entries: Entry[] = [
  ...counts.map((iterations): Entry => ({ scheme: 'bdf2', stepsPerPeriod: 36, iterations })),
  ...counts.map((iterations): Entry => ({ scheme: 'hybrid-bdf2', stepsPerPeriod: 36, iterations })),
  { scheme: 'bdf2', stepsPerPeriod: 36 },
  { scheme: 'adi-bdf2', stepsPerPeriod: 36 },
  { scheme: 'adi-bdf2', stepsPerPeriod: 720 },
  { scheme: 'esdirk4', stepsPerPeriod: 12, iterations: 5 },
  { scheme: 'esdirk4', stepsPerPeriod: 12, iterations: 15 },
  { scheme: 'esdirk4', stepsPerPeriod: 36, iterations: 5 },
];

/** Dual time stepping, the hybrid scheme and pure ADI as Hsu and Jameson compare them, and ESDIRK4 beside them. */
export async function hybridStudy(request: StudyRequest): Promise<StudyResult> {
  const baseline = await Baseline.create(request);
  const runs: (Entry & { trial: Trial })[] = [];
  for (const entry of entries) {
    const { scheme, stepsPerPeriod, iterations } = entry;
    const { time, solver } = settingsFor(baseline, { scheme, step: baseline.stepOf(stepsPerPeriod) });
    const stop = { iterations, tolerance: iterations ? undefined : 5 * tightestTolerance };
    runs.push({ ...entry, trial: await baseline.trial({ time, solver: solver && { ...solver, ...stop } }) });
  }

  const iterationsOf = ({ scheme, iterations }: Entry) => iterations ?? (scheme === 'adi-bdf2' ? 0 : 'converged');
  const byIterations = (label: TimeScheme) => ({
    label,
    points: runs.flatMap((run) =>
      run.scheme === label && run.iterations ? [[run.iterations, run.trial.errors.cl] as const] : [],
    ),
  });
  const converged = runs.find(({ scheme, iterations }) => scheme === 'bdf2' && !iterations)!.trial.errors.cl;
  const abscissa = baseline.start.case.motion.kind === 'pitch' ? 'alpha' : 'time';
  const loop = (samples: Trial['samples']) => samples.map((sample) => [sample[abscissa], sample.cl] as const);
  const drawn = runs.filter(
    ({ iterations, scheme }) => iterations === 15 || (iterations === 1 && scheme === 'hybrid-bdf2'),
  );
  return {
    records: runs.map((run) => ({
      scheme: run.scheme,
      stepsPerPeriod: run.stepsPerPeriod,
      iterations: iterationsOf(run),
      ...recordOf(run.trial),
    })),
    plots: {
      hybrid: {
        title: 'Iterations in each of 36 steps a period',
        x: { label: 'Iterations' },
        y: { label: 'Largest lift error', log: true },
        series: [
          byIterations('bdf2'),
          byIterations('hybrid-bdf2'),
          { label: 'converged bdf2', style: 'dashed', points: counts.map((count) => [count, converged]) },
        ],
      },
      'hybrid-lift': {
        title: 'Lift, with steps a period x iterations',
        x: { label: abscissa === 'alpha' ? 'Angle of attack, degrees' : 'Time, L/U' },
        y: { label: 'Lift coefficient' },
        series: [
          { label: 'reference', style: 'line', points: loop(baseline.reference) },
          ...drawn.map(({ scheme, stepsPerPeriod, iterations, trial }) => ({
            label: `${scheme}, ${stepsPerPeriod} x ${iterations}`,
            style: 'markers' as const,
            points: loop(trial.samples),
          })),
        ],
      },
    },
    table: [
      ['scheme', 'steps a period', 'iterations', 'lift error', 'moment error', 'evaluations'],
      ...runs.map((run) => [
        ...[run.scheme, run.stepsPerPeriod, iterationsOf(run)].map(String),
        shown(run.trial.errors.cl),
        shown(run.trial.errors.cm),
        run.trial.samples.length > 0 ? String(Math.round(run.trial.residualEvaluations)) : 'blew up',
      ]),
    ],
    notes: [`Errors are the largest over ${shown(baseline.span / baseline.period, 3)} periods.`],
  };
}
