// Solves along the lines of one axis, by forward and back substitution in the factors of factor.wgsl. The sweep along j
// turns the residual into an intermediate. The sweep along i turns that into a change, adds it to the state and reports
// its squared size for each line.

import package::flow::gas::{gasOf, primitiveOf, squaredSize};
import package::flow::geometry::indexOf;
import package::flow::stencil::stateAt;
import package::gpu::chunk::{Chunk, WORKGROUP, lineOf, lineTotals};
import package::gpu::vector::Vector;
import package::solve::block::{IDENTITY, LOWER, RIGHT_SIDE, UPPER};
import package::flow::line::{Line, lineAt, lineCell, lineChunk, lineTexel, lines};
import package::solve::line_scratch::{keep, kept};
import package::solve::substitution_scan::{Affine, composed, valueEntering};
import package::solve::update::{advanced, primitiveChange};
import package::overset::roles::isSolved;

struct Update {
  // Where to write in `report`, or negative for no report.
  offset: i32,
  // 1 to add the change to a flow, and 0 to write the change itself, as a linear solve needs.
  addsToState: u32,
}

@group(0) @binding(0) var factors: texture_storage_2d_array<rgba32float, read>;
@if(ALONG_J) @group(0) @binding(0) var<storage, read> residual: Vector;
@if(ALONG_J) @group(0) @binding(0) var intermediate: texture_storage_2d_array<rgba32float, write>;
@else @group(0) @binding(0) var intermediate: texture_storage_2d_array<rgba32float, read>;
@if(!ALONG_J) @group(0) @binding(0) var<uniform> update: Update;
@if(!ALONG_J) @group(0) @binding(0) var<storage, read_write> state: array<vec4f>;
@if(!ALONG_J) @group(0) @binding(0) var<storage, read_write> report: array<f32>;

fn blockAt(line: Line, position: i32, layer: i32) -> mat4x4f {
  let texel = lineTexel(line, position);
  return mat4x4f(
    textureLoad(factors, texel, layer),
    textureLoad(factors, texel, layer + 1),
    textureLoad(factors, texel, layer + 2),
    textureLoad(factors, texel, layer + 3),
  );
}

// 1 for a solved cell, and 0 for one that a body has covered since the factors were made, so that no change reaches it
// or passes through it.
fn shareOf(line: Line, position: i32) -> f32 {
  @if(SHIFTING) return f32(isSolved(lineCell(line, position)));
  @else return 1.0;
}

fn rightSide(line: Line, position: i32) -> vec4f {
  let cell = lineCell(line, position);
  @if(ALONG_J) return blockAt(line, position, RIGHT_SIDE) * residual[indexOf(cell)];
  @else return blockAt(line, position, RIGHT_SIDE) * textureLoad(intermediate, cell, 0);
}

// The value that the forward substitution through all the earlier chunks hands to this one.
@if(!SERIAL)
fn valueBefore(line: Line, chunk: Chunk) -> vec4f {
  var map = Affine(IDENTITY, vec4f());
  for (var position = chunk.first; position < chunk.end; position++) {
    let share = shareOf(line, position);
    map = composed(map, Affine(-share * blockAt(line, position, LOWER), share * rightSide(line, position)));
  }
  return valueEntering(chunk.rank, map);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  @if(SERIAL) if lineOf(id) >= lines.count { return; }
  let line = lineAt(lineOf(id));
  let chunk = lineChunk(id, line);
  var value = vec4f();
  @if(!SERIAL) { value = valueBefore(line, chunk); }
  // The chunk's back substitution as one map.
  var back = Affine(IDENTITY, vec4f());
  for (var position = chunk.first; position < chunk.end; position++) {
    let share = shareOf(line, position);
    value = share * (rightSide(line, position) - blockAt(line, position, LOWER) * value);
    keep(line, position, value);
    @if(!SERIAL) { back = composed(Affine(-share * blockAt(line, position, UPPER), value), back); }
  }

  value = vec4f();
  @if(!SERIAL) { value = valueEntering(u32(WORKGROUP) - 1u - chunk.rank, back); }
  var total = 0.0;
  for (var position = chunk.end - 1; position >= max(chunk.first, 0); position--) {
    value = kept(line, position) - shareOf(line, position) * (blockAt(line, position, UPPER) * value);
    if position >= line.length { continue; }
    let cell = lineCell(line, position);
    @if(ALONG_J) textureStore(intermediate, cell, 0, value);
    @else {
      let index = indexOf(cell);
      // A coarse level reads the buffer, because it may be relaxed without its state having been prepared.
      @if(COARSE) let old = state[index];
      @else let old = stateAt(cell);
      let gas = gasOf(primitiveOf(old));
      state[index] = select(value, advanced(old, gas, primitiveChange(gas, value)), update.addsToState == 1u);
      total += squaredSize(value);
    }
  }
  @if(!ALONG_J) if update.offset >= 0 {
    total = lineTotals(chunk, vec4f(total)).x;
    if chunk.rank == 0u { report[update.offset + line.index] = total; }
  }
}
