// One stage of the five-stage smoother, as equation 8 of Bijl, Carpenter and Vatsa (2001). The half along i smooths
// the pseudo-step times the residual, in place. The half along j smooths that again and updates the state.

import package::flow::gas::{gasOf, primitiveOf, soundSpeed, squaredSize};
import package::flow::geometry::indexOf;
import package::flow::low_mach::{compressionIn, pseudoSound};
import package::solve::line::{AXIS, lineCell, lineCount, lineEnd, lineLength, lineSlot, lineStart};
import package::solve::update::limited;

struct Stage {
  // The stage's share of the pseudo-step.
  share: f32,
  rate: f32,
  // Negative where no report is wanted.
  offset: i32,
}

// The unknown is `value` plus `ratio` times the next one.
struct Eliminated {
  value: vec4f,
  ratio: f32,
}

@group(0) @binding(0) var steps: texture_storage_2d_array<rgba32float, read>;
@group(0) @binding(0) var<storage, read_write> residual: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> scratch: array<Eliminated>;
@if(ALONG_J) @group(0) @binding(0) var<uniform> stage: Stage;
@if(ALONG_J) @group(0) @binding(0) var<storage, read> initial: array<vec4f>;
@if(ALONG_J) @group(0) @binding(0) var<storage, read_write> state: array<vec4f>;
@if(ALONG_J) @group(0) @binding(0) var<storage, read_write> report: array<f32>;

// Gives the squared size of the change since the first stage. The time term is implicit, so no time step is too short.
@if(ALONG_J)
fn advance(cell: vec2i, smoothed: vec4f) -> f32 {
  let index = indexOf(cell);
  let start = initial[index];
  let stiffness = stage.share * stage.rate * textureLoad(steps, cell, 0).z;
  var change = (stiffness * (state[index] - start) - stage.share * smoothed) / (1.0 + stiffness);
  @if(LOW_MACH) {
    // Pressure's pseudo-time term is larger by the square of how much sound is slowed.
    let gas = gasOf(primitiveOf(start));
    let slowing = soundSpeed(gas) / pseudoSound(gas);
    change += ((1.0 + stiffness) / (slowing * slowing + stiffness) - 1.0) * compressionIn(gas, change);
  }
  state[index] = start + limited(start, change);
  return squaredSize(change);
}

@compute @workgroup_size(16)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let line = i32(id.x);
  if line >= lineCount() { return; }
  var row = Eliminated();
  for (var position = lineStart(line); position < lineEnd(); position++) {
    let cell = lineCell(line, position);
    let local = textureLoad(steps, cell, 0);
    let smoothing = local[AXIS];
    let pivot = 1.0 / (1.0 + smoothing * (2.0 - row.ratio));
    let known = residual[indexOf(cell)] * select(local.z, 1.0, AXIS == 1);
    row = Eliminated(pivot * (known + smoothing * row.value), pivot * smoothing);
    scratch[lineSlot(line, position)] = row;
  }

  var value = vec4f();
  var total = 0.0;
  for (var position = lineEnd() - 1; position >= 0; position--) {
    row = scratch[lineSlot(line, position)];
    value = row.value + row.ratio * value;
    @if(ALONG_J) {
      total += advance(lineCell(line, position), value);
    }
    @else {
      if position < lineLength() { residual[indexOf(lineCell(line, position))] = value; }
    }
  }
  @if(ALONG_J) if stage.offset >= 0 { report[stage.offset + line] = total; }
}
