// The body's part of a stage residual.

import package::flow::gas::stream;
import package::flow::geometry::bodyIndex;
import package::flow::spring::spring;
import package::flow::wall::loadShare;

struct Terms {
  rate: f32,
}

@group(0) @binding(0) var<uniform> terms: Terms;
@group(0) @binding(0) var<storage, read> state: array<vec4f>;
@group(0) @binding(0) var<storage, read> anchor: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> residual: array<vec4f>;

const SHARES = 32;
var<workgroup> forces: array<vec2f, SHARES>;

@compute @workgroup_size(SHARES)
fn main(@builtin(local_invocation_index) invocation: u32) {
  let load = loadShare(invocation, u32(SHARES), spring.wallCount);
  forces[invocation] = load[0].xy + load[1].xy;
  workgroupBarrier();
  if invocation > 0u { return; }
  var force = vec2f();
  for (var share = 0; share < SHARES; share++) { force += forces[share]; }
  let lift = 2.0 * dot(force, vec2f(-stream.velocity.y, stream.velocity.x));
  let body = state[bodyIndex()];
  let acceleration = (lift - spring.stiffness * body.x - spring.damping * body.y) / spring.mass;
  residual[bodyIndex()] = terms.rate * (body - anchor[bodyIndex()]) - vec4f(body.y, acceleration, 0.0, 0.0);
}
