import type { Equation, LineKernel, Operator } from '../flow/operator.ts';
import type { Kernel } from '../gpu/gpu.ts';
import { lineScratch } from './smoothers/implicit.ts';

/** The pseudo-CFL number of the turbulence model's transport equation. */
const transportCfl = 100;
/**
 * The share of the way to its new place that transition moves in one relaxation. A larger share overshoots, because a
 * boundary layer takes many cycles to answer.
 */
const transitionShare = 0.08;

type Relaxed = Pick<Equation, 'state' | 'rate' | 'pose'>;

/** Relaxes what a vector holds besides the flow: the turbulence entries and the free bodies. Both live on the finest level. */
export class SegregatedRelaxation {
  private readonly transport?: { sweeps: LineKernel[]; scratch: GPUBuffer };
  private readonly bodies?: { update: Kernel; count: number };

  constructor(operator: Operator) {
    const { TRANSPORT, FREE } = operator.conditions;
    if (TRANSPORT) {
      const sweeps = [0, 1].map((axis) => operator.lineKernel('turbulence/transport_sweep', axis));
      this.transport = { sweeps, scratch: lineScratch(operator, 8) };
    }
    if (FREE) this.bodies = { update: operator.kernel('body/update'), count: operator.poses!.count };
  }

  /** Adds to `state` the change that would cancel `residual`. If `addsToState` is false, writes the change there instead. */
  relax(residual: GPUBuffer, equation: Relaxed, cflScale: number, addsToState = true): void {
    const { state, rate, pose } = equation;
    this.relaxTurbulence(residual, equation, cflScale, addsToState);
    const relaxation = { rate, addsToState: Number(addsToState) };
    if (rate > 0 && !pose.isHeld) this.bodies?.update([this.bodies.count], { residual, state, relaxation });
  }

  relaxTurbulence(residual: GPUBuffer, { state, rate }: Relaxed, cflScale: number, addsToState = true): void {
    const relaxation = {
      rate,
      inverseCfl: 1 / (cflScale * transportCfl),
      transitionShare: cflScale * transitionShare,
      addsToState: Number(addsToState),
    };
    this.transport?.sweeps.forEach((sweep) => sweep({ residual, state, relaxation, scratch: this.transport!.scratch }));
  }
}
