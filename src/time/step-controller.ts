import type { SchemeTraits } from '../case/schemes.ts';
import { tightestTolerance } from '../base/limits.ts';
import { namedNumbers } from '../base/named-numbers.ts';

/** A step whose error estimate is this many times the target is taken again. */
const rejectedAbove = 3;
/** The iteration error allowed in a stage, as a share of the lift tolerance. */
export const iterationShare = 1 / 10;
/**
 * The exponents of the rule, times the scheme's order. A scheme with a stability limit takes the gentle ones: at that
 * limit the estimate answers a longer step late and sharply, and a brisk rule would swing about it.
 */
const rules = { brisk: { present: 0.9, past: 0.3 }, gentle: { present: 0.5, past: 0.3 } };
const [leastRatio, mostRatio] = [0.2, 2];
/** A step that could not be solved is tried again at this share of its size. */
const failureRatio = 0.4;
/** After that, steps stay under this share of the failed one. The limit grows by this factor at each accepted step. */
const ceiling = { share: 0.7, growth: 1.03 };
/** A rejected step is cut a little more than its estimate asks for, so that it is seldom rejected twice. */
const safety = 0.9;

/**
 * Chooses steps that hold the error estimate at a target, with the proportional-integral rule of Gustafsson (1991):
 * next step = step * excess^(-present / order) * lastExcess^(past / order), where excess = estimate / target.
 * The run goes on from the higher-order solution, so the global error is in proportion to the target.
 */
export class StepController {
  private readonly state = namedNumbers({
    /** The step to try next, or 0 before the first. */
    nextStep: 0,
    /** The last accepted estimate over the target. */
    lastExcess: 1,
    /** The longest step since a failure, or 0 if there is no such limit. */
    ceiling: 0,
  });
  /** What a checkpoint keeps. */
  readonly memory = this.state.stored;
  readonly stageTolerance: number;
  private readonly target: number;

  constructor(
    private readonly tolerance: number,
    private readonly scheme: SchemeTraits,
    private readonly hasStabilityLimit = false,
  ) {
    this.target = Math.max(tolerance / scheme.estimateGain!, tightestTolerance);
    this.stageTolerance = iterationShare * tolerance;
  }

  /** The next step, which is no longer than `longest` and leaves no sliver of the time that `remains`. */
  propose(remains: number, longest: number): number {
    const { state } = this;
    const wanted = state.nextStep || 0.3 * this.tolerance ** (1 / this.scheme.order);
    state.nextStep = Math.min(wanted, state.ceiling || Infinity, longest);
    if (remains <= Math.min(1.1 * state.nextStep, longest * (1 + 1e-9))) return remains;
    return Math.min(state.nextStep, remains / 2);
  }

  /** Says whether a step with this estimate is accepted, and sizes the next one. */
  judge(step: number, estimate: number): boolean {
    const { state } = this;
    const { order } = this.scheme;
    const excess = Math.max(estimate / this.target, 1e-6);
    if (excess > rejectedAbove) {
      state.nextStep = step * Math.max(safety * excess ** (-1 / order), leastRatio);
      state.lastExcess = 1;
      return false;
    }
    // A step that was cut short to land on a stop leaves the plan as it is, since it says little about a whole one.
    if (step < 0.999 * state.nextStep && excess < 1) return true;
    const { present, past } = this.hasStabilityLimit ? rules.gentle : rules.brisk;
    const ratio = excess ** (-present / order) * state.lastExcess ** (past / order);
    state.nextStep = step * Math.min(ratio, mostRatio);
    state.lastExcess = Math.max(excess, 0.1);
    state.ceiling *= ceiling.growth;
    if (state.ceiling > 1e3 * step) state.ceiling = 0;
    return true;
  }

  /** Notes a step that blew up, or whose stages did not converge. Later steps approach its size only slowly. */
  fail(step: number): void {
    Object.assign(this.state, { nextStep: failureRatio * step, lastExcess: 1, ceiling: ceiling.share * step });
  }
}
