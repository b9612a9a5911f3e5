import type { Equation, Operator } from '../flow/operator.ts';
import type { Kernel } from '../gpu/gpu.ts';
import type { Resources } from '../gpu/recorder.ts';
import type { Coarsening } from '../grid/coarsen.ts';
import { Halo } from '../grid/halo.ts';

/** Moves a problem down to a coarser level, and its correction back up. */
export class Transfer {
  private readonly restriction: Kernel;
  private readonly correction: Kernel;
  private readonly prolongation: Kernel;
  private readonly wholeProlongation?: Kernel;
  private readonly resources: Resources;
  private readonly state: GPUBuffer;
  private readonly anchor: GPUBuffer;

  constructor(
    private readonly fine: Operator,
    private readonly coarse: Operator,
    { iLines, jLines }: Coarsening,
  ) {
    const { gpu, grid } = fine;
    this.restriction = fine.kernel('solve/restrict');
    this.correction = coarse.kernel('solve/correction');
    this.prolongation = fine.kernel('solve/prolong');
    if (fine.conditions.STRONG_SHOCKS) this.wholeProlongation = fine.kernel('solve/prolong', { WHOLE: true });
    this.state = coarse.vector('coarse state');
    this.anchor = coarse.vector('coarse anchor');

    const width = Math.max(grid.ni, grid.nj);
    const parents = new Float32Array(8 * width);
    parents.set(parentsAlong(iLines, new Halo(grid).periodic));
    parents.set(parentsAlong(jLines, false), 4 * width);
    this.resources = {
      coarse: { size: coarse.level.size },
      lines: gpu.buffer('coarse lines', Int32Array.from([...iLines, ...jLines])),
      parents: gpu.texture('parents', [width, 2, 1], parents),
      correction: gpu.texture('correction', [...coarse.level.size, 1]),
      coarseState: this.state,
      coarseAnchor: this.anchor,
      coarseForcing: coarse.forcing,
      coarseEddy: coarse.eddy,
    };
  }

  /** Gives the coarse equation, with the fine residual as its forcing. */
  restrict(equation: Equation): Equation {
    this.restriction(this.coarse.extent, { ...this.resources, ...this.fine.beginResidual(equation) });
    return { ...equation, state: this.state, anchor: this.anchor };
  }

  prolong({ state, pose }: Equation, prolongation = this.prolongation): void {
    this.correction(this.coarse.extent, this.resources);
    prolongation(this.fine.extent, { ...this.resources, state, pose });
  }

  /**
   * As `prolong`, onto the free stream that a run starts from. A correction is otherwise held to a third of the
   * pressure, and a bow shock raises that tenfold.
   */
  prolongStart(equation: Equation): void {
    this.prolong(equation, this.wholeProlongation);
  }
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
