// The flow that a run starts from, before it has met its walls.
import { firstField, givesField } from '../case/first-field.ts';
import { hasKind, isSealed } from '../grid/blocks.ts';
import { inflowSpeed } from '../grid/boundary-values.ts';
import { cellArea } from '../grid/block.ts';
import { distance, type Point } from '../grid/polygon.ts';
import type { Operator } from './operator.ts';
import { streamVelocity } from './physics.ts';

/** Gives the function that fills a state with that flow. Call it inside `Gpu.build`. */
export function initialFlowOf(operator: Operator): (state: GPUBuffer) => void {
  const { gpu, atlas, blocks, physics } = operator;
  const { start, flow } = physics.setup;
  const kernel = operator.kernel('start/uniform_flow', { GIVEN: givesField(start) });
  return (state) => {
    const initial = { velocity: startingVelocity(operator), pressure: 0 };
    if (givesField(start)) {
      const field = firstField(start, flow.mach, blocks, initial.velocity);
      if (isSealed(blocks)) initial.pressure = meanPressure(operator, field);
      gpu.write(state, atlas.scattered(Float32Array.from(field), 4));
    }
    kernel(operator.extent, { state, initial });
    if (physics.freeCount > 0) gpu.write(state, operator.poses!.firstState, state.size - 16 * physics.freeCount);
  };
}

/** A sealed domain starts at rest, and a duct with the velocity that carries its inflow out. Anything else has the stream's. */
function startingVelocity({ blocks, atlas, physics }: Operator): Point {
  if (isSealed(blocks)) return [0, 0];
  if (!hasKind(blocks, 'inflow') || hasKind(blocks, 'farfield')) return streamVelocity(physics.setup);
  const sums = { inflow: 0, length: 0, x: 0, y: 0 };
  for (const face of atlas.halo.boundaryFaces()) {
    const length = distance(...face.ends);
    if (face.boundary.kind === 'inflow') sums.inflow += length * inflowSpeed(face, 0);
    if (face.boundary.kind !== 'outflow') continue;
    sums.length += length;
    sums.x += length * face.normal[0];
    sums.y += length * face.normal[1];
  }
  const scale = sums.length > 0 ? sums.inflow / sums.length ** 2 : 0;
  return [scale * sums.x, scale * sums.y];
}

function meanPressure({ blocks }: Operator, field: number[]): number {
  const areas = blocks.flatMap((block) =>
    Array.from({ length: block.ni * block.nj }, (_, cell) =>
      cellArea(block, cell % block.ni, Math.floor(cell / block.ni)),
    ),
  );
  return (
    areas.reduce((sum, area, cell) => sum + area * field[4 * cell + 3], 0) / areas.reduce((sum, area) => sum + area)
  );
}
