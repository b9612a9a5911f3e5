// The grid of one level. Its blocks lie side by side in one rectangle of cells, the atlas, and cell (i, j) of that is
// texel (i, j) + HALO of each layer of `metrics`. Area vectors and positions are stored in the body's axes, and turned
// here into the fixed axes that velocities use.

// The layers of ghost cells round each block.
const HALO = 2;

// The layers of `metrics`.
// Two for the cell's low faces, along i and then j: area vector (xy), its moment about the pivot (z), and kind (w).
const FACES = 0;
// Two for the gradient weights of those faces: `across` (xy) and `along` (zw) of a `Face`.
const GRADIENTS = 2;
// The cell's volume (x), wall distance (y) and centre (zw).
const CELLS = 4;
// The cell's `Origin`: slot, number, condition, and 2 * block + isReal.
const ORIGINS = 5;

// The kinds of face. Their numbers let `faceUnder` find its flags without a branch: the size is 0 only where nothing
// crosses the face, and the sign is positive only between cells.
const INNER_FACE = 1;
// An adiabatic wall, or a line of symmetry.
const CLOSED_FACE = 0;
// A far field, an inflow or an outflow.
const OPEN_FACE = -1;
const ISOTHERMAL_FACE = -2;

// The layers of `poses`, which has a texel for each block.
// The `turn` (xy), and where the pivot lies (zw).
const POSITION_LAYER = 0;
// The `velocity` (xy), `spin` (z) and `wallSpeed` (w).
const MOTION_LAYER = 1;

// Entries in a row of a texture that holds a list.
const TABLE_WIDTH = 256;

struct Level {
  // The cells of the atlas along i and j.
  size: vec2i,
  // In a plain grid: the cells that a line solve runs on past the periodic seam, and through the wake cut.
  overlap: vec2i,
}

// Where a real cell or a ghost cell gets its flow from.
struct Origin {
  // The index in a vector of the cell itself, of the cell that it copies, or of the cell inside its boundary face.
  slot: i32,
  // The number of a boundary ghost's face, and otherwise of the block that holds the cell in `slot`.
  number: i32,
  // A boundary condition, as boundary/table.wgsl.ts numbers them.
  condition: i32,
  isReal: bool,
  // The block whose cell or ghost it is.
  block: i32,
}

// How a body is turned, and how it moves.
struct Pose {
  // Cosine and sine of the body's turn.
  turn: vec2f,
  velocity: vec2f,
  // The angular velocity. It and `wallSpeed` are counter-clockwise.
  spin: f32,
  // Speed at which the wall slides along itself.
  wallSpeed: f32,
}

@group(0) @binding(0) var<uniform> level: Level;
@group(0) @binding(0) var<uniform> pose: Pose;
// Each body's pose and pivot, from body/poses.wgsl, where `pose` cannot give them.
@if(POSED) @group(0) @binding(0) var poses: texture_2d_array<f32>;
@group(0) @binding(0) var metrics: texture_storage_2d_array<rgba32float, read>;

fn metric(cell: vec2i, layer: i32) -> vec4f {
  return textureLoad(metrics, cell + HALO, layer);
}

fn originOf(cell: vec2i) -> Origin {
  let texel = vec4i(metric(cell, ORIGINS));
  return Origin(texel.x, texel.y, texel.z, (texel.w & 1) == 1, texel.w >> 1u);
}

// A block's pose from `poses`. That leaves out the starting kick, which is the same for all bodies and is in `pose`.
@if(POSED)
fn poseOfBlock(block: i32) -> Pose {
  let motion = textureLoad(poses, vec2i(block, 0), MOTION_LAYER, 0);
  return Pose(textureLoad(poses, vec2i(block, 0), POSITION_LAYER, 0).xy, motion.xy, motion.z, motion.w);
}

fn poseOf(cell: vec2i) -> Pose {
  @if(POSED && OVERSET) return poseOfBlock(originOf(cell).block);
  @elif(POSED) return poseOfBlock(0);
  @elif(MOVING) return Pose(pose.turn, pose.velocity, pose.spin, 0.0);
  @else return Pose();
}

// Turns a vector from the body's axes into the fixed ones.
fn turned(frame: Pose, vector: vec2f) -> vec2f {
  @if(MOVING) return frame.turn.x * vector + frame.turn.y * vec2f(-vector.y, vector.x);
  @else return vector;
}

// The velocity of a point that moves with a body, and lies at `arm` from its pivot.
fn velocityAt(frame: Pose, arm: vec2f) -> vec2f {
  return frame.velocity + frame.spin * vec2f(-arm.y, arm.x);
}

// Where a block's pivot lies, relative to that of the whole grid. They differ only when several bodies move.
fn pivotOfBlock(block: i32) -> vec2f {
  @if(POSED && OVERSET) return textureLoad(poses, vec2i(block, 0), POSITION_LAYER, 0).zw;
  @else return vec2f();
}

// Whether an invocation has a real cell to work on.
fn isInside(cell: vec2i) -> bool {
  @if(BLOCKS) return all(cell < level.size) && originOf(cell).isReal;
  @else return all(cell < level.size);
}

fn tableTexel(entry: i32) -> vec2i {
  return vec2i(entry % TABLE_WIDTH, entry / TABLE_WIDTH);
}

// A vector holds the flow of each cell, then the turbulence variable of each cell, then an entry for each free
// degree of freedom.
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

// The step to the next cell along i (axis 0) or j (axis 1).
fn stepAlong(axis: i32) -> vec2i {
  return vec2i(1 - axis, axis);
}

fn volumeOf(cell: vec2i) -> f32 {
  return metric(cell, CELLS).x;
}

fn wallDistanceOf(cell: vec2i) -> f32 {
  return metric(cell, CELLS).y;
}

// A cell's centre, relative to the pivot of its own block.
fn armOf(cell: vec2i) -> vec2f {
  return turned(poseOf(cell), metric(cell, CELLS).zw);
}

// A cell's centre, relative to the pivot of the whole grid.
fn centreOf(cell: vec2i) -> vec2f {
  @if(POSED && OVERSET) return armOf(cell) + pivotOfBlock(originOf(cell).block);
  @else return armOf(cell);
}
