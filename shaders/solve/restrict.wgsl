// Starts a coarse level's problem: volume means of the finer level's state, residual and eddy viscosity.
// The finer residual is evaluated here and never stored. `level` and its textures are the finer level's.

import package::flow::balance::residualAt;
import package::flow::geometry::{bodyIndex, volumeOf};
import package::flow::stencil::{stateAt, turbulenceAt};
import package::solve::coarse::{coarse, coarseIndex};

@if(SPRING) @group(0) @binding(0) var<storage, read> state: array<vec4f>;
// The fine line under each coarse line: along i, then along j.
@group(0) @binding(0) var<storage, read> lines: array<i32>;
@group(0) @binding(0) var<storage, read_write> coarseState: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> coarseAnchor: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> coarseForcing: array<vec4f>;
@if(TURBULENT) @group(0) @binding(0) var<storage, read_write> coarseEddy: array<f32>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if any(cell >= coarse.size) { return; }
  let row = coarse.size.x + 1 + cell.y;
  let first = vec2i(lines[cell.x], lines[row]);
  let end = vec2i(lines[cell.x + 1], lines[row + 1]);
  var sums = mat3x4f();
  for (var j = first.y; j < end.y; j++) {
    for (var i = first.x; i < end.x; i++) {
      let fine = vec2i(i, j);
      let extras = vec4f(1.0, turbulenceAt(fine).y, 0.0, 0.0);
      sums += volumeOf(fine) * mat3x4f(stateAt(fine), residualAt(fine), extras);
    }
  }
  let means = sums * (1.0 / sums[2].x);
  let index = coarseIndex(cell);
  coarseState[index] = means[0];
  coarseAnchor[index] = means[0];
  coarseForcing[index] = means[1];
  @if(TURBULENT) { coarseEddy[index] = means[2].y; }
  @if(SPRING) if index == 0 { coarseState[coarse.size.x * coarse.size.y] = state[bodyIndex()]; }
}
