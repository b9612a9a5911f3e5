// A wall that the fluid sticks to, with no pressure gradient through it. The ghost's velocity is 2 u_wall - u.
// Its values are its own speed, counter-clockwise about the fluid (x); its temperature, or 0 if no heat crosses it (y);
// and 1 on a body or 0 on a side of the domain (z).

import package::boundary::side::{Side, densityForEnthalpy};
import package::flow::gas::{gasOf, stream};
import package::flow::geometry::pose;

fn noSlipGhost(side: Side) -> vec4f {
  var speed = pose.wallSpeed + side.wallSpeed;
  var density = side.inside.x;
  @if(SIDES) {
    let ownSpeed = side.values.x;
    let temperature = side.values.y;
    let isOnBody = side.values.z;
    speed = isOnBody * speed - ownSpeed;
    let enthalpy = (temperature - 1.0) * stream.enthalpy;
    if temperature > 0.0 { density = densityForEnthalpy(enthalpy, gasOf(side.inside).enthalpy, side.inside.w); }
  }
  let velocity = side.velocity + speed * vec2f(side.normal.y, -side.normal.x);
  return vec4f(density, 2.0 * velocity - side.inside.yz, side.inside.w);
}
