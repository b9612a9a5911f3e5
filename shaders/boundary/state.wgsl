// Reads what a boundary condition needs from a state.

import package::boundary::faces::{PLACE, STENCIL, VALUES, faceEntry};
import package::boundary::side::Side;
import package::flow::gas::{primitiveOf, stream};
import package::flow::geometry::{bodyIndex, pose, turned};
import package::gpu::vector::Vector;

@group(0) @binding(0) var<storage, read> state: Vector;

// The velocity of the body's pivot.
fn translation() -> vec2f {
  @if(SPRING) return state[bodyIndex()].y * vec2f(-stream.velocity.y, stream.velocity.x);
  @else return pose.velocity;
}

fn sideOf(face: i32, inside: vec4f) -> Side {
  let place = faceEntry(face, PLACE);
  var side = Side(inside, vec4f(), turned(place.xy), turned(place.zw), vec2f(), vec3f());
  @if(MOVING) { side.velocity = translation() + pose.spin * vec2f(-side.position.y, side.position.x); }
  @if(SIDES) { side.values = faceEntry(face, VALUES).xyz; }
  @if((SIDES || !VISCOUS) && !COARSE) {
    let stencil = faceEntry(face, STENCIL);
    side.trend = stencil.z * (inside - primitiveOf(state[i32(stencil.y)]));
  }
  return side;
}
