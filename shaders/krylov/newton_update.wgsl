// Adds the work vector to a state. For each line of constant i, reports the squared size of that change, and a share
// of the residual that GMRES left, so that a solve which stalls does not pass for one that has converged.

import package::flow::gas::squaredSize;
import package::flow::geometry::{bodyIndex, indexOf, level, turbulenceIndex};
import package::gpu::chunk::{WORKGROUP, chunkOf, lineTotals};
import package::krylov::space::{FINAL_RESIDUAL, arnoldi};
import package::turbulence::update::limitedTurbulence;
import package::solve::update::limited;

struct Update {
  // Where to write in `report`, or negative for no report.
  offset: i32,
  // 1 to limit the change, as for a flow, and 0 where the state is the result of a linear solve.
  isLimited: u32,
  // The length of the state.
  entries: i32,
}

@group(0) @binding(0) var<uniform> update: Update;
@group(0) @binding(0) var<storage, read> work: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> state: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> report: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let chunk = chunkOf(id, 0, level.size.y);
  @if(SERIAL) if chunk.line >= level.size.x { return; }
  let isLimited = update.isLimited == 1u;
  var total = select(0.0, arnoldi[FINAL_RESIDUAL] * arnoldi[FINAL_RESIDUAL] / f32(level.size.x), chunk.rank == 0u);
  for (var j = chunk.first; j < chunk.end; j++) {
    let index = indexOf(vec2i(chunk.line, j));
    let change = work[index];
    state[index] += select(change, limited(state[index], change), isLimited);
    total += squaredSize(change);
    @if(TRANSPORT) {
      let at = turbulenceIndex(index);
      state[at] += select(work[at], limitedTurbulence(state[at], work[at]), isLimited);
    }
  }
  total = lineTotals(chunk, vec4f(total)).x;
  if chunk.rank > 0u { return; }
  @if(FREE) for (var entry = bodyIndex(); entry < select(0, update.entries, chunk.line == 0); entry++) { state[entry] += work[entry]; }
  if update.offset >= 0 { report[update.offset + chunk.line] = total; }
}
