// What a coarse level's solution has changed, in primitives, for `prolong` to interpolate. `level` is the coarse level.

import package::flow::gas::primitiveOf;
import package::flow::geometry::{indexOf, isInside};
import package::gpu::vector::Vector;

@group(0) @binding(0) var<storage, read> coarseState: Vector;
@group(0) @binding(0) var<storage, read> coarseAnchor: Vector;
@group(0) @binding(0) var correction: texture_storage_2d_array<rgba32float, write>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if !isInside(cell) { return; }
  textureStore(correction, cell, 0, primitiveOf(coarseState[indexOf(cell)]) - primitiveOf(coarseAnchor[indexOf(cell)]));
}
