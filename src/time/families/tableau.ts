/** A Runge-Kutta method. Row i of `a` stops at the diagonal; `bHat` weights the embedded method of one order less. */
export interface Tableau {
  a: number[][];
  b: number[];
  bHat?: number[];
}

/** The times of the stages, as shares of the step. */
export function stageTimes({ a }: Tableau): number[] {
  return a.map((row) => row.reduce((sum, entry) => sum + entry, 0));
}

/** A method whose last stage is its result. */
export function stifflyAccurate(a: number[][], bHat: number[]): Tableau {
  return { a, b: a[a.length - 1], bHat };
}

/** How far step times eigenvalue may go along each axis, for waves with the little damping that a flow's have. */
export interface StabilityReach {
  real: number;
  imaginary: number;
}

export interface ExplicitTableau extends Tableau {
  reach: StabilityReach;
}

/**
 * A Rosenbrock method: (I - h gamma_ii J) k_i = h f(y + sum a_ij k_j) + h J sum gamma_ij k_j, over j < i.
 * Without J it is the explicit method that it extends.
 */
export interface RosenbrockTableau extends ExplicitTableau {
  gamma: number[][];
  bHat: number[];
}
