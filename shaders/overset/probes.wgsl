// The primitives at each probe, from the block that has the finest cells there.

import package::flow::gas::{primitiveOf, stream};
import package::overset::donor_search::donorsOf;
import package::overset::interpolate::interpolated;

// The probe's position relative to the pivot is in zw.
@group(0) @binding(0) var<storage, read> probes: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> readings: array<vec4f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= arrayLength(&probes) { return; }
  let flow = interpolated(donorsOf(probes[id.x].zw, -1).stencil, 0);
  readings[id.x] = vec4f(1.0, 0.0, 0.0, stream.pressure) + primitiveOf(flow);
}
