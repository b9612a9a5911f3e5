// work = keep * work + sign * the basis vectors weighted by a row of `arnoldi`.

import package::krylov::space::{PRODUCTS, WEIGHTS, arnoldi, space};

struct Summing {
  keep: f32,
  // 1 to subtract the latest projection on the basis, and 0 to add the basis times its WEIGHTS.
  removes: u32,
}

@group(0) @binding(0) var<uniform> summing: Summing;
@group(0) @binding(0) var basis: texture_storage_2d_array<rgba32float, read>;
@group(0) @binding(0) var<storage, read_write> work: array<vec4f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = vec2i(id.xy);
  let index = texel.x + texel.y * space.width;
  if texel.x >= space.width || index >= space.length { return; }
  let removes = summing.removes == 1u;
  var total = vec4f();
  for (var vector = 0; vector < space.count; vector++) {
    total += arnoldi[select(WEIGHTS, PRODUCTS, removes) + vector] * textureLoad(basis, texel, vector);
  }
  work[index] = summing.keep * work[index] + select(total, -total, removes);
}
