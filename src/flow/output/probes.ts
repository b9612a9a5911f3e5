import type { Kernel } from '../../gpu/gpu.ts';
import type { Atlas } from '../../grid/connectivity/atlas.ts';
import type { Point } from '../../grid/polygon.ts';
import type { CellIndex } from '../../grid/connectivity/halo.ts';
import { cellCentre } from '../../grid/block.ts';
import { limits } from '../../base/limits.ts';
import type { ProbeReading } from '../../base/results.ts';
import type { BodyFrame } from '../bodies/frame.ts';
import type { Operator } from '../operator.ts';
import type { Pose } from '../physics.ts';
import type { locatorOf } from '../../grid/locate.ts';

/** Reads the flow at points in the fixed axes. A point outside the grid reads as the grid's nearest edge. */
export class Probes {
  private readonly kernel: Kernel;
  private readonly probes: GPUBuffer;
  private readonly readings: GPUBuffer;
  private readonly located: { point: Point; cell: CellIndex }[] = [];
  private locators?: ReturnType<typeof locatorOf>[];

  constructor(private readonly operator: Operator) {
    this.kernel = operator.kernel(operator.conditions.OVERSET ? 'overset/probes' : 'output/probes');
    this.probes = operator.gpu.buffer('probes', 16 * limits.probes);
    this.readings = operator.gpu.buffer('probe readings', 16 * limits.probes);
  }

  async read(state: GPUBuffer, pose: Pose, frame: BodyFrame, points: Point[]): Promise<ProbeReading[]> {
    const { gpu, atlas, conditions } = this.operator;
    // The search is loaded only now, so that the page's first download does without it.
    if (!conditions.OVERSET) this.locators ??= atlas.blocks.map((await import('../../grid/locate.ts')).locatorOf);
    const entries = points.flatMap((fixed, index) => {
      const offset = [fixed[0] - frame.origin[0], fixed[1] - frame.origin[1]];
      // The GPU finds a point on an overset grid by itself.
      if (conditions.OVERSET) return [0, 0, ...offset];
      const point = frame.toBody(fixed);
      if (`${this.located[index]?.point}` !== `${point}`) this.located[index] = { point, cell: this.cellAt(point) };
      return [...this.located[index].cell, ...offset];
    });
    gpu.write(this.probes, Float32Array.from(entries));
    this.operator.prepare(state, pose);
    this.kernel([points.length], { state, probes: this.probes, readings: this.readings, pose });
    const values = await gpu.download(this.readings);
    return points.map((_, index) => {
      const [density, velocityX, velocityY, pressure] = values.subarray(4 * index);
      return { density, velocityX, velocityY, pressure };
    });
  }

  /** The cell that holds the point, or failing that the nearest. Among thin cells the two can be far apart. */
  private cellAt(point: Point): CellIndex {
    const { atlas } = this.operator;
    for (const [block, locate] of this.locators!.entries()) {
      const { cell, isInside } = locate(point);
      if (isInside) return atlas.place(block, cell);
    }
    return nearestCell(atlas, point);
  }
}

/** The cell whose centre is nearest to a point. */
function nearestCell(atlas: Atlas, [x, y]: Point): CellIndex {
  let [nearest, least]: [CellIndex, number] = [[0, 0], Infinity];
  for (const [blockIndex, block] of atlas.blocks.entries()) {
    for (let j = 0; j < block.nj; j++) {
      for (let i = 0; i < block.ni; i++) {
        const centre = cellCentre(block, i, j);
        const distance = (centre[0] - x) ** 2 + (centre[1] - y) ** 2;
        if (distance < least) [nearest, least] = [atlas.place(blockIndex, [i, j]), distance];
      }
    }
  }
  return nearest;
}
