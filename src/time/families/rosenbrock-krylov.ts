import { termsOf } from '../../gpu/combine.ts';
import { JacobianProduct, type Tangent } from '../../solve/krylov/jacobian-product.ts';
import { KrylovSpace } from '../../solve/krylov/krylov-space.ts';
import { TimeDerivative } from './time-derivative.ts';
import type { Attempt, Integrator, CarriedState, StepContext } from '../integrator.ts';
import { stageTimes, type StabilityReach, type RosenbrockTableau } from './tableau.ts';

/**
 * A Rosenbrock-Krylov scheme (Tranquilli and Sandu 2014). It is implicit only in a small Krylov space, built once a
 * step from the present slope, and explicit outside it. Time is part of the state, so forced motion costs no order.
 */
export class RosenbrockKrylov implements Integrator {
  state: GPUBuffer;
  readonly reach: StabilityReach;
  private next: GPUBuffer;
  private readonly increments: GPUBuffer[];
  private readonly spatialResidual: GPUBuffer;
  private readonly slope: GPUBuffer;
  /** The slope of a vector's time entry, which is 1. */
  private readonly timeSlope: GPUBuffer;
  private readonly space: KrylovSpace;
  private readonly product: JacobianProduct;
  private readonly timeDerivative: TimeDerivative;
  private readonly solveSmall: ReturnType<KrylovSpace['kernel']>;
  private readonly dimension: number;

  constructor(
    private readonly context: StepContext,
    private readonly tableau: RosenbrockTableau,
  ) {
    const { operator } = context;
    this.dimension = operator.physics.setup.time.krylovDimension;
    this.reach = tableau.reach;
    this.state = operator.vector('state');
    this.next = operator.vector('stage value');
    this.increments = tableau.a.map(() => operator.vector('stage increment'));
    this.spatialResidual = operator.vector('spatial residual');
    this.slope = operator.vector('slope');
    this.timeSlope = operator.gpu.buffer('tick', Float32Array.of(1, 0, 0, 0));
    this.space = new KrylovSpace(operator, this.dimension, true);
    this.product = new JacobianProduct(operator, this.space);
    this.timeDerivative = new TimeDerivative(context);
    this.solveSmall = this.space.kernel('time/rok_weights');
  }

  attempt(time: number, step: number): Attempt {
    const { combiner } = this.context;
    const { a, b, bHat, gamma } = this.tableau;
    const { state, next, increments, space, slope } = this;
    stageTimes(this.tableau).forEach((share, stage) => {
      if (stage > 0) combiner.combine(next, state, { plus: termsOf(a[stage], increments) });
      this.evaluateSlope(stage > 0 ? next : state, time + share * step);
      if (stage === 0) this.buildSpace(time);
      this.loadSlope();
      space.project();
      this.solveSmall([1], { stage: { gamma: gamma[stage], index: stage, step } });
      space.addWeighted(step);
      combiner.combine(increments[stage], state, { keep: 0, plus: [[1, space.work]] });
    });
    combiner.combine(next, state, { plus: termsOf(b, increments) });
    const errorWeights = b.map((weight, stage) => weight - bHat[stage]);
    combiner.combine(slope, state, { keep: 0, plus: termsOf(errorWeights, increments) });
    return { state: next, error: slope };
  }

  accept(): void {
    [this.state, this.next] = [this.next, this.state];
  }

  forget(): void {}

  memory(): CarriedState {
    return { vectors: {}, numbers: {} };
  }

  private evaluateSlope(state: GPUBuffer, time: number): void {
    const { operator, combiner, poseAt } = this.context;
    operator.residualPerVolume(state, poseAt(time), this.spatialResidual);
    combiner.combine(this.slope, this.state, { keep: 0, plus: [[-1, this.spatialResidual]] });
  }

  /** Copies the slope, with that of the time after it, into the space's work vector. */
  private loadSlope(): void {
    const { gpu } = this.context.operator;
    gpu.copy(this.space.work, this.slope);
    gpu.recorder
      .commands()
      .copyBufferToBuffer(this.timeSlope, 0, this.space.work, this.slope.size, this.timeSlope.size);
  }

  private buildSpace(time: number): void {
    const { state, space } = this;
    const tangent: Tangent = {
      state,
      pose: this.context.poseAt(time),
      timeDerivative: this.timeDerivative.at(state, time),
    };
    this.loadSlope();
    space.begin();
    while (space.count <= this.dimension) {
      this.product.ofLatest(tangent, 0, space.work);
      space.extend();
    }
    space.count--;
  }
}
