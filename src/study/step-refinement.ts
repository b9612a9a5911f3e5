import { mergeCases } from '../case/input/merge.ts';
import type { CaseInput } from '../case/schema.ts';
import { traits, type TimeScheme } from '../case/schemes.ts';
import { tightestTolerance } from '../base/limits.ts';
import type { Baseline, Trial } from './baseline.ts';

/** The user's solver, as far as this scheme has a use for it. A count of iterations stands; a tolerance is the study's. */
export function settingsFor(
  { request: { input } }: Baseline,
  time: NonNullable<CaseInput['time']> & { scheme: TimeScheme },
  tolerance?: number,
): Pick<CaseInput, 'time' | 'solver'> {
  const settings = { time: { krylovDimension: input.time?.krylovDimension, ...time } };
  const { iterates } = traits[time.scheme];
  if (iterates === undefined) return settings;
  const isCounted = input.solver?.iterations !== undefined || typeof iterates === 'number';
  return { ...settings, solver: { ...input.solver, tolerance: isCounted ? undefined : tolerance } };
}

export interface StepRefinement {
  /** The lift error that ends it. */
  goal: number;
  mostRuns: number;
  /** The iteration tolerance, as a share of the lift error that a run is expected to have. */
  iterationShare: number;
  firstStep?: number;
  /** Laid over the user's solver. */
  solver?: CaseInput['solver'];
  /** How many times shorter the next step is, after a run with this lift error. */
  cutAfter(error: number): number;
}

/** Runs a scheme with ever shorter steps. */
export async function refineSteps(
  baseline: Baseline,
  scheme: TimeScheme,
  refinement: StepRefinement,
): Promise<Trial[]> {
  const { order, fewestSteps } = traits[scheme];
  const { goal, mostRuns, iterationShare, firstStep, solver } = refinement;
  const attempt = (step: number | undefined, expectedError: number) => {
    const tolerance = Math.max(iterationShare * Math.min(expectedError, 0.3), tightestTolerance);
    const settings = settingsFor(baseline, { scheme, step }, tolerance);
    return baseline.trial(solver ? mergeCases(settings, { solver }) : settings);
  };
  const stepsPerPeriod = firstStep === undefined ? fewestSteps : baseline.period / firstStep;
  const first = stepsPerPeriod && baseline.stepOf(stepsPerPeriod);
  const guess = 0.05;
  const trials = [await attempt(first, guess)];
  const found = trials[0].errors.cl;
  // The first run's iteration tolerance came from a guess of its error, so repeat it if the guess was far off.
  if (trials[0].cycles > 0 && Math.abs(Math.log(found / guess)) > 1) trials[0] = await attempt(first, found);
  for (let last = trials[0]; trials.length < mostRuns && !(last.errors.cl <= goal); trials.push(last)) {
    const error = last.errors.cl || 1;
    const cut = refinement.cutAfter(error);
    last = await attempt(baseline.span / Math.ceil((cut * baseline.span) / last.step - 1e-6), error / cut ** order);
  }
  return trials;
}
