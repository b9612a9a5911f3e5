import { fiveStages } from '../../analysis/relaxation/multistage.ts';
import type { Equation, LineKernel, Operator } from '../../flow/operator.ts';
import type { Kernel } from '../../gpu/gpu.ts';
import { lineScratch } from './implicit.ts';
import type { Relaxation, Smoother, SmootherFactory } from '../smoother.ts';

/** The pseudo-CFL number of Bijl, Carpenter and Vatsa (2001). With it the smoothing coefficient reaches their 1.5. */
const fullCfl = 7;

/**
 * The smoother of Bijl, Carpenter and Vatsa (2001, equation 8): five explicit stages with local pseudo-steps, implicit
 * residual smoothing and a point-implicit time term.
 */
class Rk5Smoother implements Smoother {
  readonly reportLength: number;
  private readonly begin: Kernel;
  private readonly halves: LineKernel[];
  private readonly work: { initial: GPUBuffer; scratch: GPUBuffer; steps: GPUTexture };
  private readonly damping: GPUBuffer;
  private cfl = fullCfl;

  constructor(
    private readonly operator: Operator,
    private readonly residual: GPUBuffer,
  ) {
    const { gpu, level } = operator;
    const { slots } = operator.atlas;
    this.reportLength = operator.lines[1].count;
    operator.allowBlending();
    this.begin = operator.kernel('multistage/pseudo_step');
    this.halves = [0, 1].map((axis) => operator.lineKernel('multistage/smoothed_stage', axis));
    this.damping = gpu.buffer('blended damping', 16 * slots);
    this.work = {
      initial: gpu.buffer('first stage', 16 * slots),
      scratch: lineScratch(operator, 32),
      steps: gpu.texture('pseudo-steps', [...level.size, 1]),
    };
  }

  invalidate(cflScale: number): void {
    // The step shrinks only with the fourth root: it is short already, and a much shorter one would not smooth the
    // coarse correction.
    this.cfl = fullCfl * cflScale ** 0.25;
  }

  relax(equation: Equation, { report = -1, setsForcing }: Relaxation = {}): void {
    const { operator, residual, work } = this;
    const { state, rate, pose } = equation;
    const { shares, blends } = fiveStages;
    shares.forEach((share, index) => {
      const blend = { buffer: this.damping, share: blends[index] };
      operator.residual(equation, residual, { blend, setsForcing: setsForcing && index === 0 });
      if (index === 0) this.begin(operator.extent, { ...work, state, pose, pace: { cfl: this.cfl } });
      const stage = { share, rate, offset: index === shares.length - 1 ? report : -1 };
      for (const half of this.halves) half({ ...work, residual, state, stage });
    });
  }
}

export const create: SmootherFactory = (operator, residual) => new Rk5Smoother(operator, residual);
