import type { Equation, Operator } from '../flow/operator.ts';
import type { Kernel } from '../gpu/gpu.ts';
import type { Coarsening } from '../grid/connectivity/coarsen.ts';
import { Halo } from '../grid/connectivity/halo.ts';

/** Moves a problem down to a coarser level, and its correction back up. */
export class Transfer {
  private readonly restriction: Kernel;
  private readonly correction: Kernel;
  private readonly prolongation: Kernel;
  private readonly wholeProlongation?: Kernel;
  private readonly state: GPUBuffer;
  private readonly anchor: GPUBuffer;

  constructor(
    private readonly fine: Operator,
    private readonly coarse: Operator,
    { iLines, jLines }: Coarsening,
  ) {
    const { gpu, grid } = fine;
    this.state = coarse.vector('coarse state');
    this.anchor = coarse.vector('coarse anchor');

    const table = (label: string, alongI: number[], alongJ: number[]) => {
      const floats = Math.max(alongI.length, alongJ.length);
      const texels = new Float32Array(2 * floats);
      texels.set(alongI);
      texels.set(alongJ, floats);
      return gpu.texture(label, [floats / 4, 2, 1], texels);
    };
    const resources = {
      coarse: { size: coarse.level.size },
      children: table('children', childrenAlong(iLines), childrenAlong(jLines)),
      parents: table('parents', parentsAlong(iLines, new Halo(grid).periodic), parentsAlong(jLines, false)),
      correction: gpu.texture('correction', [...coarse.level.size, 1]),
      coarseState: this.state,
      coarseAnchor: this.anchor,
      coarseForcing: coarse.forcing,
      coarseEddy: coarse.eddy,
    };
    this.restriction = fine.kernel('solve/restrict', {}, resources);
    this.correction = coarse.kernel('solve/correction', {}, resources);
    this.prolongation = fine.kernel('solve/prolong', {}, resources);
    if (fine.conditions.STRONG_SHOCKS)
      this.wholeProlongation = fine.kernel('solve/prolong', { WHOLE: true }, resources);
  }

  /** Gives the coarse equation, with the fine residual as its forcing. It overwrites `residual`. */
  restrict(equation: Equation, residual: GPUBuffer): Equation {
    this.fine.flowResidual(equation, residual);
    this.restriction(this.coarse.extent, { residual, state: equation.state });
    return { ...equation, state: this.state, anchor: this.anchor };
  }

  prolong({ state, pose }: Equation, prolongation = this.prolongation): void {
    this.correction(this.coarse.extent, {});
    prolongation(this.fine.extent, { state, pose });
  }

  /**
   * As `prolong`, onto the free stream that a run starts from. A correction is otherwise held to a third of the
   * pressure, and a bow shock raises that tenfold.
   */
  prolongStart(equation: Equation): void {
    this.prolong(equation, this.wholeProlongation);
  }
}

/** For each coarse cell: its first fine cell, the one after its last, and two spares. */
function childrenAlong(lines: number[]): number[] {
  return lines.slice(1).flatMap((end, cell) => [lines[cell], end, 0, 0]);
}

/** For each fine cell: the coarse cell that holds it, the next nearest, that one's weight, and a spare. */
function parentsAlong(lines: number[], periodic: boolean): number[] {
  const count = lines.length - 1;
  const widthOf = (cell: number) => lines[cell + 1] - lines[cell];
  return lines.slice(0, -1).flatMap((_, parent) =>
    Array.from({ length: widthOf(parent) }, (_, child) => {
      const offset = child + 0.5 - 0.5 * widthOf(parent);
      const beyond = parent + Math.sign(offset);
      const neighbour = periodic ? (beyond + count) % count : Math.min(Math.max(beyond, 0), count - 1);
      return [parent, neighbour, (2 * Math.abs(offset)) / (widthOf(parent) + widthOf(neighbour)), 0];
    }).flat(),
  );
}
