// An inflow: fluid enters at right angles to the face, at the free stream's temperature. Pressure is extrapolated.
// Its value is the speed (x).

import package::boundary::side::{Side, densityForEnthalpy, pressureTrend};
import package::flow::gas::{gasOf, stream};

// At a supersonic inflow no wave comes from inside, so the pressure is the free stream's too.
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
  // The ghost's velocity is 2 U - u, plus (rho - rho_ghost) / rho_ghost times the normal part of U - u. The flux takes
  // the mean of two momenta, and this term of our own makes that the mean density times U. So at speed 0 nothing leaks.
  let weight = (inside.x - density) / (1.0 + density);
  let through = weight * dot(velocity - inside.yz, side.normal) * side.normal;
  return vec4f(density, 2.0 * velocity - inside.yz + through, pressure);
}
