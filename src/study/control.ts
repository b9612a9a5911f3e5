import { checkCase } from '../case/input/check.ts';
import type { TimeScheme } from '../case/schemes.ts';
import { Baseline, recordOf, type Trial } from './baseline.ts';
import { settingsFor } from './step-refinement.ts';
import { schemesOf, shown, type StudyRequest, type StudyResult } from './study.ts';
import { costAt, measureWork } from './work.ts';

export interface Controlled {
  scheme: TimeScheme;
  tolerance: number;
  trial: Trial;
  rejectedShare: number;
  /** Its residual evaluations over those of fixed steps with the same error, where those reached it. */
  costRatio: number;
}

export async function measureControl(
  baseline: Baseline,
  scheme: TimeScheme,
  tolerances = [1e-1, 1e-2, 1e-3, 1e-4],
): Promise<Controlled[]> {
  const trials: Trial[] = [];
  for (const tolerance of tolerances) trials.push(await baseline.trial(settingsFor(baseline, { scheme, tolerance })));
  const least = Math.min(...trials.map(({ errors }) => errors.cl || Infinity));
  // No fixed step gets under the floor, which is near the finest tolerance that f32 can meet.
  const fixed = await measureWork(baseline, scheme, Math.max(least, 5e-5));
  return trials.map((trial, at) => ({
    scheme,
    tolerance: tolerances[at],
    trial,
    rejectedShare: trial.rejectedSteps / (trial.steps + trial.rejectedSteps),
    costRatio: trial.residualEvaluations / (costAt(fixed, trial.errors.cl) ?? NaN),
  }));
}

/** What error control delivers for each `time.tolerance`, and its cost beside fixed steps. */
export async function controlStudy(request: StudyRequest): Promise<StudyResult> {
  const schemes = schemesOf(request);
  for (const scheme of schemes) checkCase({ time: { scheme, tolerance: 1 } });
  const baseline = await Baseline.create(request);
  const runs: Controlled[] = [];
  for (const scheme of schemes) runs.push(...(await measureControl(baseline, scheme)));
  const series = schemes.map((label) => ({
    label,
    points: runs.filter(({ scheme }) => scheme === label).map((run) => [run.tolerance, run.trial.errors.cl] as const),
  }));
  const asked = series[0].points.map(([tolerance]) => [tolerance, tolerance] as const);
  return {
    records: runs.map(({ scheme, tolerance, trial, costRatio }) => ({
      scheme,
      tolerance,
      ...recordOf(trial),
      costRatio,
    })),
    plots: {
      control: {
        title: 'Error control',
        x: { label: 'time.tolerance', log: true },
        y: { label: 'Largest lift error', log: true },
        series: [...series, { label: 'the tolerance', points: asked, style: 'dashed' }],
      },
    },
    table: [
      ['scheme', 'tolerance', 'lift error', 'steps', 'rejected', 'evaluations', 'over fixed steps'],
      ...runs.map(({ scheme, tolerance, trial, costRatio }) => [
        scheme,
        ...[tolerance, trial.errors.cl].map((value) => shown(value)),
        ...[trial.steps, trial.rejectedSteps, Math.round(trial.residualEvaluations)].map(String),
        shown(costRatio),
      ]),
    ],
    notes: ['The last column compares residual evaluations with those of fixed steps at the same lift error.'],
  };
}
