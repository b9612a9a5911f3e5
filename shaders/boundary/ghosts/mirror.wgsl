// A line of symmetry, or a wall without friction in viscous flow.

import package::boundary::side::Side;

// The ghost is the cell with its velocity reflected: u - 2 ((u - u_wall) . n) n.
fn mirrorGhost(side: Side) -> vec4f {
  let inside = side.inside;
  return vec4f(inside.x, inside.yz - 2.0 * dot(inside.yz - side.velocity, side.normal) * side.normal, inside.w);
}
