// Fluid enters square to the face, at the free stream's temperature. Value: its speed.

import package::boundary::side::{Side, densityForEnthalpy, pressureTrend};
import package::flow::gas::{gasOf, stream};

// No wave then comes from inside, so the pressure is the free stream's too.
fn isSupersonicInflow(speed: f32) -> bool {
  return speed * stream.mach >= 1.0;
}

fn inflowGhost(side: Side) -> vec4f {
  let inside = side.inside;
  let speed = side.values.x;
  let velocity = -speed * side.normal;
  if isSupersonicInflow(speed) { return vec4f(0.0, velocity, 0.0); }
  let pressure = inside.w + pressureTrend(side);
  let density = densityForEnthalpy(0.0, gasOf(inside).enthalpy, pressure);
  // The flux takes the mean of two momenta. This makes it the mean density times the speed, so at speed 0 nothing leaks.
  let weight = (inside.x - density) / (1.0 + density);
  let through = weight * dot(velocity - inside.yz, side.normal) * side.normal;
  return vec4f(density, 2.0 * velocity - inside.yz + through, pressure);
}
