// Adds a coarse level's correction to the finer level, by bilinear interpolation of the primitives.
// `level` is the finer level, whose state is still prepared from the restriction.

import package::boundary::faces::normalAt;
import package::boundary::table::{INFLOW, MIRROR, NO_SLIP, SLIP};
import package::flow::gas::{gasOf, primitiveOf};
import package::flow::geometry::{indexOf, isInside, originOf, stepAlong};
import package::flow::stencil::stateAt;
import package::solve::update::{advanced, changedBy};

// Each block has a row for i and a row for j. For each fine cell they hold the coarse cell that it lies in (x), the
// next nearest (y), that one's weight (z), and -1 or 1 towards the edge of the block if the cell lies on it (w).
@group(0) @binding(0) var parents: texture_storage_2d_array<rgba32float, read>;
@group(0) @binding(0) var correction: texture_storage_2d_array<rgba32float, read>;
@group(0) @binding(0) var<storage, read_write> state: array<vec4f>;

fn correctionAt(i: f32, j: f32) -> vec4f {
  return textureLoad(correction, vec2i(vec2f(i, j)) + 1, 0);
}

// What to subtract from a change of velocity beside a wall, so that it is interpolated towards the wall's own
// condition. `parent` is the cell's entry of `parents` along `axis`. A correction that flowed through the wall would
// leave a residual there larger than the one that it removed.
fn heldByWall(cell: vec2i, axis: i32, parent: vec4f, velocity: vec2f) -> vec2f {
  if parent.w == 0.0 { return vec2f(); }
  let ghost = cell + i32(parent.w) * stepAlong(axis);
  let condition = originOf(ghost).condition;
  let normal = normalAt(ghost);
  let through = select(vec2f(), dot(velocity, normal) * normal, condition == MIRROR || condition == SLIP);
  return 2.0 * parent.z * select(through, velocity, condition == NO_SLIP || condition == INFLOW);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if !isInside(cell) { return; }
  @if(BLOCKS) let row = 2 * originOf(cell).number;
  @else let row = 0;
  let i = textureLoad(parents, vec2i(cell.x, row), 0);
  let j = textureLoad(parents, vec2i(cell.y, row + 1), 0);
  let near = mix(correctionAt(i.x, j.x), correctionAt(i.y, j.x), i.z);
  let far = mix(correctionAt(i.x, j.y), correctionAt(i.y, j.y), i.z);
  let old = stateAt(cell);
  let change = mix(near, far, j.z);
  let held = heldByWall(cell, 0, i, change.yz) + heldByWall(cell, 1, j, change.yz);
  let wanted = change - vec4f(0.0, held, 0.0);
  // UNLIMITED applies the correction with no limit, as the start of a supersonic run needs.
  @if(UNLIMITED) let corrected = changedBy(old, gasOf(primitiveOf(old)), wanted);
  @else let corrected = advanced(old, gasOf(primitiveOf(old)), wanted);
  state[indexOf(cell)] = corrected;
}
