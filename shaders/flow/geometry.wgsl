// The grid of one level. Its blocks lie side by side in one rectangle of cells, and cell (i, j) of that is texel
// (i, j) + HALO of each layer of `metrics`. Vectors are stored in the body's axes, and turned here into the fixed axes
// that velocities use.

const HALO = 2;

// The cell's low face along i, and then along j: area vector, that vector's moment about the pivot, and passage.
const FACES = 0;
// The gradient weights of those two faces.
const GRADIENTS = 2;
// Volume, wall distance and centre.
const CELLS = 4;
// An `Origin`.
const ORIGINS = 5;

// Entries in a row of a texture that holds a list.
const TABLE_WIDTH = 256;

struct Level {
  size: vec2i,
  // In a plain grid: the cells that a line solve runs on past the periodic seam, and through the wake cut.
  overlap: vec2i,
}

// What a cell or a ghost is made from.
struct Origin {
  // Of the cell itself, the one that it copies, or the one inside its boundary face.
  slot: i32,
  // Of a real cell's block, or of a ghost's boundary face.
  number: i32,
  // From boundary/table.wgsl.
  condition: i32,
  isReal: bool,
}

struct Pose {
  // Cosine and sine of the body's turn.
  turn: vec2f,
  velocity: vec2f,
  // Counter-clockwise, as are the next.
  spin: f32,
  // Speed at which the wall slides along itself.
  wallSpeed: f32,
}

@group(0) @binding(0) var<uniform> level: Level;
@group(0) @binding(0) var<uniform> pose: Pose;
@group(0) @binding(0) var metrics: texture_storage_2d_array<rgba32float, read>;

fn metric(cell: vec2i, layer: i32) -> vec4f {
  return textureLoad(metrics, cell + HALO, layer);
}

fn turned(vector: vec2f) -> vec2f {
  @if(MOVING) return pose.turn.x * vector + pose.turn.y * vec2f(-vector.y, vector.x);
  @else return vector;
}

fn originOf(cell: vec2i) -> Origin {
  let texel = vec4i(metric(cell, ORIGINS));
  return Origin(texel.x, texel.y, texel.z, texel.w == 1);
}

// Whether an invocation has a real cell to work on.
fn isInside(cell: vec2i) -> bool {
  @if(BLOCKS) return all(cell < level.size) && originOf(cell).isReal;
  @else return all(cell < level.size);
}

fn tableTexel(entry: i32) -> vec2i {
  return vec2i(entry % TABLE_WIDTH, entry / TABLE_WIDTH);
}

// A vector holds the flow of each cell, then the turbulence variable of each cell, then the body's state.
fn indexOf(cell: vec2i) -> i32 {
  return cell.x + cell.y * level.size.x;
}

fn cellOf(index: i32) -> vec2i {
  return vec2i(index % level.size.x, index / level.size.x);
}

fn turbulenceIndex(index: i32) -> i32 {
  return index + level.size.x * level.size.y;
}

fn bodyIndex() -> i32 {
  @if(TRANSPORT) return 2 * level.size.x * level.size.y;
  @else return level.size.x * level.size.y;
}

fn stepAlong(axis: i32) -> vec2i {
  return vec2i(1 - axis, axis);
}

fn volumeOf(cell: vec2i) -> f32 {
  return metric(cell, CELLS).x;
}

fn wallDistanceOf(cell: vec2i) -> f32 {
  return metric(cell, CELLS).y;
}

// Relative to the pivot.
fn centreOf(cell: vec2i) -> vec2f {
  return turned(metric(cell, CELLS).zw);
}
