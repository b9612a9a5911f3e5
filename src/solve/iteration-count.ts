// How many iterations a stage needs, judged from the errors that its last few left. The rules and their constants are
// our own.
import { tightestTolerance } from '../base/limits.ts';

/** How far the iteration of one stage has come. */
export interface StageProgress {
  /** The iteration error that is estimated to be left. */
  error: number;
  /** Whether the error is within the tolerance, or has stopped at rounding. */
  met: boolean;
  growing: boolean;
  /** The iterations that would meet the tolerance with room to spare. */
  wanted: number;
}

/** A stage gets at least two iterations: one shows no rate, and leaves an error that later stages amplify. */
export const fewestIterations = 2;
/** Counts are planned for this share of the tolerance, so that few steps have to be taken again. */
const margin = 0.5;
/** Stiff cells amplify rounding, so an error up to this size counts as rounding once it has stopped falling. */
const amplifiedRounding = 3e-6;
/**
 * The range of error ratios, from one iteration to the next, that a plan trusts. A smaller ratio does not last, because
 * the fast modes die first. With a larger one the error has stopped falling.
 */
const [fastestRate, stalledRate] = [0.45, 0.9];

/** Judges a stage from the errors estimated after its last few iterations, out of `count` in all. */
export function progressOf(errors: number[], count: number, tolerance: number): StageProgress {
  const error = errors[errors.length - 1];
  // The mean ratio over the last three iterations, or over as many as there were.
  const span = Math.min(errors.length - 1, 3);
  const rate = span > 0 ? (error / errors[errors.length - 1 - span]) ** (1 / span) : 0;
  const isRounding = span === 3 && rate > stalledRate && error < amplifiedRounding;
  const met = error <= Math.max(tolerance, tightestTolerance) || isRounding;
  const growing = !Number.isFinite(error) || (span >= 2 && rate * stalledRate > 1);

  const goal = isRounding
    ? Math.max(margin * tolerance, error / margin)
    : margin * Math.max(tolerance, tightestTolerance);
  const reached = errors.findIndex((earlier) => earlier <= goal);
  if (met && reached >= 0) {
    const needed = count - errors.length + reached + 1;
    // If the first measured error already met the goal, the true count is lower by an unknown number.
    return { error, met, growing, wanted: Math.max(reached > 0 ? needed : Math.ceil(needed / 2), fewestIterations) };
  }
  const missing = Math.ceil(Math.log(goal / error) / Math.log(Math.min(Math.max(rate || 0, fastestRate), stalledRate)));
  // The count may grow only so far at once, since a rate says little about iterations far beyond those that showed it.
  return { error, met, growing, wanted: count + Math.min(missing, met ? count : 3 * count) };
}
