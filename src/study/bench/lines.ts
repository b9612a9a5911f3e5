// Compares the two line paths on one device.
import { mergeCases } from '../../case/input/merge.ts';
import { prepareProblem } from '../../case/problem.ts';
import type { LinePath } from '../../gpu/gpu.ts';
import { cellCountOf } from '../../grid/blocks.ts';
import { Simulation } from '../../simulation/simulation.ts';
import { benchCase, dispatchesOfStep, secondsForCycle } from './kernels.ts';

export interface LineRow {
  cells: number;
  lines: LinePath;
  /** One two-level cycle. It is absent where the path failed its trial on this device. */
  cycleMs?: number;
  depth?: number;
}

/** The most depth that one dispatch may count for, so that the tiny dispatches of a coarse grid do not dominate. */
const greatestDepth = 200;

/**
 * Takes a step, and gives its depth for each cycle. A dispatch's depth is the fine grid's cells over its invocations,
 * and at least 1. It stands for the work that must be done in turn, however many lanes a GPU has.
 */
export async function depthOfCycle(simulation: Simulation): Promise<number> {
  const cells = cellCountOf(simulation.blocks);
  const dispatches = await dispatchesOfStep(simulation);
  const depths = dispatches.map(([, [x, y = 1]]) => Math.min(Math.max(cells / (x * y), 1), greatestDepth));
  return depths.reduce((sum, depth) => sum + depth) / simulation.sample.cycles;
}

/** Times both paths on a cylinder grid of about this many cells. */
export async function measureLines(device: GPUDevice, cellCount: number): Promise<LineRow[]> {
  const rows: LineRow[] = [];
  for (const lines of ['serial', 'parallel'] as const) {
    // Three cycles a stage are usual, and a set count gives both paths the same work.
    const problem = await prepareProblem(mergeCases(benchCase(cellCount), { solver: { lines, iterations: 3 } }));
    const row = { cells: cellCountOf(problem.blocks), lines };
    const simulation = await Simulation.create(device, problem);
    try {
      if (simulation.lineChoice.lines !== lines) rows.push(row);
      else
        rows.push({
          ...row,
          depth: await depthOfCycle(simulation),
          cycleMs: 1e3 * (await secondsForCycle(simulation)),
        });
    } finally {
      simulation.dispose();
    }
  }
  return rows;
}

export const lineHeadings = ['Cells', 'Lines', 'Cycle, ms', 'Depth of a cycle'];

export function lineCells({ cells, lines, cycleMs, depth }: LineRow): string[] {
  return [String(cells), lines, cycleMs?.toPrecision(3) ?? 'fails here', depth?.toFixed(0) ?? ''];
}
