import { reach } from '../../analysis/relaxation/scheme-design.ts';
import type { Equation, LineKernel, Operator } from '../../flow/operator.ts';
import type { Kernel } from '../../gpu/gpu.ts';
import { axes, packSchemes, schemesFor } from './auto-rk/scheme-table.ts';
import type { Relaxation, Smoother, SmootherFactory } from '../smoother.ts';

/**
 * Wong's smoother (2009): multistage relaxation with a block-Jacobi preconditioner, whose coefficients and step each
 * cell takes from a table. Unlike his, the table leaves the dissipation alone, so it cannot change the answer.
 */
class AutoRkSmoother implements Smoother {
  private readonly kernels: Record<'select' | 'invert' | 'stage', Kernel> & { measure: LineKernel };
  private readonly work: Record<'schemes' | 'choices' | 'initial' | 'damping' | 'blended', GPUBuffer> & {
    blocks: GPUTexture;
  };
  private readonly stages: number;
  private pending?: number = 1;
  private cyclesToSelection = 0;
  readonly reportLength: number;

  constructor(
    private readonly operator: Operator,
    private readonly residual: GPUBuffer,
  ) {
    const { gpu, level, conditions, physics } = operator;
    const { slots } = operator.atlas;
    const { solver, space } = physics.setup;
    const schemes = schemesFor(solver.selection, { ...space, level: conditions.COARSE ? 'coarse' : 'fine' });
    this.reportLength = operator.columns;
    this.stages = schemes[0].shares.length;
    operator.allowBlending();
    this.kernels = {
      select: operator.kernel('multistage/select_scheme'),
      invert: operator.kernel('multistage/jacobi_blocks'),
      stage: operator.kernel('multistage/jacobi_stage'),
      measure: operator.columnKernel('solve/change_size'),
    };
    this.work = {
      schemes: gpu.buffer('schemes', packSchemes(schemes)),
      choices: gpu.buffer('chosen schemes', 4 * slots),
      initial: gpu.buffer('first stage', 16 * slots),
      damping: gpu.buffer('damping', 16 * slots),
      blended: gpu.buffer('blended damping', 16 * slots),
      blocks: gpu.texture('Jacobi blocks', [...level.size, 4]),
    };
  }

  invalidate(cflScale: number): void {
    this.pending = cflScale;
    this.cyclesToSelection--;
  }

  relax(equation: Equation, { report = -1, setsForcing }: Relaxation = {}): void {
    const { operator, residual, kernels, work } = this;
    const resources = { ...work, residual, state: equation.state };
    for (let index = 0; index < this.stages; index++) {
      const blend = { buffer: work.damping, share: 1 };
      operator.residual(equation, residual, { blend, setsForcing: setsForcing && index === 0 });
      if (this.pending) this.linearise(equation, this.pending);
      kernels.stage(operator.extent, { ...resources, stage: { index } });
    }
    if (report >= 0) kernels.measure({ ...resources, request: { offset: report } });
  }

  private linearise({ rate, pose }: Equation, cflScale: number): void {
    const { operator, kernels, work } = this;
    const { selection, selectionInterval } = operator.physics.setup.solver;
    // A time step is many cycles, and chooses afresh, so that a restart repeats an unbroken run.
    if (selection === 'local' && (this.cyclesToSelection <= 0 || rate > 0)) {
      kernels.select(operator.extent, { ...work, axes, pose });
      this.cyclesToSelection = selectionInterval;
    }
    kernels.invert(operator.extent, { ...work, pose, pace: { rate, share: cflScale ** 0.25, reach } });
    this.pending = undefined;
  }
}

export const create: SmootherFactory = (operator, residual) => new AutoRkSmoother(operator, residual);
