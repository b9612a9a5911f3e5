import type { Term } from '../../gpu/combine.ts';
import type { Attempt, Integrator, CarriedState, StepContext } from '../integrator.ts';
import { predictorDepth, predictorWeights } from './predictor.ts';
import { stageTimes, type Tableau } from './tableau.ts';

/**
 * A step takes its first slope from the last one only if it is at most this many times as long. That slope is a
 * difference of states over the last step, so its rounding error is magnified by the ratio of the two.
 */
const mostGrowth = 2000;

/**
 * A stiffly accurate Runge-Kutta scheme with an explicit first stage and one diagonal coefficient (Bijl, Carpenter and
 * Vatsa 2001). Stage i solves w_i = w + step * sum over j <= i of a_ij k_j, where the slope k_j is -R(w_j) / V.
 *
 * A stage's slope is taken from its own equation, since a fresh residual would multiply the iteration error by the
 * stiffness. Slopes are then sums of stage values, so only the values are stored.
 */
export class Esdirk implements Integrator {
  /** The last step's start and stage values. The final one is the present state. */
  private past: GPUBuffer[];
  /** The stage values of the step that is being attempted. */
  private fresh: GPUBuffer[];
  /** Minus the rate of change of the present state, of the attempted one, and of one that runs ahead. */
  private spatialResiduals: GPUBuffer[];
  private readonly anchor: GPUBuffer;
  /** The size of the last accepted step, or 0 if there is none. */
  private readonly lastStep = [0];
  private predictor = { ratio: NaN, weights: [] as number[][] };
  /** Row i holds the weights that give step * k_i: first that of step * k_0, then that of each (w_j - w). */
  private readonly slopes: number[][] = [];

  constructor(
    private readonly context: StepContext,
    private readonly tableau: Tableau,
  ) {
    const { operator } = context;
    this.past = tableau.a.map(() => operator.vector('stage value'));
    this.fresh = tableau.a.slice(1).map(() => operator.vector('stage value'));
    this.spatialResiduals = Array.from({ length: context.runsAhead ? 3 : 2 }, () =>
      operator.vector('spatial residual'),
    );
    this.anchor = operator.vector('anchor');
    tableau.a.forEach((row, stage) => {
      const earlier = this.weighted(row.slice(0, stage));
      this.slopes.push(earlier.map((weight, index) => (Number(index === stage) - weight) / (row[stage] || 1)));
    });
  }

  get state(): GPUBuffer {
    return this.past[this.past.length - 1];
  }

  private get spatialResidual(): GPUBuffer {
    return this.spatialResiduals[0];
  }

  attempt(time: number, step: number): Attempt {
    const { combiner, stages, poseAt } = this.context;
    const { a, b, bHat } = this.tableau;
    const { state, anchor, fresh } = this;
    const rate = 1 / (a[1][1] * step);
    if (step > mostGrowth * this.lastStep[0]) this.firstSlope(time);

    stageTimes(this.tableau).forEach((share, stage) => {
      if (stage === 0) return;
      combiner.combine(anchor, state, this.increment(a[stage].slice(0, stage), step));
      const equation = { state: fresh[stage - 1], anchor, rate, pose: poseAt(time + share * step) };
      stages.solve(stage - 1, equation, () => this.guess(stage, step));
    });

    const end = fresh[fresh.length - 1];
    combiner.combine(this.spatialResiduals[1], end, { keep: 0, towards: [[rate, anchor]] });
    const errorWeights = b.map((weight, stage) => weight - bHat![stage]);
    combiner.combine(anchor, state, { keep: 0, ...this.increment(errorWeights, step) });
    return { state: end, error: anchor };
  }

  accept(step: number): void {
    [this.past, this.fresh] = [[this.state, ...this.fresh], this.past.slice(0, -1)];
    this.spatialResiduals = [...this.spatialResiduals.slice(1), this.spatialResidual];
    this.lastStep[0] = step;
  }

  /** The step that runs ahead overwrites the last accepted step's stage values. Only extrapolated guesses read them. */
  asIfAccepted<Result>(step: number, record: () => Result): Result {
    const { past, fresh, spatialResiduals } = this;
    const [lastStep] = this.lastStep;
    this.accept(step);
    const result = record();
    Object.assign(this, { past, fresh, spatialResiduals });
    this.lastStep[0] = lastStep;
    return result;
  }

  forget(): void {
    this.lastStep[0] = 0;
  }

  memory(): CarriedState {
    const past = Object.fromEntries(this.past.slice(0, -1).map((vector, stage) => [`stage${stage}`, vector]));
    // These names are part of the checkpoint format.
    return { vectors: { ...past, outflow: this.spatialResidual }, numbers: { lastStep: this.lastStep } };
  }

  /**
   * Takes the first slope from the residual, where no earlier step gives it well. In thin cells that slope can be wild if
   * the state is rough, so once the step has failed it is set to 0, at the price of one step of first order.
   */
  private firstSlope(time: number): void {
    const { operator, policy, poseAt } = this.context;
    if (policy.isCautious) operator.gpu.clear(this.spatialResidual);
    else operator.residualPerVolume(this.state, poseAt(time), this.spatialResidual);
  }

  /** Turns weights of slopes into weights of the terms that a row of `slopes` has. */
  private weighted(weights: number[]): number[] {
    return this.tableau.a.map((_, term) =>
      weights.reduce((sum, weight, at) => sum + weight * this.slopes[at][term], 0),
    );
  }

  /** The terms of step * the sum of weight_j * k_j, over as many stages as there are weights. */
  private increment(weights: number[], step: number): { towards: Term[]; plus: Term[] } {
    const [first, ...others] = this.weighted(weights).slice(0, weights.length);
    return {
      towards: others.map((weight, at) => [weight, this.fresh[at]]),
      plus: [[-step * first, this.spatialResidual]],
    };
  }

  private guess(stage: number, step: number): void {
    const ratio = this.lastStep[0] / step;
    // The last step is left out of the guess if its size was very different, since it then says little about this one.
    const usable = ratio > 0.2 && ratio < 5 ? ratio : 0;
    if (usable !== this.predictor.ratio)
      this.predictor = { ratio: usable, weights: predictorWeights(this.tableau, usable) };
    const weights = this.predictor.weights[stage - 1];
    const latest = [...this.past.slice(0, -1), ...this.fresh.slice(0, stage - 1)].slice(-predictorDepth).reverse();
    if (this.context.policy.mayExtrapolate && weights.length > 0) {
      this.context.combiner.combine(this.fresh[stage - 1], this.state, {
        towards: weights.map((weight, age) => [weight, latest[age]]),
      });
    } else {
      this.context.operator.gpu.copy(this.fresh[stage - 1], stage > 1 ? latest[0] : this.state);
    }
  }
}
