// What a coarse level's solution has changed, in primitives, for `prolong` to interpolate. `level` is the coarse level.
// The first layer of ghosts is filled too, with the change of the cell that each is made from.

import package::flow::gas::primitiveOf;
import package::flow::geometry::{level, originOf};
import package::gpu::vector::Vector;

@group(0) @binding(0) var<storage, read> coarseState: Vector;
@group(0) @binding(0) var<storage, read> coarseAnchor: Vector;
@group(0) @binding(0) var correction: texture_storage_2d_array<rgba32float, write>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy) - 1;
  if any(cell > level.size) { return; }
  let slot = originOf(cell).slot;
  textureStore(correction, id.xy, 0, primitiveOf(coarseState[slot]) - primitiveOf(coarseAnchor[slot]));
}
