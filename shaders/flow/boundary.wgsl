// Ghost primitives. A boundary face takes the mean of the ghost and the cell inside it.

import package::flow::gas::{GAMMA, gasOf, soundSpeed, stream};
import package::flow::low_mach::{farFieldCutoff, limitedSound};

const COPY = 0;
const NO_SLIP = 1;
const MIRROR = 2;
const SLIP = 3;
const FAR_FIELD = 4;
const OUTFLOW = 5;

struct Side {
  // Of unit length, out of the flow.
  normal: vec2f,
  position: vec2f,
  velocity: vec2f,
}

// Adiabatic, with no pressure gradient through the wall.
fn noSlipGhost(inside: vec4f, wallVelocity: vec2f) -> vec4f {
  return vec4f(inside.x, 2.0 * wallVelocity - inside.yz, inside.w);
}

fn mirrorGhost(inside: vec4f, side: Side) -> vec4f {
  return vec4f(inside.x, inside.yz - 2.0 * dot(inside.yz - side.velocity, side.normal) * side.normal, inside.w);
}

// A curved wall has a pressure gradient, so all but the velocity through it is extrapolated.
fn slipGhost(inside: vec4f, trend: vec4f, side: Side) -> vec4f {
  let steepness = max(abs(trend.x) / (1.0 + inside.x), abs(trend.w) / (stream.pressure + inside.w));
  let along = trend.yz - dot(trend.yz, side.normal) * side.normal;
  return mirrorGhost(inside, side) + vec4f(trend.x, along, trend.w) / max(1.0, 4.0 * steepness);
}

// The free stream, with the compressible point vortex of a lifting body (Thomas and Salas 1986).
fn outerFlow(position: vec2f) -> vec4f {
  let offset = position - stream.vortexCentre;
  let across = offset.y * stream.velocity.x - offset.x * stream.velocity.y;
  let squaredMach = stream.mach * stream.mach;
  let stretched = max(dot(offset, offset) - squaredMach * across * across, 1e-6);
  let swirl = stream.vortex * sqrt(max(1.0 - squaredMach, 0.0)) / stretched * vec2f(offset.y, -offset.x);
  let pressure = -dot(stream.velocity + 0.5 * swirl, swirl);
  return vec4f(squaredMach * pressure, stream.velocity + swirl, pressure);
}

// Waves that enter come from the outer flow, and those that leave from inside.
fn farFieldGhost(inside: vec4f, side: Side) -> vec4f {
  let outside = outerFlow(side.position);
  let gas = gasOf(inside);
  let sound = soundSpeed(gas);
  let leaving = dot(inside.yz - side.velocity, side.normal);
  let upstream = select(outside, inside, leaving > 0.0);
  if abs(leaving) >= sound { return 2.0 * upstream - inside; }

  let impedance = gas.density * limitedSound(sound, farFieldCutoff(side.position));
  let slip = dot(inside.yz - outside.yz, side.normal);
  let pressure = 0.5 * (inside.w + outside.w + impedance * slip);
  let through = dot(inside.yz, side.normal) + (inside.w - pressure) / impedance;
  let density = upstream.x + (pressure - upstream.w) / (sound * sound);
  let velocity = upstream.yz + (through - dot(upstream.yz, side.normal)) * side.normal;
  return 2.0 * vec4f(density, velocity, pressure) - inside;
}

// A boundary layer is slow by viscosity, not by a wave, so where it leaves only the pressure is set.
fn outflowGhost(inside: vec4f, side: Side) -> vec4f {
  let sound = soundSpeed(gasOf(inside));
  if dot(inside.yz - side.velocity, side.normal) >= sound { return inside; }
  let rise = -2.0 * inside.w;
  let impedance = (1.0 + inside.x) * limitedSound(sound, farFieldCutoff(side.position));
  return inside + vec4f(rise / (sound * sound), -rise / impedance * side.normal, rise);
}
