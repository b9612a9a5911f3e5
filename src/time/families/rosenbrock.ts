import { solveLinear } from '../../base/linear-system.ts';
import { termsOf, type Term } from '../../gpu/combine.ts';
import type { LinearEquation } from '../../solve/krylov/newton-krylov.ts';
import { TimeDerivative } from './time-derivative.ts';
import type { Attempt, Integrator, CarriedState, StepContext } from '../integrator.ts';
import { stageTimes, type RosenbrockTableau } from './tableau.ts';

/**
 * A linearly implicit scheme, whose stages GMRES solves with the whole Jacobian. Its unknowns are u = gamma k
 * (Hairer and Wanner 1996, IV.7), which leaves no product with the Jacobian on the right-hand sides.
 */
export class Rosenbrock implements Integrator {
  state: GPUBuffer;
  private next: GPUBuffer;
  private readonly unknowns: GPUBuffer[];
  private readonly firstResidual: GPUBuffer;
  private readonly spatialResidual: GPUBuffer;
  private readonly anchor: GPUBuffer;
  private readonly timeDerivative: TimeDerivative;

  constructor(
    private readonly context: StepContext,
    private readonly tableau: RosenbrockTableau,
  ) {
    const { operator } = context;
    this.state = operator.vector('state');
    this.next = operator.vector('stage value');
    this.unknowns = tableau.a.map(() => operator.vector('stage unknown'));
    this.firstResidual = operator.vector('spatial residual');
    this.spatialResidual = operator.vector('spatial residual');
    this.anchor = operator.vector('anchor');
    this.timeDerivative = new TimeDerivative(context);
  }

  attempt(time: number, step: number): Attempt {
    const { operator, combiner, stages, poseAt } = this.context;
    const { a, b, bHat, gamma } = this.tableau;
    const { state, next, unknowns, anchor } = this;
    const diagonal = gamma[0][0];
    const rate = 1 / (diagonal * step);
    const timeDerivative = this.timeDerivative.at(state, time);
    const about = { state, pose: poseAt(time), spatialResidual: this.firstResidual };
    operator.residualPerVolume(state, about.pose, about.spatialResidual);

    stageTimes(this.tableau).forEach((share, stage) => {
      const rowSum = gamma[stage].reduce((sum, entry) => sum + entry);
      const spatialResidual = stage === 0 ? about.spatialResidual : this.spatialResidual;
      if (stage > 0) {
        combiner.combine(next, state, { plus: this.slopes(a[stage]) });
        operator.residualPerVolume(next, poseAt(time + share * step), spatialResidual);
      }
      const known: Term[] = [
        [-1 / rate, spatialResidual],
        [(-rowSum * step) / rate, timeDerivative],
      ];
      combiner.combine(anchor, state, { keep: 0, plus: [...known, ...this.slopes(gamma[stage].slice(0, stage))] });
      const equation: LinearEquation = { state: unknowns[stage], anchor, rate, pose: about.pose, about };
      stages.solve(stage, equation, () => {
        if (stage === 0) operator.gpu.clear(unknowns[0]);
        else combiner.combine(unknowns[stage], state, { keep: 0, plus: [[rowSum / diagonal, unknowns[0]]] });
      });
    });

    combiner.combine(next, state, { plus: this.slopes(b) });
    combiner.combine(anchor, state, { keep: 0, plus: this.slopes(b.map((weight, stage) => weight - bHat[stage])) });
    return { state: next, error: anchor };
  }

  accept(): void {
    [this.state, this.next] = [this.next, this.state];
  }

  forget(): void {}

  memory(): CarriedState {
    return { vectors: {}, numbers: {} };
  }

  /** The terms of the sum of weight_j * k_j, written in the unknowns u. */
  private slopes(weights: number[]): Term[] {
    const { gamma } = this.tableau;
    const transposed = weights.map((_, column) => weights.map((_, row) => gamma[row][column] ?? 0));
    return termsOf(solveLinear(transposed, weights), this.unknowns);
  }
}
