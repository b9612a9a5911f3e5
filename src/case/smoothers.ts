// The table of smoothers. Each has a file of its name in src/solve/smoothers/, which says how it relaxes.

/** What the defaults and the multigrid cycle must know of a smoother. */
export interface SmootherTraits {
  /** Whether it takes explicit stages. Such a smoother needs more levels, a W-cycle and many more cycles. */
  isMultistage: boolean;
  /** Its default `solver.coarsening`. */
  coarsening: 'full' | 'directional';
  /** The ratio of the error that a cycle leaves to the size of its change. It is large where convergence is slow. */
  errorPerChange: number;
}

export const smootherTraits = {
  implicit: { isMultistage: false, coarsening: 'full', errorPerChange: 1 },
  rk5: { isMultistage: true, coarsening: 'full', errorPerChange: 3 },
  'auto-rk': { isMultistage: true, coarsening: 'directional', errorPerChange: 3 },
} satisfies Record<string, SmootherTraits>;

export const smootherNames = Object.keys(smootherTraits) as (keyof typeof smootherTraits)[];
