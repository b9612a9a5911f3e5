import type { Equation } from '../flow/operator.ts';
import type { Pending } from '../gpu/gpu.ts';

/** Iterates on one `Equation`, entirely on the GPU. */
export interface StageSolver {
  /** Says that the state or the rate has moved on, so that what was linearised must be linearised again. */
  invalidate(cflScale: number): void;
  /** Records one iteration. If `measured`, gives the root mean square of its change, as `Norms` would. */
  iterate(equation: Equation, measured: boolean): Pending<number> | undefined;
  /** Where the solver has coarser levels: starts a steady solution from theirs. */
  startFromCoarse?(equation: Equation): void;
  /** The error that an iteration leaves, over the size of its change: large where convergence is slow. */
  readonly errorPerChange: number;
  /** Residual evaluations on other levels than the finest, in fine-grid equivalents. */
  readonly coarseEvaluations: number;
}
