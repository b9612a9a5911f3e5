import type { Case } from '../case/schema.ts';
import type { Equation, Operator } from '../flow/operator.ts';
import type { Pending } from '../gpu/gpu.ts';
import { progressOf, fewestIterations } from './iteration-count.ts';
import { IterationPlan, usualCount } from './iteration-plan.ts';
import type { RetryPolicy, Review } from './retry-policy.ts';
import type { StageSolver } from './stage-solver.ts';
import type { Anderson } from './anderson.ts';

/** Where a stage stands after the attempts at one step so far. */
interface Stage {
  /** The iteration error that is estimated to be left. */
  error: number;
  met: boolean;
  growing: boolean;
  /** Its iterations in all the attempts so far. */
  spent: number;
  /** The iterations that another attempt would give it. */
  more: number;
  /** Whether it has met its tolerance in any attempt. Later iterations only follow changes in the stages before it. */
  hasMet: boolean;
}

/** The iterations of a stage in one attempt, and where it stood before them if the attempt carries another on. */
interface Recorded {
  stage: number;
  count: number;
  changes: Pending<number>[];
  earlier?: Stage;
}

/** How many of a stage's last iterations report their change. */
const measuredIterations = 8;
/** A stage with more than the usual count is mixed by `anderson`, if there is one, after this many plain iterations. */
const plainIterations = 2;
/**
 * Stages also aim to cut their error to this share of that of the step's worst guess, with up to the usual count. In a
 * quiet flow every guess is within the tolerance, yet errors that the stages hardly reduce grow from step to step.
 */
const leastReduction = 0.15;

/**
 * Iterates the stages of a step. Nothing is read back inside a step: a stage gets the count that it needed in an earlier
 * step, and its last changes are reported with the step's forces. The `RetryPolicy` then says what follows.
 */
export class Stages {
  readonly plan = new IterationPlan();
  /** Replaces the case's tolerance, under error control. */
  tolerance?: number;
  private recorded: Recorded[] = [];
  /** The rate at which the solver last linearised in this attempt. */
  private linearisedAt = NaN;
  /** The stages as the last attempt left them. */
  private reviewed: Stage[] = [];
  /** The same, if the next attempt is to go on from them. It is empty if that attempt starts afresh. */
  private carried: Stage[] = [];

  constructor(
    private readonly operator: Operator,
    readonly solver: StageSolver,
    private readonly policy: RetryPolicy,
    private readonly options: Pick<Case['solver'], 'tolerance' | 'iterations' | 'maxIterations'>,
    private readonly anderson?: Anderson,
  ) {}

  /**
   * Records the iterations of one stage. `guess` fills the equation's state, which must otherwise be as this stage's
   * last attempt left it. Stages of one step that share a rate share one linearisation.
   */
  solve(stage: number, equation: Equation, guess: () => void): void {
    const { iterations, maxIterations } = this.options;
    const earlier: Stage | undefined = this.carried[stage];
    if (!earlier) guess();
    this.operator.forgetPlacement();
    const count = iterations ?? earlier?.more ?? Math.min(this.plan.countOf(stage), maxIterations);
    const changes: Pending<number>[] = [];
    const mixing = count > usualCount ? this.anderson : undefined;
    mixing?.clear();
    for (let iteration = 0; iteration < count; iteration++) {
      if (this.policy.isCautious || equation.rate !== this.linearisedAt) this.solver.invalidate(this.policy.cflScale);
      this.linearisedAt = equation.rate;
      const cycle = () => this.solver.iterate(equation, iteration >= count - measuredIterations);
      const change = mixing ? mixing.accelerate(equation.state, 0, iteration >= plainIterations, cycle) : cycle();
      mixing?.advance();
      if (change) changes.push(change);
    }
    if (count > 0) this.operator.fillCovered(equation.state);
    this.recorded.push({ stage, count, changes, earlier });
  }

  /** Ends the recording of an attempt. Its review sums up its stages, and plans their next counts. */
  endAttempt(): Pending<Review> {
    const { recorded } = this;
    this.recorded = [];
    this.carried = [];
    this.linearisedAt = NaN;
    return () => this.review(recorded);
  }

  /** Makes the next attempt, which must be at the same step, go on from the last one that was reviewed. */
  carryOn(): void {
    this.carried = this.reviewed;
  }

  private review(recorded: Recorded[]): Review {
    const { iterations, maxIterations } = this.options;
    const errors = recorded.map(({ changes }) => changes.map((change) => this.solver.errorPerChange * change()));
    const reduced = leastReduction * Math.max(...errors.map(([first]) => first).filter(Number.isFinite));
    const cycles = recorded.reduce((sum, { count }) => sum + count, 0);
    this.reviewed = recorded.map((stage, at) => this.reviewStage(stage, errors[at], reduced));

    const missed = iterations === undefined ? this.reviewed.filter(({ met }) => !met) : [];
    const largestError = (stages: Stage[]) =>
      Math.max(0, ...stages.map(({ error }) => (Number.isNaN(error) ? Infinity : error)));
    return {
      cycles,
      error: largestError(this.reviewed),
      unconverged: missed.length,
      canIterate: missed.some(({ spent }) => spent < maxIterations),
      growingError: largestError(missed.filter(({ growing }) => growing)),
    };
  }

  /** Judges one stage, and plans its count for the next step. `reduced` is the error that `leastReduction` asks for. */
  private reviewStage({ stage, count, earlier }: Recorded, errors: number[], reduced: number): Stage {
    const { iterations, maxIterations } = this.options;
    if (earlier && count === 0) return earlier;
    // A stage that stopped at rounding, above its tolerance, is held only to the error that it had then.
    const tolerance = Math.max(this.tolerance ?? this.options.tolerance ?? Infinity, earlier?.met ? earlier.error : 0);
    const { error, met, growing, wanted } = progressOf(errors, count, tolerance);
    if (!growing && !earlier?.hasMet && iterations === undefined) {
      const toReduce = Math.min(progressOf(errors, count, reduced).wanted, usualCount);
      this.plan.latest[stage] = Math.min(Math.max((earlier?.spent ?? 0) + wanted, toReduce), maxIterations);
    }
    const spent = (earlier?.spent ?? 0) + count;
    const more = Math.min(Math.max(met ? 0 : wanted - count, fewestIterations), maxIterations - spent);
    return { error, met, growing, spent, more, hasMet: met || Boolean(earlier?.hasMet) };
  }
}
