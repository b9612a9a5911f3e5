// One half of an alternating-direction step on the turbulence variable. Scalar lines are cheap, so they are factored
// as they are solved. The half along i works in place and the half along j updates the state.

import package::flow::gas::stream;
import package::flow::geometry::{indexOf, turbulenceIndex};
import package::gpu::chunk::{WORKGROUP, lineOf};
import package::flow::line::{AXIS, Line, lineAt, lineCell, lineChunk, lineSlot, lineStep, lines};
import package::solve::scalar_line::{Eliminated, NO_RUN, Row, backSubstitution, eliminate, eliminatedBefore, elimination, followedBy};

struct Relaxation {
  rate: f32,
  inverseCfl: f32,
  isFlow: u32,
}

@group(0) @binding(0) var<uniform> relaxation: Relaxation;
@group(0) @binding(0) var<storage, read> transportJacobian: array<mat2x4f>;
@group(0) @binding(0) var<storage, read_write> residual: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> scratch: array<vec2f>;
@if(ALONG_J) @group(0) @binding(0) var<storage, read_write> state: array<vec4f>;

fn rowAt(line: Line, position: i32) -> Row {
  let index = indexOf(lineCell(line, position));
  let jacobian = transportJacobian[index];
  let pair = select(jacobian[0].xy, jacobian[0].zw, AXIS == 1);
  let coupling = select(pair, pair.yx, lineStep(line, position)[AXIS] < 0);
  let diagonal = relaxation.rate + jacobian[1].x + relaxation.inverseCfl * jacobian[1].y;
  let known = residual[turbulenceIndex(index)].x * select(-1.0, diagonal, AXIS == 1);
  return Row(vec4f(known), diagonal, coupling.x, coupling.y);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  @if(SERIAL) if lineOf(id) >= lines.count { return; }
  let line = lineAt(lineOf(id));
  let chunk = lineChunk(id, line);
  var row = Eliminated();
  @if(!SERIAL) {
    var run = NO_RUN;
    for (var position = chunk.first; position < chunk.end; position++) { run = followedBy(run, elimination(rowAt(line, position))); }
    row = eliminatedBefore(chunk.rank, run);
  }
  var back = NO_RUN;
  for (var position = chunk.first; position < chunk.end; position++) {
    row = eliminate(row, rowAt(line, position));
    scratch[lineSlot(line, position)] = vec2f(row.value.x, row.ratio);
    @if(!SERIAL) { back = followedBy(backSubstitution(row), back); }
  }

  var value = 0.0;
  @if(!SERIAL) { value = eliminatedBefore(u32(WORKGROUP) - 1u - chunk.rank, back).value.x; }
  for (var position = chunk.end - 1; position >= max(chunk.first, 0); position--) {
    value = dot(scratch[lineSlot(line, position)], vec2f(1.0, value));
    if position >= line.length { continue; }
    let index = turbulenceIndex(indexOf(lineCell(line, position)));
    @if(ALONG_J) {
      let old = state[index].x;
      let room = abs(old) + stream.viscosity;
      state[index] = vec4f(select(value, old + clamp(value, -0.5 * room, room), relaxation.isFlow == 1u), 0.0, 0.0, 0.0);
    }
    @else {
      residual[index] = vec4f(value, 0.0, 0.0, 0.0);
    }
  }
}
