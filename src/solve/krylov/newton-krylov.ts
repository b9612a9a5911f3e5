import type { Equation, Operator } from '../../flow/operator.ts';
import { Combiner } from '../../gpu/combine.ts';
import type { Pending } from '../../gpu/gpu.ts';
import { SegregatedRelaxation } from '../segregated.ts';
import { ImplicitSmoother } from '../smoothers/implicit.ts';
import { JacobianProduct, type Tangent } from './jacobian-product.ts';
import { KrylovSpace } from './krylov-space.ts';
import { MassCorrection } from '../mass-correction.ts';
import type { StageSolver } from '../stage-solver.ts';

/** `J x + rate (x - anchor) = 0`, with `x` in `state` and the Jacobian of the spatial residual taken at `about`. */
export interface LinearEquation extends Equation {
  about: Tangent;
}

/**
 * Jacobian-free Newton-Krylov (Knoll and Keyes 2004). An iteration is one cycle of GMRES (Saad and Schultz 1986) from a
 * fresh residual, so on a linear equation it is restarted GMRES. The preconditioner is on the left: what is minimised
 * is then close to the error of the state, not a residual that the smallest cells dominate.
 */
export class NewtonKrylov implements StageSolver {
  readonly errorPerChange: number;
  readonly coarseEvaluations = 0;
  private readonly space: KrylovSpace;
  private readonly product: JacobianProduct;
  private readonly combiner: Combiner;
  private readonly preconditioner?: { flow: ImplicitSmoother; segregated: SegregatedRelaxation };
  private readonly residual: GPUBuffer;
  /** The spatial residual of a nonlinear equation's state, or the running residual of a linear one. */
  private readonly kept: GPUBuffer;
  private readonly mass?: MassCorrection;
  /** The linear equation whose running residual is in `kept`. */
  private underWay?: LinearEquation;
  private readonly kernels;
  private cflScale = 1;
  private isStale = true;

  constructor(
    private readonly operator: Operator,
    private readonly dimension: number,
    preconditioned: boolean,
  ) {
    // Without a preconditioner restarted GMRES converges slowly, so more error is left than its last change shows.
    this.errorPerChange = preconditioned ? 1 : 5;
    this.space = new KrylovSpace(operator, dimension);
    this.product = new JacobianProduct(operator, this.space);
    this.combiner = new Combiner(operator.gpu);
    this.residual = operator.vector('residual');
    this.mass = MassCorrection.for(operator);
    this.kept = operator.vector('kept residual');
    if (preconditioned) {
      this.preconditioner = {
        flow: new ImplicitSmoother(operator, this.residual),
        segregated: new SegregatedRelaxation(operator),
      };
    }
    this.kernels = {
      weights: this.space.kernel('krylov/gmres_weights'),
      update: this.space.kernel('krylov/newton_update'),
    };
  }

  invalidate(cflScale: number): void {
    this.cflScale = cflScale;
    this.isStale = true;
  }

  iterate(equation: Equation | LinearEquation, measured: boolean): Pending<number> | undefined {
    const { operator, space, residual } = this;
    const { state, rate } = equation;
    const isLinear = 'about' in equation;
    const tangent = isLinear ? this.linearResidual(equation) : this.nonlinearResidual(equation);
    if (this.isStale && this.preconditioner) {
      const { flow } = this.preconditioner;
      operator.prepare(tangent.state, tangent.pose);
      flow.factor(flow.linearisation(rate, this.cflScale), tangent.pose);
    }
    this.isStale = false;

    this.precondition(equation);
    space.begin();
    while (space.count <= this.dimension) {
      this.product.ofLatest(tangent, rate, residual);
      this.precondition(equation);
      space.extend();
    }
    space.count--;
    this.kernels.weights([1]);
    space.addWeighted(0);

    const report = measured ? operator.gpu.reserve(operator.columns) : undefined;
    const update = { offset: report?.offset ?? -1, isLimited: Number(!isLinear), entries: state.size / 16 };
    this.kernels.update(operator.extentOfLines(operator.columns), { state, update });
    if (!isLinear) this.mass?.restore(state);
    return report && (() => Math.sqrt(report.values().reduce((sum, line) => sum + line, 0) / operator.cells));
  }

  private nonlinearResidual({ state, anchor, rate, pose }: Equation): Tangent {
    const { kept: spatialResidual, operator } = this;
    operator.residualPerVolume(state, pose, spatialResidual);
    this.combiner.combine(this.residual, state, { keep: 0, towards: [[-rate, anchor]], plus: [[1, spatialResidual]] });
    return { state, pose, spatialResidual };
  }

  /**
   * Updates the residual of a linear equation. It alone takes central differences, since it alone decides the answer.
   * Each cycle adds the product with its own change, which is still in the work vector, because differencing the whole
   * solution anew would stall GMRES at the rounding of that product.
   */
  private linearResidual(equation: LinearEquation): Tangent {
    const { state, anchor, rate, about } = equation;
    const { operator, space, kept, residual } = this;
    if (equation !== this.underWay) {
      this.combiner.combine(kept, state, { keep: 0, plus: [[-rate, anchor]] });
      operator.gpu.copy(space.work, state);
    }
    this.underWay = equation;
    this.product.ofWork({ ...about, spatialResidual: undefined }, rate, residual);
    this.combiner.combine(kept, kept, { plus: [[-1, residual]] });
    operator.gpu.copy(residual, kept);
    return about;
  }

  /** Writes into the work vector the change that would roughly cancel the residual. */
  private precondition({ rate, pose }: Equation): void {
    const { preconditioner, residual, space } = this;
    if (!preconditioner) return this.combiner.combine(space.work, residual, { keep: 0, plus: [[-1 / rate, residual]] });
    preconditioner.flow.solve(residual, space.work);
    preconditioner.segregated.relax(residual, { state: space.work, rate, pose }, this.cflScale, false);
  }
}
