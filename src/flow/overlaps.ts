import type { Pending } from '../gpu/gpu.ts';
import { cellCentre } from '../grid/block.ts';
import type { Point } from '../grid/polygon.ts';
import type { LineKernel, Operator } from './operator.ts';
import type { Pose } from './physics.ts';

/** How well the interpolation between the blocks of an overset grid is doing. */
export interface OverlapReport {
  /** The mass that the interpolation makes in unit time, over rho U L. */
  massDefect: number;
  /** The number of solved cells that read an orphan, which is a cell with no donors. */
  orphans: number;
  /**
   * Whether any of them shares a face with its orphan. Otherwise only the dissipation and the cross derivatives read
   * it.
   */
  isSevere: boolean;
  /** One of those solved cells, if there are any: its block, and its centre in that block's own axes. */
  orphan?: { block: number; centre: Point };
}

/** A step has moved the bodies to where their grids no longer overlap. `Simulation` puts that in the user's words. */
export class NoDonorsError extends Error {
  constructor(
    readonly census: OverlapReport,
    readonly time: number,
  ) {
    super('Some cells have no donors.');
  }
}

/** Checks how well the blocks of an overset grid exchange their flow. */
export class Overlaps {
  private readonly kernel: LineKernel;

  constructor(private readonly operator: Operator) {
    this.kernel = operator.columnKernel('overset/census');
  }

  /** Takes the census of the state that was last prepared. */
  census(pose: Pose): Pending<OverlapReport> {
    const { gpu, columns, atlas } = this.operator;
    const { offset, values } = gpu.reserve(4 * columns);
    this.kernel({ pose, request: { offset } });
    return () => {
      const lines = values();
      let [lost, orphans, meeting, slot] = [0, 0, 0, -1];
      for (let at = 0; at < lines.length; at += 4) {
        lost += lines[at];
        orphans += lines[at + 1];
        meeting += lines[at + 2];
        slot = Math.max(slot, lines[at + 3] - 1);
      }
      const counts = { massDefect: -lost, orphans, isSevere: meeting > 0 };
      if (orphans === 0) return counts;
      const { block, cell } = atlas.cellIn(slot);
      return { ...counts, orphan: { block, centre: cellCentre(atlas.blocks[block], ...cell) } };
    };
  }
}
