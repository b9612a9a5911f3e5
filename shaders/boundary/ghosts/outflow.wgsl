// An outflow. It sets only the pressure: a boundary layer or a wake is slow because of viscosity, and a characteristic
// condition would mistake that for a wave.
// Its values are the set pressure over the free stream's, less 1 (x); and q, the mean speed at which the whole domain
// is losing fluid (y), from net_outflow.wgsl.

import package::boundary::side::{Side, pressureTrend};
import package::flow::gas::{gasOf, soundSpeed, stream};
import package::flow::low_mach::{farFieldCutoff, limitedSound};

// The speed of pressure waves that the outflow is matched to. solve/factor.wgsl must linearise with the same.
fn outflowCutoff(position: vec2f) -> f32 {
  @if(SIDES) return stream.cutoffs.y;
  @else return farFieldCutoff(position);
}

// With the acoustic impedance Z = rho c, the ghost differs from the cell as by an entering sound wave:
//   dp = 2 (p_set - p) + Z q,  d(rho) = dp / c^2,  du = -(dp - trend of p) n / Z.
// The term Z q and the trend are our own, and are used only in a domain with sides. A supersonic outflow sets nothing.
fn outflowGhost(side: Side) -> vec4f {
  let inside = side.inside;
  let sound = soundSpeed(gasOf(inside));
  if dot(inside.yz - side.velocity, side.normal) >= sound { return inside; }
  let impedance = (1.0 + inside.x) * limitedSound(sound, outflowCutoff(side.position));
  var rise = -2.0 * inside.w;
  var acousticRise = rise;
  @if(SIDES) {
    // Z q lets plane sound waves out. Such a wave drains the domain as it leaves, and its pressure is Z times its
    // speed, so the set pressure gives way by as much. Vortices and steady flows lose no fluid, and meet the set
    // pressure exactly.
    rise += 2.0 * side.values.x * stream.pressure + impedance * side.values.y;
    acousticRise = rise - pressureTrend(side);
  }
  return inside + vec4f(rise / (sound * sound), -acousticRise / impedance * side.normal, rise);
}
