// Adds a coarse level's correction to the finer level, by bilinear interpolation of the primitives.
// `level` is the finer level, whose state is still prepared from the restriction.

import package::flow::boundary::{MIRROR, NO_SLIP, SLIP};
import package::flow::gas::{gasOf, primitiveOf};
import package::flow::geometry::{indexOf, isInside, level, metric, turned};
import package::flow::stencil::stateAt;
import package::solve::update::{advanced, changedBy};

// For each fine cell along i (row 0) and j (row 1): the coarse cell that holds it, the next nearest, and that one's weight.
@group(0) @binding(0) var parents: texture_storage_2d_array<rgba32float, read>;
@group(0) @binding(0) var correction: texture_storage_2d_array<rgba32float, read>;
@group(0) @binding(0) var<storage, read_write> state: array<vec4f>;

fn correctionAt(i: f32, j: f32) -> vec4f {
  return textureLoad(correction, vec2i(vec2f(i, j)), 0);
}

// What interpolating towards a wall takes from a change of velocity, given a cell's entry of `parents` along `axis`.
// A correction that flowed through the wall would leave a residual there larger than the one that it removed.
fn heldByWall(cell: vec2i, axis: i32, parent: vec4f, velocity: vec2f) -> vec2f {
  if parent.x != parent.y { return vec2f(); }
  var ghost = cell;
  ghost[axis] = select(-1, level.size[axis], 2 * cell[axis] >= level.size[axis]);
  let condition = i32(metric(ghost, 5).z);
  let normal = turned(metric(ghost, 6).xy);
  let through = select(vec2f(), dot(velocity, normal) * normal, condition == MIRROR || condition == SLIP);
  return 2.0 * parent.z * select(through, velocity, condition == NO_SLIP);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if !isInside(cell) { return; }
  let i = textureLoad(parents, vec2i(cell.x, 0), 0);
  let j = textureLoad(parents, vec2i(cell.y, 1), 0);
  let near = mix(correctionAt(i.x, j.x), correctionAt(i.y, j.x), i.z);
  let far = mix(correctionAt(i.x, j.y), correctionAt(i.y, j.y), i.z);
  let old = stateAt(cell);
  let change = mix(near, far, j.z);
  let held = heldByWall(cell, 0, i, change.yz) + heldByWall(cell, 1, j, change.yz);
  let wanted = change - vec4f(0.0, held, 0.0);
  @if(WHOLE) let corrected = changedBy(old, gasOf(primitiveOf(old)), wanted);
  @else let corrected = advanced(old, gasOf(primitiveOf(old)), wanted);
  state[indexOf(cell)] = corrected;
}
