import type { Equation } from '../../flow/operator.ts';
import { SegregatedRelaxation } from '../../solve/segregated.ts';
import { ImplicitSmoother } from '../../solve/smoothers/implicit.ts';
import type { StepContext } from '../integrator.ts';
import { Multistep } from './multistep.ts';

/**
 * The `cflScale` of an infinite pseudo-step. It leaves only the real time step on the diagonal, and no floor under the
 * speed of shear waves.
 */
const realTime = Infinity;
/**
 * How often a step solves with its factors. The paper does so once, which is second order only with the exact Jacobian.
 * Block-tridiagonal factors cannot hold the fourth-difference dissipation or the viscous cross terms, so one
 * substitution is first order, and a second restores the order. Extrapolating the state instead would too, but is
 * unstable.
 */
const substitutions = 2;

/**
 * The schemes of Hsu and Jameson (2002): the linearised BDF2 step, approximately factored in real
 * time. The hybrid goes on from there with the stage solver's iterations towards the nonlinear step.
 */
export class AdiBdf2 extends Multistep {
  private readonly residual: GPUBuffer;
  private readonly factored: ImplicitSmoother;
  private readonly segregated: SegregatedRelaxation;

  constructor(
    context: StepContext,
    private readonly iterates: boolean,
  ) {
    super(context, 3);
    const { operator } = context;
    this.residual = operator.vector('residual');
    this.factored = new ImplicitSmoother(operator, this.residual);
    this.segregated = new SegregatedRelaxation(operator);
  }

  protected fillNext(time: number, step: number): void {
    const equation = this.equation(time, step);
    const { operator, stages, policy } = this.context;
    // The hybrid adds a pseudo-time term, since the factors are unstable at a shock's foot in a long step. The
    // iterations that follow remove the term's error. A turbulent layer under the shock needs a shorter pseudo-step,
    // as it does in the smoother, and so does a step that has failed.
    const cflScale = (operator.conditions.TURBULENT ? 0.1 : 1) * (policy.isCautious ? 0.1 : 1);
    if (this.iterates) stages.solve(0, equation, () => this.substitute(equation, cflScale));
    else this.substitute(equation, realTime);
  }

  private substitute(equation: Equation, cflScale: number): void {
    const { operator } = this.context;
    const { past, factored } = this;
    operator.gpu.copy(past.next, past.present);
    operator.prepare(past.present, equation.pose);
    // The factors need this much dissipation to keep the shortest waves stable, which the fourth difference damps
    // explicitly.
    const dissipation = Math.max(0.1, 6 * operator.physics.setup.space.k4);
    factored.factor({ ...factored.linearisation(equation.rate, cflScale), dissipation, softening: 0 }, equation.pose);
    for (let count = 0; count < substitutions; count++) {
      factored.relax(equation);
      this.segregated.relax(this.residual, equation, realTime);
    }
  }

  /** BDF2, or the trapezoidal rule where there is no earlier state. */
  private equation(time: number, step: number): Equation {
    const { operator, combiner, poseAt } = this.context;
    const levels = this.past.levelsFor(step).slice(0, 2);
    const equation = this.past.equation(levels, time, step);
    if (levels.length === 2) return equation;
    operator.residualPerVolume(this.state, poseAt(time), this.residual);
    combiner.combine(equation.anchor, this.state, { plus: [[-step / 2, this.residual]] });
    return { ...equation, rate: 2 / step };
  }
}
