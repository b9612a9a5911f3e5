// What a coarse level's solution has changed, in primitives, for `prolong` to interpolate. `level` is the coarse level.
// The first layer of ghosts is filled too, with the change of the cell that each is made from.

import package::flow::gas::primitiveOf;
import package::flow::geometry::{level, originOf};
import package::gpu::vector::Vector;
import package::overset::roles::stencilOf;
import package::overset::stencil::{Sum, slotOfDonor, valueOf, withDonor};

@group(0) @binding(0) var<storage, read> coarseState: Vector;
@group(0) @binding(0) var<storage, read> coarseAnchor: Vector;
@group(0) @binding(0) var correction: texture_storage_2d_array<rgba32float, write>;

fn changeAt(slot: i32) -> vec4f {
  return primitiveOf(coarseState[slot]) - primitiveOf(coarseAnchor[slot]);
}

// On an overset grid, a cell that is not solved takes its change from its donors.
fn changeOf(cell: vec2i) -> vec4f {
  @if(OVERSET) {
    let stencil = stencilOf(cell);
    var sum = Sum();
    var donor = 0;
    loop {
      sum = withDonor(sum, stencil, donor, changeAt(slotOfDonor(stencil, donor)));
      donor++;
      if donor >= stencil.donors { break; }
    }
    return valueOf(sum);
  }
  @else return changeAt(originOf(cell).slot);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy) - 1;
  if any(cell > level.size) { return; }
  textureStore(correction, id.xy, 0, changeOf(cell));
}
