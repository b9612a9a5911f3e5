// Sets only the pressure, since a boundary layer or a wake is slow by viscosity, not by a wave.
// Values: the pressure over the free stream's, less 1; and the mean speed at which the whole domain is losing fluid.

import package::boundary::side::{Side, pressureTrend};
import package::flow::gas::{gasOf, soundSpeed, stream};
import package::flow::low_mach::{farFieldCutoff, limitedSound};

// The speed of pressure waves that the outflow is matched to. `factor` must take the same.
fn outflowCutoff(position: vec2f) -> f32 {
  @if(SIDES) return stream.cutoffs.y;
  @else return farFieldCutoff(position);
}

fn outflowGhost(side: Side) -> vec4f {
  let inside = side.inside;
  let sound = soundSpeed(gasOf(inside));
  if dot(inside.yz - side.velocity, side.normal) >= sound { return inside; }
  let impedance = (1.0 + inside.x) * limitedSound(sound, outflowCutoff(side.position));
  var rise = -2.0 * inside.w;
  var unexpected = rise;
  @if(SIDES) {
    // A plane sound wave empties the domain as it leaves, and its pressure is the impedance times that speed. To give
    // way by as much lets it out. Vortices and steady flows lose no fluid, so they meet the set pressure exactly.
    rise += 2.0 * side.values.x * stream.pressure + impedance * side.values.y;
    unexpected = rise - pressureTrend(side);
  }
  return inside + vec4f(rise / (sound * sound), -unexpected / impedance * side.normal, rise);
}
