import { crossing } from '../analysis/order-fit.ts';
import type { CaseInput } from '../case/schema.ts';
import { traits, timeSchemes, type TimeScheme } from '../case/schemes.ts';
import type { Plot } from '../formats/svg-plot.ts';
import { iterationShare } from '../time/step-controller.ts';
import { sizeName } from '../grid/blocks.ts';
import { Baseline, recordOf, type Trial } from './baseline.ts';
import { refined } from './grid.ts';
import { refineSteps } from './step-refinement.ts';
import { shown, type StudyRequest, type StudyResult } from './study.ts';
import { mergeCases } from '../case/input/merge.ts';

/** The lift errors that Bijl, Carpenter and Vatsa compare at. */
export const errorLevels = [1e-1, 1e-2, 1e-3];

const costs = { residualEvaluations: 'Residual evaluations', cycles: 'Cycles', solveSeconds: 'Seconds' } as const;
export type Cost = keyof typeof costs;

/** What a lift error costs, between the runs on either side of it. Gives nothing where no run reached it. */
export function costAt(
  trials: Trial[],
  error: number,
  cost: Cost | 'steps' = 'residualEvaluations',
): number | undefined {
  const points = trials.map((trial) => [trial[cost], trial.errors.cl] as const);
  return crossing(points, error);
}

export function measureWork(
  baseline: Baseline,
  scheme: TimeScheme,
  goal = Math.min(...errorLevels),
  solver?: CaseInput['solver'],
): Promise<Trial[]> {
  // Each run aims at a tenth of the last error, or just under the goal if that is nearer.
  const cutAfter = (error: number) =>
    Math.min(Math.max(Math.min(10, (1.3 * error) / goal) ** (1 / traits[scheme].order), 1.2), 3.2);
  // Implicit Euler would need a hundred thousand steps to reach the last error.
  return refineSteps(baseline, scheme, { goal, mostRuns: scheme === 'bdf1' ? 3 : 6, iterationShare, cutAfter, solver });
}

/** One row of the table. */
interface Method {
  label: string;
  scheme: TimeScheme;
  solver?: CaseInput['solver'];
}

/** The schemes that were asked for. A comparison of all of them also has the Newton-Krylov method of Sarshar et al. */
function methodsOf({ schemes = timeSchemes, input }: StudyRequest): Method[] {
  const methods = schemes.map((scheme) => ({ label: scheme, scheme }));
  if (schemes.length < timeSchemes.length || input.solver?.method !== undefined) return methods;
  return [...methods, { label: 'esdirk4+newton-krylov', scheme: 'esdirk4', solver: { method: 'newton-krylov' } }];
}

/** Lift error against cost, on the case's grid and a finer one: figure 9 of Bijl, Carpenter and Vatsa. */
export async function workStudy(request: StudyRequest): Promise<StudyResult> {
  const { input, refinement = 1.5 } = request;
  const baseline = await Baseline.create(request);
  const result: StudyResult = {
    records: [],
    plots: {},
    table: [['cells', 'scheme', ...errorLevels.flatMap((level) => [`evaluations at ${level}`, 'cycles', 'seconds'])]],
    notes: ['A cost is interpolated between runs, or is that of the coarsest run where even that one meets the error.'],
  };
  await compare(baseline, 'work', result);
  if (refinement === 1) return result;
  if (baseline.start.case.grid.file !== undefined) {
    result.notes.push('A grid file cannot be refined. Run the study again on a finer one.');
    return result;
  }
  const finer = {
    ...request,
    start: undefined,
    input: mergeCases(input, { grid: refined(baseline.start, refinement) }),
  };
  await compare(await Baseline.create(finer), 'work-finer', result);
  return result;
}

async function compare(baseline: Baseline, name: string, { records, plots, table, notes }: StudyResult): Promise<void> {
  const cells = sizeName(baseline.start.blocks);
  const runs = new Map<string, Trial[]>();
  for (const { label, scheme, solver } of methodsOf(baseline.request)) {
    const trials = await measureWork(baseline, scheme, undefined, solver);
    runs.set(label, trials);
    records.push(...trials.map((trial) => ({ cells, scheme: label, ...recordOf(trial) })));
    const atLevel = (level: number) => (Object.keys(costs) as Cost[]).map((cost) => shown(costAt(trials, level, cost)));
    table.push([cells, label, ...errorLevels.flatMap(atLevel)]);
  }
  const plot = (cost: Cost): Plot => ({
    title: `Lift error against work, ${cells} cells`,
    x: { label: costs[cost], log: true },
    y: { label: 'Largest lift error', log: true },
    series: [...runs].map(([label, trials]) => ({ label, points: trials.map((run) => [run[cost], run.errors.cl]) })),
  });
  plots[name] = plot('residualEvaluations');
  plots[`${name}-cycles`] = plot('cycles');
  plots[`${name}-seconds`] = plot('solveSeconds');

  const [bdf2, esdirk4] = [runs.get('bdf2'), runs.get('esdirk4')];
  if (!bdf2 || !esdirk4) return;
  const ratios = errorLevels.map((level) => `${shown(costAt(bdf2, level)! / costAt(esdirk4, level)!)} at ${level}`);
  notes.push(`On ${cells} cells, evaluations of bdf2 over those of esdirk4: ${ratios.join(', ')}.`);
}
