// Anti-aliased segments: the wall, and the spokes that show a spin.

import package::render::view::{Stroke, clipOfPlaced, strokeAt, strokeColour, view};

// Pixels by which a segment is lengthened, to close the joints.
const OVERHANG = 0.3;

// Each of a segment's four vertices holds both of its ends, an apex and its block.
@if(!FILL) @vertex
fn vertex(@builtin(vertex_index) index: u32, @location(0) ends: vec4f, @location(1) apex: vec4f) -> Stroke {
  let start = clipOfPlaced(ends.xy, apex.z).xy;
  let end = clipOfPlaced(ends.zw, apex.z).xy;
  let span = (end - start) * view.pixels;
  let along = span / max(length(span), 1e-9);
  let overhang = 2.0 * OVERHANG * along / view.pixels;
  return strokeAt(select(start - overhang, end + overhang, (index & 2u) != 0u), along, index, 1.0);
}

// The triangle between a segment and its apex.
@if(FILL) @vertex
fn vertex(@builtin(vertex_index) index: u32, @location(0) ends: vec4f, @location(1) apex: vec4f) -> Stroke {
  let end = select(ends.xy, ends.zw, (index & 2u) != 0u);
  return Stroke(clipOfPlaced(select(end, apex.xy, (index & 1u) != 0u), apex.z), vec2f(0.0, 1.0));
}

@fragment
fn fragment(stroke: Stroke) -> @location(0) vec4f {
  return strokeColour(stroke.shade);
}
