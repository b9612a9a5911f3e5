// Carries a state over to another free stream: the same pressure coefficients and enthalpy differences, and the same flow
// relative to the stream's direction far from the body.

import package::flow::gas::{GAMMA, Gas, gasOf, primitiveOf, stateOf, stream};
import package::flow::geometry::{centreOf, indexOf, isInside};

// The new free stream. `stream` is still the old one.
struct NewStream {
  velocity: vec2f,
  enthalpy: f32,
}

@group(0) @binding(0) var<uniform> newStream: NewStream;
@group(0) @binding(0) var<storage, read_write> state: array<vec4f>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if !isInside(cell) { return; }
  let old = gasOf(primitiveOf(state[indexOf(cell)]));
  let remoteness = smoothstep(0.75, 3.0, distance(centreOf(cell), stream.vortexCentre));
  let velocity = old.velocity + remoteness * (newStream.velocity - stream.velocity);
  // Pressure and enthalpy have floors, because a suction that the old Mach number allowed may be more than a vacuum at
  // the new one.
  let pressure = max(old.pressure, -0.7 * (GAMMA - 1.0) / GAMMA * newStream.enthalpy);
  let enthalpy = max(old.enthalpy, -0.5 * newStream.enthalpy);
  let excess = (GAMMA / (GAMMA - 1.0) * pressure - enthalpy) / (newStream.enthalpy + enthalpy);
  state[indexOf(cell)] = stateOf(Gas(1.0 + excess, excess, velocity, pressure, enthalpy));
}
