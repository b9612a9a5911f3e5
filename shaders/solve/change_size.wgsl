// Reports, for each line of constant i, the summed squared size of a state's change.

import package::flow::gas::squaredSize;
import package::flow::geometry::{indexOf, level};
import package::gpu::chunk::{WORKGROUP, chunkOf, lineTotals};
import package::gpu::vector::Vector;

struct Request {
  offset: u32,
}

@group(0) @binding(0) var<uniform> request: Request;
@group(0) @binding(0) var<storage, read> initial: Vector;
@group(0) @binding(0) var<storage, read> state: Vector;
@group(0) @binding(0) var<storage, read_write> report: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let chunk = chunkOf(id, 0, level.size.y);
  @if(SERIAL) if chunk.line >= level.size.x { return; }
  var total = 0.0;
  for (var j = chunk.first; j < chunk.end; j++) {
    let index = indexOf(vec2i(chunk.line, j));
    total += squaredSize(state[index] - initial[index]);
  }
  total = lineTotals(chunk, vec4f(total)).x;
  if chunk.rank == 0u { report[i32(request.offset) + chunk.line] = total; }
}
