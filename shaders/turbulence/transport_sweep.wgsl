// One half of an alternating-direction step on the turbulence variable. Scalar lines are cheap, so they are factored
// as they are solved. The half along i works in place and the half along j updates the state.
//
// It solves (D + Oi) D^-1 (D + Oj) dv = -r, where D is the whole diagonal and O couples neighbours (Bardina and Lombard
// 1987). Each factor's inverse is positive, so unlike a split diagonal it leaves no ripples where flow crosses the lines.

import package::flow::geometry::{indexOf, turbulenceIndex};
import package::gpu::chunk::{WORKGROUP, lineOf};
import package::flow::line::{AXIS, Line, lineAt, lineCell, lineChunk, lineSlot, lineStep, lines};
import package::turbulence::transport_jacobian::{COUPLINGS, RATES};
import package::turbulence::update::limitedTurbulence;
import package::solve::scalar_line::{Eliminated, IDENTITY_MAP, Row, backSubstitution, eliminate, eliminatedBefore, elimination, followedBy};

struct Relaxation {
  rate: f32,
  inverseCfl: f32,
  // The largest share of the way to its new place that transition moves in one relaxation.
  transitionShare: f32,
  // 1 to add the change to a flow, and 0 to write the change itself, as a linear solve needs.
  addsToState: u32,
}

@group(0) @binding(0) var<uniform> relaxation: Relaxation;
@group(0) @binding(0) var transportJacobian: texture_2d_array<f32>;
@group(0) @binding(0) var<storage, read_write> residual: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> scratch: array<vec2f>;
@if(ALONG_J) @group(0) @binding(0) var<storage, read_write> state: array<vec4f>;

fn rowAt(line: Line, position: i32) -> Row {
  let cell = lineCell(line, position);
  let couplings = textureLoad(transportJacobian, cell, COUPLINGS, 0);
  let rates = textureLoad(transportJacobian, cell, RATES, 0);
  let pair = select(couplings.xy, couplings.zw, AXIS == 1);
  let along = select(pair, pair.yx, lineStep(line, position)[AXIS] < 0);
  let across = select(couplings.zw, couplings.xy, AXIS == 1);
  let diagonal = relaxation.rate + rates.x + relaxation.inverseCfl * rates.z + across.x + across.y;
  let known = residual[turbulenceIndex(indexOf(cell))].x * select(-1.0, diagonal + along.x + along.y, AXIS == 1);
  return Row(vec4f(known), diagonal, along.x, along.y);
}

// The change of transition's two values. They are coupled to no neighbour, so they need no line solve.
fn transitionChange(cell: vec2i) -> vec2f {
  @if(TRANSITION) {
    let decay = textureLoad(transportJacobian, cell, RATES, 0).y;
    return -residual[turbulenceIndex(indexOf(cell))].yz / max(relaxation.rate + decay, decay / relaxation.transitionShare);
  }
  @else return vec2f();
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  @if(SERIAL) if lineOf(id) >= lines.count { return; }
  let line = lineAt(lineOf(id));
  let chunk = lineChunk(id, line);
  var row = Eliminated();
  @if(!SERIAL) {
    var map = IDENTITY_MAP;
    for (var position = chunk.first; position < chunk.end; position++) { map = followedBy(map, elimination(rowAt(line, position))); }
    row = eliminatedBefore(chunk.rank, map);
  }
  var back = IDENTITY_MAP;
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
    let cell = lineCell(line, position);
    let index = turbulenceIndex(indexOf(cell));
    @if(ALONG_J) {
      let old = state[index];
      let change = vec4f(value, transitionChange(cell), 0.0);
      state[index] = select(change, old + limitedTurbulence(old, change), relaxation.addsToState == 1u);
    }
    @else {
      residual[index].x = value;
    }
  }
}
