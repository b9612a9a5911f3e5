import type { Operator } from '../../flow/operator.ts';
import type { Pose } from '../../flow/physics.ts';
import type { KrylovSpace } from './krylov-space.ts';

/**
 * The size of the perturbation: the largest change of any cell, in free-stream speeds. At these sizes the errors of
 * truncation and of f32 rounding are about equal.
 */
const perturbations = { oneSided: 2e-3, central: 1e-2 };

/** The point at which the spatial residual, R(w) / V, is linearised. */
export interface Tangent {
  state: GPUBuffer;
  pose: Pose;
  /** The spatial residual there. If it is given, products are one-sided, at half the cost and with about a digit less. */
  spatialResidual?: GPUBuffer;
  /** The spatial residual's rate of change with time alone. A space whose vectors have a time entry needs it. */
  timeDerivative?: GPUBuffer;
}

/**
 * The Jacobian J of the spatial residual f times a vector, by finite differences (Knoll and Keyes 2004), with no stored matrix:
 * J v = (f(w + e v) - f(w)) / e, or, with a central difference, (f(w + e v) - f(w - e v)) / (2 e).
 */
export class JacobianProduct {
  private readonly nudged: GPUBuffer;
  private readonly spatialResiduals: GPUBuffer[];
  private readonly kernels;

  constructor(
    private readonly operator: Operator,
    private readonly space: KrylovSpace,
  ) {
    this.nudged = operator.vector('nudged state');
    this.spatialResiduals = [operator.vector('spatial residual ahead'), operator.vector('spatial residual behind')];
    this.kernels = {
      perturb: space.kernel('krylov/perturb'),
      latest: space.kernel('krylov/difference'),
      rescaled: space.kernel('krylov/difference', { RESCALED: true }),
    };
  }

  /** product = -(Jacobian + rate) times the latest basis vector. */
  ofLatest(tangent: Tangent, rate: number, product: GPUBuffer): void {
    this.kernels.latest(this.space.extent, { ...this.perturbedResiduals(tangent, rate), product });
  }

  /** product = -(Jacobian + rate) times the work vector. The basis is lost. */
  ofWork(tangent: Tangent, rate: number, product: GPUBuffer): void {
    this.space.begin();
    this.kernels.rescaled(this.space.extent, { ...this.perturbedResiduals(tangent, rate), product });
  }

  /** Evaluates the spatial residual at the perturbed states, and gives the resources of the kernel that takes the difference. */
  private perturbedResiduals({ state, pose, spatialResidual, timeDerivative }: Tangent, rate: number) {
    const { nudged, spatialResiduals } = this;
    const size = spatialResidual ? perturbations.oneSided : perturbations.central;
    (spatialResidual ? [size] : [size, -size]).forEach((size, side) => {
      this.kernels.perturb(this.space.extent, { state, nudged, nudge: { size } });
      this.operator.residualPerVolume(nudged, pose, spatialResiduals[side]);
    });
    return {
      drift: timeDerivative,
      ahead: spatialResiduals[0],
      behind: spatialResidual ?? spatialResiduals[1],
      difference: { span: spatialResidual ? size : 2 * size, rate },
    };
  }
}
