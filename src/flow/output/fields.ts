import type { Kernel } from '../../gpu/gpu.ts';
import { pointAt } from '../../grid/block.ts';
import type { BlockFields } from '../../base/results.ts';
import type { BodyFrame } from '../bodies/frame.ts';
import type { Operator } from '../operator.ts';
import type { Pose } from '../physics.ts';

/** The quantities that users read, for each cell: at one instant, or as a running mean. */
export class Fields {
  /** Eight floats for each cell, laid out as in shaders/output/fields.wgsl. */
  readonly buffer: GPUBuffer;
  private readonly kernel: Kernel;

  constructor(private readonly operator: Operator) {
    this.kernel = operator.kernel('output/fields');
    this.buffer = operator.gpu.buffer('fields', 32 * operator.atlas.slots);
  }

  /** Mixes the fields of a state into the buffer. A weight of 1 replaces what was there. */
  mixIn(state: GPUBuffer, pose: Pose, weight = 1): void {
    this.operator.prepare(state, pose);
    this.kernel(this.operator.extent, { pose, fields: this.buffer, mixing: { weight } });
  }

  async read(frames: BodyFrame[]): Promise<BlockFields[]> {
    const { gpu, atlas, conditions, physics } = this.operator;
    const values = await gpu.download(this.buffer);
    return atlas.blocks.map((grid, block) => {
      const { ni, nj } = grid;
      const slots = Array.from({ length: ni * nj }, (_, cell) => atlas.slotOf(block, cell % ni, Math.floor(cell / ni)));
      const column = (at: number) => Float32Array.from(slots, (slot) => values[8 * slot + at]);
      const [x, y] = [grid.x.slice(), grid.y.slice()];
      for (let index = 0; physics.gridMoves && index < x.length; index++) {
        [x[index], y[index]] = frames[block].toFixed(pointAt(grid, index, 0));
      }
      const [density, velocityX, velocityY, pressure, mach, vorticity] = [0, 1, 2, 3, 4, 5].map(column);
      const fields = { ni, nj, x, y, density, velocityX, velocityY, pressure, mach, vorticity };
      return {
        ...fields,
        ...(conditions.TURBULENT && { eddyViscosity: column(6) }),
        ...(conditions.OVERSET && {
          name: physics.setup.bodies![block - 1]?.name ?? 'background',
          covered: Uint8Array.from(column(7), Math.round),
        }),
      };
    });
  }
}
