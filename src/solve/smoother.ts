import type { Equation, Operator } from '../flow/operator.ts';

/** What one relaxation is asked to do besides. */
export interface Relaxation {
  /** Where in the report to write sums of the `squaredSize` of the change. Without it, nothing is reported. */
  report?: number;
  /** Whether its first residual is to set the level's forcing. It is so for the first relaxation after a restriction. */
  setsForcing?: boolean;
}

/** Relaxation on one grid level. */
export interface Smoother {
  /**
   * Says that whatever was worked out from an earlier state or rate is out of date. `cflScale` scales the pseudo-steps
   * from here on: 1 suits a state near the solution, and less one that is far from it.
   */
  invalidate(cflScale: number): void;
  /**
   * Moves the equation's state towards its solution, and leaves the last residual's turbulence and body entries in
   * `residual`.
   */
  relax(equation: Equation, relaxation?: Relaxation): void;
  /** As `relax`, for a smoother that can start from a residual that is already known. */
  relaxKnown?(equation: Equation, residual: GPUBuffer, report?: number): void;
  /** How many sums it reports. */
  readonly reportLength: number;
}

/** Makes a smoother from the level's operator, a vector for residuals, and whether no level lies below. */
export type SmootherFactory = (operator: Operator, residual: GPUBuffer, isCoarsest: boolean) => Smoother;
