// A wall that the fluid sticks to, with no pressure gradient through it.
// Values: its speed counter-clockwise about the fluid; its temperature, or 0 if no heat crosses it; and 1 on a body.

import package::boundary::side::{Side, densityForEnthalpy};
import package::flow::gas::{gasOf, stream};
import package::flow::geometry::pose;

fn noSlipGhost(side: Side) -> vec4f {
  var speed = pose.wallSpeed + side.wallSpeed;
  var density = side.inside.x;
  @if(SIDES) {
    speed = side.values.z * speed - side.values.x;
    let enthalpy = (side.values.y - 1.0) * stream.enthalpy;
    if side.values.y > 0.0 { density = densityForEnthalpy(enthalpy, gasOf(side.inside).enthalpy, side.inside.w); }
  }
  let velocity = side.velocity + speed * vec2f(side.normal.y, -side.normal.x);
  return vec4f(density, 2.0 * velocity - side.inside.yz, side.inside.w);
}
