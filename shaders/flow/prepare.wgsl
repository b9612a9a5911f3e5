// Turns a state into primitives on the grid and its halo, so that no later kernel has to know about boundaries.

import package::flow::boundary::{
  COPY, FAR_FIELD, MIRROR, NO_SLIP, OUTFLOW, SLIP, Side, farFieldGhost, mirrorGhost, noSlipGhost, outflowGhost, slipGhost
};
import package::flow::gas::{gasOf, laminarViscosity, primitiveOf, stream};
import package::flow::geometry::{HALO, bodyIndex, level, metric, pose, turbulenceIndex, turned};
import package::flow::spalart_allmaras::{FREE_STREAM_RATIO, eddyViscosity};
import package::gpu::vector::Vector;

@group(0) @binding(0) var<storage, read> state: Vector;
@if(TURBULENT && !TRANSPORT) @group(0) @binding(0) var<storage, read> eddy: array<f32>;
@group(0) @binding(0) var primitives: texture_storage_2d_array<rgba32float, write>;

fn translation() -> vec2f {
  @if(SPRING) return state[bodyIndex()].y * vec2f(-stream.velocity.y, stream.velocity.x);
  @else return pose.velocity;
}

fn sideOf(cell: vec2i) -> Side {
  let texel = metric(cell, 6);
  var side = Side(turned(texel.xy), turned(texel.zw), vec2f());
  @if(MOVING) { side.velocity = translation() + pose.spin * vec2f(-side.position.y, side.position.x); }
  return side;
}

fn ghostOf(inside: vec4f, origin: vec4f, side: Side) -> vec4f {
  let condition = i32(origin.z);
  @if(VISCOUS) if condition == NO_SLIP {
    return noSlipGhost(inside, side.velocity + pose.wallSpeed * vec2f(side.normal.y, -side.normal.x));
  }
  @if(!VISCOUS && !COARSE) if condition == SLIP {
    return slipGhost(inside, origin.w * (inside - primitiveOf(state[i32(origin.y)])), side);
  }
  if condition == FAR_FIELD { return farFieldGhost(inside, side); }
  if condition == OUTFLOW { return outflowGhost(inside, side); }
  return mirrorGhost(inside, side);
}

@if(TURBULENT)
fn turbulenceOf(inside: vec4f, origin: vec4f, side: Side) -> vec2f {
  @if(TRANSPORT) let variable = state[turbulenceIndex(i32(origin.x))].x;
  @if(TRANSPORT) let own = vec2f(variable, eddyViscosity(gasOf(inside), variable));
  @else let own = vec2f(0.0, eddy[i32(origin.x)]);
  let condition = i32(origin.z);
  if condition == NO_SLIP { return -own; }
  let entering = condition == FAR_FIELD && dot(inside.yz - side.velocity, side.normal) < 0.0;
  return select(own, vec2f(FREE_STREAM_RATIO * stream.viscosity, own.y), entering);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy) - HALO;
  if any(cell >= level.size + HALO) { return; }
  let origin = metric(cell, 5);
  let own = state[i32(origin.x)];
  let inside = primitiveOf(own);
  var primitive = inside;
  if i32(origin.z) != COPY { primitive = ghostOf(inside, origin, sideOf(cell)); }
  @if(MOVING) if all(id.xy == vec2u()) { primitive = vec4f(translation(), 0.0, 0.0); }
  textureStore(primitives, id.xy, 0, primitive);
  textureStore(primitives, id.xy, 1, own);
  @if(TURBULENT) textureStore(primitives, id.xy, 2, vec4f(turbulenceOf(inside, origin, sideOf(cell)), 0.0, 0.0));
}
