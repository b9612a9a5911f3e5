// The load on the wall faces, from the same fluxes as the residual.

import package::boundary::faces::positionAt;
import package::flow::gas::{Gas, meanGas};
import package::flow::geometry::stepAlong;
import package::flow::stencil::{eddyBetween, faceAt, gasAt};
import package::flow::viscous::{diffused, viscousFlux};

// For each wall face: the cell beside it, the axis that crosses it, and -1 or 1 for the way to the wall.
@group(0) @binding(0) var<storage, read> walls: array<vec4i>;

struct Load {
  gas: Gas,
  // Forces on the body.
  pressure: vec2f,
  friction: vec2f,
  position: vec2f,
}

fn loadOn(wall: vec4i) -> Load {
  let next = stepAlong(wall.z);
  let ghost = wall.xy + wall.w * next;
  let high = max(wall.xy, ghost);
  let low = high - next;
  let face = faceAt(high, wall.z);
  let gas = meanGas(gasAt(low), gasAt(high));
  var along = vec3f();
  @if(CROSS_DERIVATIVES) {
    let side = next.yx;
    along = 0.25 * (diffused(gasAt(low + side)) - diffused(gasAt(low - side))
      + diffused(gasAt(high + side)) - diffused(gasAt(high - side)));
  }
  var friction = vec2f();
  @if(VISCOUS) { friction = -f32(wall.w) * viscousFlux(face, gasAt(low), gasAt(high), along, eddyBetween(low, high)).yz; }
  return Load(gas, f32(wall.w) * gas.pressure * face.area, friction, positionAt(ghost));
}

fn withMoment(force: vec2f, position: vec2f) -> vec4f {
  return vec4f(force, position.x * force.y - position.y * force.x, 0.0);
}

// The load on every `shares`-th wall face from `first`. Columns are for pressure and friction: force, then
// counter-clockwise moment about the pivot.
fn loadShare(first: u32, shares: u32, wallCount: u32) -> mat2x4f {
  var sum = mat2x4f();
  for (var wall = first; wall < wallCount; wall += shares) {
    let load = loadOn(walls[wall]);
    sum += mat2x4f(withMoment(load.pressure, load.position), withMoment(load.friction, load.position));
  }
  return sum;
}
