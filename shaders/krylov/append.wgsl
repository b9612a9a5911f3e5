// Ends a step of the Arnoldi process: scales the work vector to unit norm, and makes it the next basis vector. Its norm
// goes below the diagonal of the Hessenberg matrix.

import package::krylov::space::{LATEST_PEAK, PEAKS, PRODUCTS, ROW, START_NORM, reciprocal, arnoldi, space};

@group(0) @binding(0) var basis: texture_storage_2d_array<rgba32float, write>;
@group(0) @binding(0) var<storage, read> work: array<vec4f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = vec2i(id.xy);
  let index = texel.x + texel.y * space.width;
  if texel.x >= space.width || index >= space.length { return; }
  // The latest projection came before the basis was subtracted, so the squared norm now is |w|^2 - sum of (w . v_k)^2.
  var squared = arnoldi[PRODUCTS + space.count];
  for (var vector = 0; vector < space.count; vector++) {
    squared -= arnoldi[PRODUCTS + vector] * arnoldi[PRODUCTS + vector];
  }
  let norm = sqrt(max(squared, 0.0));
  textureStore(basis, texel, space.count, reciprocal(norm) * work[index]);
  if index > 0 { return; }
  arnoldi[select((space.count - 1) * ROW + space.count, START_NORM, space.count == 0)] = norm;
  arnoldi[PEAKS + space.count] = reciprocal(norm) * arnoldi[LATEST_PEAK];
}
