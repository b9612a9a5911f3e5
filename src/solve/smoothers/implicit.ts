import type { Equation, LineKernel, Operator } from '../../flow/operator.ts';
import type { Pose } from '../../flow/physics.ts';
import type { Relaxation, Smoother, SmootherFactory } from '../smoother.ts';

/** The `Linearisation` of shaders/solve/factor.wgsl. */
export type Linearisation = {
  rate: number;
  inverseCfl: number;
  shockCaution: number;
  dissipation: number;
  floors: [number, number];
  softening: number;
};

/**
 * The pseudo-CFL number and the softening of each kind of level, both on the time that sound takes to cross a cell the
 * long way. A level with another below it need only damp short waves, which small steps do best. The coarsest must
 * reach the long ones, and an only level must do both. A strong shock, or a turbulent layer that separates, needs the
 * short steps given here: with longer ones it swings to and fro between cycles. The values are our own.
 */
const tunings = {
  upper: { cfl: 12, softening: 1.3 },
  coarsest: { cfl: 50, softening: 0.1 },
  only: { cfl: 200, softening: 0.4 },
  upperTurbulent: { cfl: 3, softening: 1 },
  coarsestTurbulent: { cfl: 10, softening: 0.1 },
  steady: { cfl: 6, softening: 0.5 },
  steadyShocks: { cfl: 3, softening: 0.5 },
};

/** Holds the pseudo-CFL number near 3 where the pressure jumps by a third over two cells. */
const shockCaution = 3;
/** The least wave speed that the factors give to shear waves, as a share of the fastest. */
const usualFloor = 0.05;

/** Makes a buffer with room for one vector along the lines of either axis, overlaps included. */
export function lineScratch({ gpu, lines }: Operator, bytesPerCell: number): GPUBuffer {
  return gpu.buffer('line scratch', bytesPerCell * Math.max(...lines.map(({ room }) => room[0] * room[1])));
}

/**
 * Block alternating-direction relaxation (Beam and Warming 1978): (D + Aj) D^-1 (D + Ai) dw = -r, with 4x4
 * block-tridiagonal Aj and Ai. The stiff wall-normal direction goes first, so that the other never sees its large
 * residuals. The factors are kept until they are invalidated, so a relaxation only substitutes.
 */
export class ImplicitSmoother implements Smoother {
  readonly reportLength: number;
  private readonly axes: Record<'factor' | 'sweep', LineKernel>[];
  /** The `cflScale` to factor with at the next relaxation. It is unset while the factors are up to date. */
  private pendingCflScale?: number = 1;

  constructor(
    private readonly operator: Operator,
    private readonly residual: GPUBuffer,
    private readonly isCoarsest = true,
  ) {
    const { gpu, level, lines } = operator;
    const [alongI, alongJ] = lines.map(({ room }) => room);
    const isParallel = gpu.lines === 'parallel';
    const scratch = isParallel
      ? lineScratch(operator, 16)
      : gpu.texture('line scratch', [Math.max(alongI[0], alongJ[1]), Math.max(alongI[1], alongJ[0]), 4], undefined, 1);
    const intermediate = gpu.texture('intermediate', [...level.size, 1]);
    this.reportLength = lines[0].count;
    this.axes = [1, 0].map((axis) => {
      const [length, rows] = lines[axis].room;
      const layout = isParallel ? ([length, rows] as const) : ([rows, length] as const);
      const factors = gpu.texture('line factors', [...layout, 12]);
      return {
        factor: operator.lineKernel('solve/factor', axis, { factors }),
        sweep: operator.lineKernel('solve/sweep', axis, { factors, scratch, intermediate }),
      };
    });
  }

  invalidate(cflScale: number): void {
    this.pendingCflScale = cflScale;
  }

  relax(equation: Equation, { report = -1, setsForcing }: Relaxation = {}): void {
    this.operator.residual(equation, this.residual, { setsForcing });
    if (this.pendingCflScale) this.factor(this.linearisation(equation.rate, this.pendingCflScale), equation.pose);
    this.sweep(this.residual, equation.state, { offset: report, addsToState: 1 });
  }

  relaxKnown(equation: Equation, residual: GPUBuffer, report = -1): void {
    if (this.pendingCflScale) {
      this.operator.prepare(equation.state, equation.pose);
      this.factor(this.linearisation(equation.rate, this.pendingCflScale), equation.pose);
    }
    this.sweep(residual, equation.state, { offset: report, addsToState: 1 });
  }

  /** Linearises about the state that the operator last prepared. */
  factor(linearisation: Linearisation, pose: Pose): void {
    for (const { factor } of this.axes) factor({ linearisation, pose });
    this.pendingCflScale = undefined;
  }

  /** Writes the change that would cancel a residual into the flow entries of `change`. */
  solve(residual: GPUBuffer, change: GPUBuffer): void {
    this.sweep(residual, change, { offset: -1, addsToState: 0 });
  }

  /** The settings that this level factors with. */
  linearisation(rate: number, cflScale: number): Linearisation {
    const { COARSE, STRONG_SHOCKS, TRANSITION, TURBULENT } = this.operator.conditions;
    const [upper, coarsest] = TURBULENT
      ? (['upperTurbulent', 'coarsestTurbulent'] as const)
      : (['upper', 'coarsest'] as const);
    const role = !this.isCoarsest ? upper : COARSE ? coarsest : 'only';
    const { cfl, softening } = tunings[rate > 0 ? role : STRONG_SHOCKS ? 'steadyShocks' : 'steady'];
    const shared = { rate, softening, inverseCfl: 1 / (cflScale * cfl), shockCaution: shockCaution / cflScale };
    // A coarse level's own dissipation is this second difference.
    if (COARSE) return { ...shared, dissipation: 0.25, floors: [0.3, 0.1] };
    // The shortest wave of the fourth difference needs 4 k4; the rest is margin for the factorisation's error.
    const dissipation = Math.max(0.15, 4 * this.operator.physics.setup.space.k4);
    // A turbulent flow gets a lower floor on shear waves, since the floor acts as a viscosity that slows the iteration
    // in a thin layer. Shorter pseudo-steps are a sign of a rough flow, so they raise it back towards the usual one.
    const lowest = TRANSITION ? 0.012 : TURBULENT ? 0.025 : usualFloor;
    return { ...shared, dissipation, floors: [0.3, Math.min(lowest / cflScale, usualFloor)] };
  }

  private sweep(residual: GPUBuffer, state: GPUBuffer, update: { offset: number; addsToState: number }): void {
    for (const { sweep } of this.axes) sweep({ residual, state, update });
  }
}

export const create: SmootherFactory = (operator, residual, isCoarsest) =>
  new ImplicitSmoother(operator, residual, isCoarsest);
