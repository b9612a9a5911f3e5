// What each cell of an overset grid does, as assemble.wgsl has decided. On any other grid every cell is an owner.

import package::flow::geometry::{HALO, wallDistanceOf};
import package::overset::stencil::Stencil;

// Owners cover the flow once. The other solved cells make the overlap.
const OWNER = 0;
const SOLVED = 1;
const INTERPOLATED = 2;
// It lies in a solid, or has no donors round it. That does no harm unless a solved cell reads it.
const ORPHAN = 3;

// Layers of `assembly`. The `row` of a cell's stencil, with its role; and the `offset`, with the distance from bodies that move.
const DONOR_ROW = 0;
const DONOR_OFFSET = 1;

@if(OVERSET) @group(0) @binding(0) var assembly: texture_2d_array<f32>;

fn roleOf(cell: vec2i) -> i32 {
  @if(OVERSET) return i32(textureLoad(assembly, cell + HALO, DONOR_ROW, 0).w);
  @else return OWNER;
}

fn isSolved(cell: vec2i) -> bool {
  return roleOf(cell) <= SOLVED;
}

fn distanceFromWalls(cell: vec2i) -> f32 {
  @if(SHIFTING) return min(wallDistanceOf(cell), textureLoad(assembly, cell + HALO, DONOR_OFFSET, 0).z);
  @else return wallDistanceOf(cell);
}

@if(OVERSET)
fn stencilOf(cell: vec2i) -> Stencil {
  let row = vec4i(textureLoad(assembly, cell + HALO, DONOR_ROW, 0));
  return Stencil(row.xyz, textureLoad(assembly, cell + HALO, DONOR_OFFSET, 0).xy, select(9, 1, row.w <= SOLVED));
}
