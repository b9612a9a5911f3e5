// The turbulence variable's part of a stage residual. The other three floats of its entry stay zero.
// Its Jacobian comes at no cost, and is kept for the relaxation.

import package::flow::convection::crossingRate;
import package::flow::geometry::{indexOf, isInside, turbulenceIndex};
import package::flow::low_mach::pseudoSound;
import package::flow::stencil::gasAt;
import package::flow::transport::transportAt;
import package::gpu::vector::Vector;
import package::overset::roles::isSolved;

struct Terms {
  rate: f32,
}

@group(0) @binding(0) var<uniform> terms: Terms;
@group(0) @binding(0) var<storage, read> state: Vector;
@group(0) @binding(0) var<storage, read> anchor: Vector;
@group(0) @binding(0) var<storage, read_write> residual: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> transportJacobian: array<mat2x4f>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if !isInside(cell) { return; }
  let index = turbulenceIndex(indexOf(cell));
  let transport = transportAt(cell);
  transportJacobian[indexOf(cell)] = mat2x4f(transport.coupling, vec4f(transport.decay, crossingRate(cell, pseudoSound(gasAt(cell))), 0.0, 0.0));
  residual[index] = vec4f(transport.residual + terms.rate * (state[index].x - anchor[index].x), 0.0, 0.0, 0.0);
  // A cell that is not solved takes no change, and passes none on.
  @if(OVERSET) if !isSolved(cell) {
    transportJacobian[indexOf(cell)] = mat2x4f(vec4f(), vec4f(1.0, 0.0, 0.0, 0.0));
    residual[index] = vec4f();
  }
}
