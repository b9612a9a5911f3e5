// The product -(J + rate) v for the latest basis vector v, where J is the Jacobian of the spatial residual R / V. J v is a
// finite difference of the spatial residuals at two states that perturb.wgsl has moved along v. RESCALED scales it back from v to
// the vector that the basis started from.

import package::krylov::space::{PEAKS, START_NORM, arnoldi, space};

struct Difference {
  // The distance between the two states, as the largest scaled change of any entry.
  span: f32,
  rate: f32,
}

@group(0) @binding(0) var<uniform> difference: Difference;
@group(0) @binding(0) var basis: texture_storage_2d_array<rgba32float, read>;
@group(0) @binding(0) var<storage, read> ahead: array<vec4f>;
@group(0) @binding(0) var<storage, read> behind: array<vec4f>;
// How the spatial residual changes with time alone.
@if(TIMED) @group(0) @binding(0) var<storage, read> drift: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> product: array<vec4f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = vec2i(id.xy);
  let index = texel.x + texel.y * space.width;
  if texel.x >= space.width || index >= space.length { return; }
  let latest = space.count - 1;
  @if(TIMED) let clock = space.length - 1;
  @if(TIMED) if index == clock {
    product[index] = vec4f();
    return;
  }
  var change = (ahead[index] - behind[index]) * (arnoldi[PEAKS + latest] / difference.span)
    + difference.rate * textureLoad(basis, texel, latest);
  @if(TIMED) { change += textureLoad(basis, vec2i(clock % space.width, clock / space.width), latest).x * drift[index]; }
  @if(RESCALED) { change *= arnoldi[START_NORM]; }
  product[index] = -change;
}
