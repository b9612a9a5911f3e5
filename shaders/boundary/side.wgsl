// What a boundary condition is given. Each has one function, from a `Side` to the primitives of the ghost cell.
// A boundary face takes the mean of the ghost and the cell inside it.

import package::flow::gas::{GAMMA, stream};

struct Side {
  // The primitives of the cell inside, and their change from there to the ghost by linear extrapolation.
  inside: vec4f,
  trend: vec4f,
  // The face's unit normal out of the flow, its centre, and its own velocity.
  normal: vec2f,
  position: vec2f,
  velocity: vec2f,
  // The speed at which the wall of one of several bodies slides along itself.
  wallSpeed: f32,
  // The values of the boundary's `keys` in src/grid/boundary-kinds.ts (xy), and 1 on a body or else 0 (z).
  values: vec3f,
}

// The excess density of a ghost with this pressure, if the face is to have this excess of static enthalpy. It follows
// from h_ghost = 2 h_face - h_inside and the equation of state. The ghost is kept above a tenth of the free stream's
// temperature, however much colder the face is than the cell.
fn densityForEnthalpy(atFace: f32, inside: f32, pressure: f32) -> f32 {
  let enthalpy = max(2.0 * atFace - inside, -0.9 * stream.enthalpy);
  return (GAMMA / (GAMMA - 1.0) * pressure - enthalpy) / (stream.enthalpy + enthalpy);
}

// The trend of pressure, held to a quarter of the pressure itself. At a shock it would otherwise take most of that.
fn pressureTrend(side: Side) -> f32 {
  return side.trend.w / max(1.0, 4.0 * abs(side.trend.w) / (stream.pressure + side.inside.w));
}
