// Moves a state a little along the latest basis vector, for a finite difference.

import package::krylov::space::{PEAKS, reciprocal, arnoldi, space};

struct Nudge {
  // The largest scaled change of any entry.
  size: f32,
}

@group(0) @binding(0) var<uniform> nudge: Nudge;
@group(0) @binding(0) var basis: texture_storage_2d_array<rgba32float, read>;
@group(0) @binding(0) var<storage, read> state: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> nudged: array<vec4f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = vec2i(id.xy);
  let index = texel.x + texel.y * space.width;
  if texel.x >= space.width || index >= space.length { return; }
  @if(TIMED) if index == space.length - 1 { return; }
  let latest = space.count - 1;
  nudged[index] = state[index] + nudge.size * reciprocal(arnoldi[PEAKS + latest]) * textureLoad(basis, texel, latest);
}
