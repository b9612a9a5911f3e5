// Adds up the column sums of project.wgsl into whole inner products, and enters them in the Hessenberg matrix.

import package::gpu::chunk::{WORKGROUP, chunkOf, lineTotals};
import package::krylov::space::{LATEST_PEAK, PRODUCTS, ROW, arnoldi, space};

struct Gathering {
  // The column of the Hessenberg matrix that takes the products, or -1 for none.
  column: i32,
  // 1 to add them to what the column holds, as the second pass of Gram-Schmidt does, and 0 to replace that.
  keep: f32,
}

@group(0) @binding(0) var<uniform> gathering: Gathering;
@group(0) @binding(0) var<storage, read> columns: array<vec2f>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let chunk = chunkOf(id, 0, space.width);
  let vector = chunk.line;
  @if(SERIAL) if vector > space.count { return; }
  var total = vec2f();
  for (var column = chunk.first; column < chunk.end; column++) {
    let part = columns[column + vector * space.width];
    total = vec2f(total.x + part.x, max(total.y, part.y));
  }
  total = lineTotals(chunk, total.xxyy).xw;
  if chunk.rank > 0u { return; }
  arnoldi[PRODUCTS + vector] = total.x;
  if vector == space.count {
    arnoldi[LATEST_PEAK] = total.y;
  } else if gathering.column >= 0 {
    let entry = gathering.column * ROW + vector;
    arnoldi[entry] = total.x + select(0.0, arnoldi[entry], gathering.keep > 0.0);
  }
}
