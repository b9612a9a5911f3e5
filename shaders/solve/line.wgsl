// Grid lines as kernels walk them. Positions from 0 to `lineLength` are the line's own cells. Beyond those, a
// periodic line runs on past its seam, and a line that starts on a wake cut runs back through it.

import package::flow::geometry::{level, metric, stepAlong};
import package::flow::stencil::{Face, faceAt, reversed};
import package::gpu::chunk::{Chunk, chunkOf, lineOf};

@if(ALONG_J) const AXIS = 1;
@else const AXIS = 0;

fn lineCount() -> i32 {
  return level.size[1 - AXIS];
}

fn lineLength() -> i32 {
  return level.size[AXIS];
}

fn lineStart(line: i32) -> i32 {
  @if(ALONG_J) return select(0, -level.overlap.y, metric(vec2i(line, 0), 1).w > 0.0);
  @else return -level.overlap.x;
}

fn lineEnd() -> i32 {
  @if(ALONG_J) return level.size.y;
  @else return level.size.x + level.overlap.x;
}

// This invocation's positions.
fn lineChunk(id: vec3u) -> Chunk {
  return chunkOf(id, lineStart(lineOf(id)), lineEnd());
}

fn lineCell(line: i32, position: i32) -> vec2i {
  let length = lineLength();
  @if(ALONG_J) return select(vec2i(line, position), vec2i(level.size.x - 1 - line, -1 - position), position < 0);
  @else return vec2i(position + length * (i32(position < 0) - i32(position >= length)), line);
}

// From a cell of the line to the next.
fn lineStep(position: i32) -> vec2i {
  return stepAlong(AXIS) * select(1, -1, AXIS == 1 && position < 0);
}

// The face between two neighbours on a line, pointing from the first to the second.
fn faceBetween(before: vec2i, after: vec2i) -> Face {
  let face = faceAt(max(before, after), AXIS);
  if after[AXIS] < before[AXIS] { return reversed(face); }
  return face;
}

// Neighbouring invocations work on neighbouring memory, along either axis and on either path.
fn lineTexel(line: i32, position: i32) -> vec2i {
  @if(!SERIAL) return vec2i(position + level.overlap[AXIS], line);
  @else return vec2i(line, position + level.overlap[AXIS]);
}

fn lineSlot(line: i32, position: i32) -> i32 {
  let texel = lineTexel(line, position);
  @if(!SERIAL) return texel.x + texel.y * (lineEnd() + level.overlap[AXIS]);
  @else return texel.x + texel.y * lineCount();
}
