// What the kernels of a Krylov space share.
//
// Basis vector k is layer k of a texture, row after row. In a TIMED space, vectors have one more entry, for the time.
// The small numbers of the Arnoldi process stay on the GPU, in `arnoldi`: rows of ROW floats, one for each purpose.

import package::flow::gas::stream;
import package::flow::geometry::level;

const ROW = 32;
// Row k of the first 32 is column k of the Hessenberg matrix. These are the offsets of the rows that follow.
// The work vector's inner products with the basis, and then with itself, from the latest projection.
const PRODUCTS = 32 * ROW;
// The largest scaled entry of each basis vector.
const PEAKS = 33 * ROW;
// The weights of the basis vectors in a sum.
const WEIGHTS = 34 * ROW;
// The starting vector's norm, the latest projected vector's largest entry, and the residual that GMRES leaves.
const START_NORM = 35 * ROW;
const LATEST_PEAK = START_NORM + 1;
const FINAL_RESIDUAL = START_NORM + 2;
// Rows that a user of the space may keep its own numbers in.
const SPARE = 36 * ROW;

struct Space {
  // Entries of a vector, the time included.
  length: i32,
  // Entries in a row of the texture.
  width: i32,
  // The basis vectors in use.
  count: i32,
}

@group(0) @binding(0) var<uniform> space: Space;
@group(0) @binding(0) var<storage, read_write> arnoldi: array<f32>;

// The weights of an entry in inner products. They bring it to the size of a speed, as `squaredSize` does. The entries
// of the bodies and the time weigh more, because each moves many cells at once.
fn scaleOf(index: i32) -> vec4f {
  let cells = level.size.x * level.size.y;
  if index < cells { return stream.sizeScale; }
  @if(TRANSPORT) if index < 2 * cells { return vec4f(0.1 * inverseSqrt(stream.viscosity), vec3f(0.01)); }
  return vec4f(0.1 * sqrt(f32(cells)));
}

fn largest(value: vec4f) -> f32 {
  let size = abs(value);
  return max(max(size.x, size.y), max(size.z, size.w));
}

// 1 / size, or 0 for a size of about 0, so that a zero vector stays zero when it is normalised.
fn reciprocal(size: f32) -> f32 {
  return select(0.0, 1.0 / size, size > 1e-18);
}
