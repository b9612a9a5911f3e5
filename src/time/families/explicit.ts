import { termsOf } from '../../gpu/combine.ts';
import type { Attempt, Integrator, CarriedState, StepContext } from '../integrator.ts';
import { stageTimes, type ExplicitTableau, type StabilityReach } from './tableau.ts';

/** An explicit Runge-Kutta scheme. An outflow is R(w) / V, which is minus a stage's slope. */
export class Explicit implements Integrator {
  state: GPUBuffer;
  readonly reach: StabilityReach;
  private next: GPUBuffer;
  private readonly outflows: GPUBuffer[];
  private readonly error?: GPUBuffer;
  /** Whether the last stage is the new state, so that its slope is the next step's first ("first same as last"). */
  private readonly endsOnLastStage: boolean;
  /** Whether the first outflow is that of the present state. A restart works it out again, to the same bits. */
  private hasFirstOutflow = false;

  constructor(
    private readonly context: StepContext,
    private readonly tableau: ExplicitTableau,
  ) {
    const { operator } = context;
    this.reach = tableau.reach;
    this.state = operator.vector('state');
    this.next = operator.vector('stage value');
    this.outflows = tableau.a.map(() => operator.vector('outflow'));
    this.error = tableau.bHat && operator.vector('error');
    this.endsOnLastStage = tableau.b === tableau.a.at(-1);
  }

  attempt(time: number, step: number): Attempt {
    const { operator, combiner, poseAt } = this.context;
    const { a, b, bHat } = this.tableau;
    const { state, next, outflows, error } = this;
    if (!this.hasFirstOutflow) operator.residualPerVolume(state, poseAt(time), outflows[0]);
    this.hasFirstOutflow = true;
    stageTimes(this.tableau).forEach((share, stage) => {
      if (stage === 0) return;
      combiner.combine(next, state, { plus: termsOf(a[stage], outflows, -step) });
      operator.residualPerVolume(next, poseAt(time + share * step), outflows[stage]);
    });
    if (!this.endsOnLastStage) combiner.combine(next, state, { plus: termsOf(b, outflows, -step) });
    if (error && bHat) {
      const weights = b.map((weight, stage) => weight - bHat[stage]);
      combiner.combine(error, state, { keep: 0, plus: termsOf(weights, outflows, -step) });
    }
    return { state: next, error };
  }

  accept(): void {
    [this.state, this.next] = [this.next, this.state];
    this.hasFirstOutflow = this.endsOnLastStage;
    if (this.endsOnLastStage) this.outflows.unshift(this.outflows.pop()!);
  }

  forget(): void {
    this.hasFirstOutflow = false;
  }

  memory(): CarriedState {
    return { vectors: {}, numbers: {} };
  }
}
