import { namedNumbers } from '../base/named-numbers.ts';

/** How the stages of one attempt at a step ended. */
export interface Review {
  /** Iterations in all. It is 0 for a scheme that does not iterate. */
  cycles: number;
  /** The largest iteration error that is estimated to be left. */
  error: number;
  /** How many stages missed their tolerance. */
  unconverged: number;
  /** Whether one of those may still have more iterations. */
  canIterate: boolean;
  /** The largest error among those that was growing, or else 0. It is infinite after an overflow. */
  growingError: number;
}

/**
 * What to do about an attempt, cheapest first:
 * - `accept` it;
 * - `iterate` its stages on from where they stand;
 * - `retry`: start it again with plain first guesses and shorter pseudo-steps;
 * - `shorten` the step.
 */
export type Remedy = 'accept' | 'iterate' | 'retry' | 'shorten';

/** Who sets the step: error control, the solver where it must, or the user alone. */
export type Stepping = 'controlled' | 'divisible' | 'fixed';

/**
 * The share of the usual pseudo-step at each level of caution. The first level above 0 keeps the whole of it, because
 * stale factors and a bad guess are the commonest causes of a failure, and any caution renews both.
 */
const cflScales = [1, 1, 0.2, 0.04];
/** Accepted steps before caution falls by a level. What upset one step usually lasts for the next few. */
const recoverySteps = 4;
/**
 * An iteration error above this, in free-stream speeds, is large. Extrapolated guesses amplify such an error from step
 * to step, and if it grows it is a blow-up. A smaller one that grows is only a shock sensor or a turbulence model flickering.
 */
export const largeError = 3e-3;
/**
 * The most attempts at a step, and the most cuts by error control. Without a limit, stages that are near their
 * tolerance could miss it in turn for ever.
 */
const mostTries = 12;
/** A fixed step is halved this often at most. Each halving doubles the cost, and a flow that needs more has blown up. */
const mostHalvings = 4;

/** Decides what becomes of each attempt at a time step. It sees only numbers, so it never depends on timing. The rules are our own. */
export class RetryPolicy {
  private readonly state = namedNumbers({ caution: 0, goodSteps: 0, errorLeft: 0 });
  /** What a checkpoint keeps. */
  readonly memory = this.state.stored;

  constructor(readonly stepping: Stepping) {}

  /** Whether a step has failed lately. Every iteration then linearises anew. */
  get isCautious(): boolean {
    return this.state.caution > 0;
  }

  get cflScale(): number {
    return cflScales[this.state.caution];
  }

  /** Whether first guesses may be extrapolated from earlier values. */
  get mayExtrapolate(): boolean {
    return !this.isCautious && this.state.errorLeft < largeError;
  }

  /** Judges the latest of `attempts` at a step that has been shortened `cuts` times. */
  remedyFor(review: Review, isPhysical: boolean, attempts: number, cuts: number): Remedy {
    const isControlled = this.stepping === 'controlled';
    if (!isPhysical || review.growingError > largeError) {
      // Error control shortens a step cheaply, so it tries that twice first.
      return review.cycles > 0 && (!isControlled || cuts >= 2) && this.raiseCaution() ? 'retry' : 'shorten';
    }
    if (review.unconverged === 0) return 'accept';
    if (review.canIterate && attempts < mostTries) return 'iterate';
    return isControlled ? 'shorten' : 'accept';
  }

  /** Whether a step that has been shortened `cuts` times may be shortened again. If not, the run has diverged. */
  mayShorten(cuts: number): boolean {
    return cuts < { controlled: mostTries, divisible: mostHalvings, fixed: 0 }[this.stepping];
  }

  /** Notes an accepted step. */
  accepted({ error }: Review): void {
    const { state } = this;
    state.errorLeft = error;
    if (state.caution === 0 || ++state.goodSteps < recoverySteps) return;
    state.caution--;
    state.goodSteps = 0;
  }

  private raiseCaution(): boolean {
    this.state.goodSteps = 0;
    if (this.state.caution === cflScales.length - 1) return false;
    this.state.caution++;
    return true;
  }
}
