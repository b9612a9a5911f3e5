import type { Equation, Operator } from '../flow/operator.ts';
import type { Kernel } from '../gpu/gpu.ts';
import type { KeptLines } from '../grid/connectivity/coarsen.ts';
import { hasKind } from '../grid/blocks.ts';

/** Moves a problem down to a coarser level, and its correction back up. */
export class Transfer {
  private readonly restriction: Kernel;
  private readonly correction: Kernel;
  private readonly prolongation: Kernel;
  private readonly unlimitedProlongation?: Kernel;
  private readonly state: GPUBuffer;
  private readonly anchor: GPUBuffer;

  constructor(
    private readonly fine: Operator,
    private readonly coarse: Operator,
    lines: KeptLines[],
  ) {
    const { gpu } = fine;
    this.state = coarse.vector('coarse state');
    this.anchor = coarse.vector('coarse anchor');

    const resources = {
      coarse: { size: coarse.level.size },
      children: childrenTable(fine, coarse, lines),
      parents: parentsTable(fine, coarse, lines),
      correction: gpu.texture('correction', [...this.sizeWithGhosts, 1]),
      coarseState: this.state,
      coarseAnchor: this.anchor,
      coarseForcing: coarse.forcing,
      coarseEddy: coarse.eddy,
    };
    this.restriction = fine.kernel('solve/restrict', {}, resources);
    this.correction = coarse.kernel('solve/correction', {}, resources);
    this.prolongation = fine.kernel('solve/prolong', {}, resources);
    if (fine.conditions.STRONG_SHOCKS)
      this.unlimitedProlongation = fine.kernel('solve/prolong', { UNLIMITED: true }, resources);
  }

  /** The size of the coarse level with one layer of ghosts. */
  private get sizeWithGhosts(): [number, number] {
    return [this.coarse.level.size[0] + 2, this.coarse.level.size[1] + 2];
  }

  /** Gives the coarse equation, with the fine residual as its forcing. It overwrites `residual`. */
  restrict(equation: Equation, residual: GPUBuffer): Equation {
    this.fine.flowResidual(equation, residual);
    this.restriction(this.coarse.extent, { residual });
    this.coarse.place(this.state, equation.pose);
    return { ...equation, state: this.state, anchor: this.anchor };
  }

  /** Adds the coarse level's correction to the fine state. */
  prolong({ state, pose }: Equation, prolongation = this.prolongation): void {
    this.correction(this.sizeWithGhosts, {});
    prolongation(this.fine.extent, { state, pose });
  }

  /**
   * As `prolong`, but with no limit on the correction, for the free stream that a run starts from. The usual limit is a
   * third of the pressure, and a bow shock raises the pressure tenfold.
   */
  prolongStart(equation: Equation): void {
    this.prolong(equation, this.unlimitedProlongation);
  }
}

/** The range of fine cells in each coarse cell: the `children` of shaders/solve/restrict.wgsl. */
function childrenTable(fine: Operator, { gpu, atlas }: Operator, lines: KeptLines[]): GPUTexture {
  const texels = new Float32Array(4 * atlas.slots);
  lines.forEach(([iLines, jLines], block) => {
    const [left, bottom] = fine.atlas.place(block, [0, 0]);
    for (let j = 0; j + 1 < jLines.length; j++) {
      for (let i = 0; i + 1 < iLines.length; i++) {
        const range = [left + iLines[i], bottom + jLines[j], left + iLines[i + 1], bottom + jLines[j + 1]];
        texels.set(range, 4 * atlas.slotOf(block, i, j));
      }
    }
  });
  return gpu.texture('children', [...atlas.size, 1], texels);
}

/** The coarse cells that each fine cell is interpolated from: the `parents` of shaders/solve/prolong.wgsl. */
function parentsTable({ gpu, atlas }: Operator, coarse: Operator, lines: KeptLines[]): GPUTexture {
  const width = Math.max(...atlas.size);
  const texels = new Float32Array(4 * width * 2 * lines.length);
  lines.forEach((kept, block) => {
    const [fineCorner, coarseCorner] = [atlas, coarse.atlas].map((level) => level.place(block, [0, 0]));
    for (const axis of [0, 1]) {
      // A plain grid interpolates past its edges only at the seam of an O-grid.
      const reachesGhosts = !atlas.isPlain || (axis === 0 && hasKind(atlas.blocks, 'periodic'));
      const entries = parentsAlong(kept[axis], coarseCorner[axis], reachesGhosts);
      texels.set(entries, 4 * ((2 * block + axis) * width + fineCorner[axis]));
    }
  });
  return gpu.texture('parents', [width, 2 * lines.length, 1], texels);
}

/** The entries of one row of `parents`, for a block whose first coarse cell is at `corner`. */
function parentsAlong(lines: number[], corner: number, reachesGhosts: boolean): number[] {
  const count = lines.length - 1;
  const widthOf = (cell: number) => lines[cell + 1] - lines[cell];
  return lines.slice(0, -1).flatMap((_, parent) =>
    Array.from({ length: widthOf(parent) }, (_, child) => {
      const offset = child + 0.5 - 0.5 * widthOf(parent);
      const beyond = parent + Math.sign(offset);
      const within = Math.min(Math.max(beyond, 0), count - 1);
      const weight = (2 * Math.abs(offset)) / (widthOf(parent) + widthOf(within));
      return [corner + parent, corner + (reachesGhosts ? beyond : within), weight, beyond - within];
    }).flat(),
  );
}
