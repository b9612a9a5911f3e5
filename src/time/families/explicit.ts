import { termsOf } from '../../gpu/combine.ts';
import type { Attempt, Integrator, CarriedState, StepContext } from '../integrator.ts';
import { stageTimes, type ExplicitTableau, type StabilityReach } from './tableau.ts';

/** An explicit Runge-Kutta scheme. A spatial residual is R(w) / V, which is minus a stage's slope. */
export class Explicit implements Integrator {
  state: GPUBuffer;
  readonly reach: StabilityReach;
  private next: GPUBuffer;
  private readonly spatialResiduals: GPUBuffer[];
  private readonly error?: GPUBuffer;
  /** Whether the last stage is the new state, so that its slope is the next step's first ("first same as last"). */
  private readonly endsOnLastStage: boolean;
  /** Whether the first spatial residual is that of the present state. A restart works it out again, to the same bits. */
  private hasFirstResidual = false;

  constructor(
    private readonly context: StepContext,
    private readonly tableau: ExplicitTableau,
  ) {
    const { operator } = context;
    this.reach = tableau.reach;
    this.state = operator.vector('state');
    this.next = operator.vector('stage value');
    this.spatialResiduals = tableau.a.map(() => operator.vector('spatial residual'));
    this.error = tableau.bHat && operator.vector('error');
    this.endsOnLastStage = tableau.b === tableau.a.at(-1);
  }

  attempt(time: number, step: number): Attempt {
    const { operator, combiner, poseAt } = this.context;
    const { a, b, bHat } = this.tableau;
    const { state, next, spatialResiduals, error } = this;
    if (!this.hasFirstResidual) operator.residualPerVolume(state, poseAt(time), spatialResiduals[0]);
    this.hasFirstResidual = true;
    stageTimes(this.tableau).forEach((share, stage) => {
      if (stage === 0) return;
      combiner.combine(next, state, { plus: termsOf(a[stage], spatialResiduals, -step) });
      operator.residualPerVolume(next, poseAt(time + share * step), spatialResiduals[stage]);
    });
    if (!this.endsOnLastStage) combiner.combine(next, state, { plus: termsOf(b, spatialResiduals, -step) });
    if (error && bHat) {
      const weights = b.map((weight, stage) => weight - bHat[stage]);
      combiner.combine(error, state, { keep: 0, plus: termsOf(weights, spatialResiduals, -step) });
    }
    return { state: next, error };
  }

  accept(): void {
    [this.state, this.next] = [this.next, this.state];
    this.hasFirstResidual = this.endsOnLastStage;
    if (this.endsOnLastStage) this.spatialResiduals.unshift(this.spatialResiduals.pop()!);
  }

  forget(): void {
    this.hasFirstResidual = false;
  }

  memory(): CarriedState {
    return { vectors: {}, numbers: {} };
  }
}
