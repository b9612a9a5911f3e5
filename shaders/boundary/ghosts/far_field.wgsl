// The far field of an open stream: a characteristic condition, which lets waves leave.

import package::boundary::side::Side;
import package::flow::gas::{gasOf, soundSpeed, stream};
import package::flow::low_mach::{farFieldCutoff, limitedSound};

// The primitives of the free stream, with the compressible point vortex of a lifting body (Thomas and Salas 1986):
//   u' = (Gamma / 2 pi) sqrt(1 - M^2) (y, -x) / (r^2 - M^2 d^2),
// where (x, y) leads from the vortex to the point, and d is its part across the stream. Pressure follows from
// Bernoulli's equation, and density from rho' = M^2 p'.
fn outerFlow(position: vec2f) -> vec4f {
  let offset = position - stream.vortexCentre;
  let across = offset.y * stream.velocity.x - offset.x * stream.velocity.y;
  let squaredMach = stream.mach * stream.mach;
  let stretched = max(dot(offset, offset) - squaredMach * across * across, 1e-6);
  let swirl = stream.vortex * sqrt(max(1.0 - squaredMach, 0.0)) / stretched * vec2f(offset.y, -offset.x);
  let pressure = -dot(stream.velocity + 0.5 * swirl, swirl);
  return vec4f(squaredMach * pressure, stream.velocity + swirl, pressure);
}

// Waves that enter come from the outer flow, and those that leave come from inside. With the acoustic impedance Z = rho
// c, the linearised characteristic relations (Whitfield and Janus 1984) give on the face
//   p = (p_in + p_out + Z (un_in - un_out)) / 2,  un = un_in + (p_in - p) / Z,  rho = rho_up + (p - p_up) / c^2.
// Entropy and tangential velocity come from the upstream side, as does everything where the flow crosses
// supersonically.
fn farFieldGhost(side: Side) -> vec4f {
  let inside = side.inside;
  let outside = outerFlow(side.position);
  let gas = gasOf(inside);
  let sound = soundSpeed(gas);
  let leaving = dot(inside.yz - side.velocity, side.normal);
  let upstream = select(outside, inside, leaving > 0.0);
  if abs(leaving) >= sound { return 2.0 * upstream - inside; }

  let impedance = gas.density * limitedSound(sound, farFieldCutoff(side.position));
  let normalJump = dot(inside.yz - outside.yz, side.normal);
  let pressure = 0.5 * (inside.w + outside.w + impedance * normalJump);
  let through = dot(inside.yz, side.normal) + (inside.w - pressure) / impedance;
  let density = upstream.x + (pressure - upstream.w) / (sound * sound);
  let velocity = upstream.yz + (through - dot(upstream.yz, side.normal)) * side.normal;
  return 2.0 * vec4f(density, velocity, pressure) - inside;
}
