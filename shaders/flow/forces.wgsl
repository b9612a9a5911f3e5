// Reports the body's state, and then each invocation's share of the pressure load and the friction load.
// The host adds up the shares.

import package::flow::geometry::bodyIndex;
import package::flow::wall::loadShare;

struct Request {
  wallCount: u32,
  shares: u32,
  offset: u32,
}

@group(0) @binding(0) var<uniform> request: Request;
@if(SPRING) @group(0) @binding(0) var<storage, read> state: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> report: array<vec4f>;

@compute @workgroup_size(32)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= request.shares { return; }
  let load = loadShare(id.x, request.shares, request.wallCount);
  let start = request.offset / 4u;
  @if(SPRING) if id.x == 0u { report[start] = state[bodyIndex()]; }
  report[start + 1u + 2u * id.x] = load[0];
  report[start + 2u + 2u * id.x] = load[1];
}
