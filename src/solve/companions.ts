import type { LineKernel, Operator } from '../flow/operator.ts';
import type { Kernel } from '../gpu/gpu.ts';
import { lineScratch } from './implicit.ts';

const transportCfl = 100;

/** Relaxes what a vector holds besides the flow: the turbulence variable and the sprung body. Both live on the finest level. */
export class Companions {
  private readonly transport?: { sweeps: LineKernel[]; scratch: GPUBuffer };
  private readonly spring?: Kernel;

  constructor(operator: Operator) {
    const { TRANSPORT, SPRING } = operator.conditions;
    if (TRANSPORT) {
      const sweeps = [0, 1].map((axis) => operator.lineKernel('solve/transport_sweep', axis));
      this.transport = { sweeps, scratch: lineScratch(operator, 8) };
    }
    if (SPRING) this.spring = operator.kernel('solve/spring_update');
  }

  /** Adds to `state` the change that would cancel `residual`; or, if `state` is no flow, writes the change there. */
  relax(residual: GPUBuffer, state: GPUBuffer, rate: number, cflScale: number, isFlow = true): void {
    const relaxation = { rate, inverseCfl: 1 / (cflScale * transportCfl), isFlow: Number(isFlow) };
    const resources = { residual, state, relaxation, scratch: this.transport?.scratch };
    this.transport?.sweeps.forEach((sweep) => sweep(resources));
    // The steady flow that a run may start from is that past a body that is held.
    if (rate > 0) this.spring?.([1], resources);
  }
}
