// The small system of a Rosenbrock-Krylov stage: (I - h gamma H) lambda = h phi + h H sum gamma_j lambda_j, where phi
// is the stage's slope projected on the basis. The weights lambda - h phi then correct the explicit increment.
// The method is that of Tranquilli and Sandu (2014). H is the Hessenberg matrix of the Krylov space, and h the step.

import package::krylov::space::{PRODUCTS, ROW, SPARE, WEIGHTS, arnoldi, space};

struct Stage {
  // The tableau's row of gamma.
  gamma: vec4f,
  index: i32,
  step: f32,
}

@group(0) @binding(0) var<uniform> stage: Stage;

// Each stage's lambda has a spare row. After those comes the matrix that is eliminated, by columns.
const MATRIX = SPARE + 4 * ROW;

fn swap(a: i32, b: i32) {
  let held = arnoldi[a];
  arnoldi[a] = arnoldi[b];
  arnoldi[b] = held;
}

// Writes the matrix, and the right side at the offset `lambda`.
fn assemble(lambda: i32) {
  for (var row = 0; row < space.count; row++) {
    var known = arnoldi[PRODUCTS + row];
    for (var column = max(row - 1, 0); column < space.count; column++) {
      let entry = arnoldi[column * ROW + row];
      for (var earlier = 0; earlier < stage.index; earlier++) {
        known += entry * stage.gamma[earlier] * arnoldi[SPARE + earlier * ROW + column];
      }
      arnoldi[MATRIX + column * ROW + row] = f32(row == column) - stage.step * stage.gamma[stage.index] * entry;
    }
    arnoldi[lambda + row] = stage.step * known;
  }
}

// Gaussian elimination with row exchanges. A Hessenberg matrix has only one entry below each pivot.
fn eliminate(lambda: i32) {
  for (var row = 0; row < space.count - 1; row++) {
    let pivot = MATRIX + row * ROW + row;
    if abs(arnoldi[pivot + 1]) > abs(arnoldi[pivot]) {
      for (var at = pivot; at < MATRIX + space.count * ROW; at += ROW) { swap(at, at + 1); }
      swap(lambda + row, lambda + row + 1);
    }
    let factor = arnoldi[pivot + 1] / arnoldi[pivot];
    for (var at = pivot; at < MATRIX + space.count * ROW; at += ROW) { arnoldi[at + 1] -= factor * arnoldi[at]; }
    arnoldi[lambda + row + 1] -= factor * arnoldi[lambda + row];
  }
}

@compute @workgroup_size(1)
fn main() {
  let lambda = SPARE + stage.index * ROW;
  assemble(lambda);
  eliminate(lambda);
  for (var row = space.count - 1; row >= 0; row--) {
    var known = arnoldi[lambda + row];
    for (var column = row + 1; column < space.count; column++) {
      known -= arnoldi[MATRIX + column * ROW + row] * arnoldi[lambda + column];
    }
    arnoldi[lambda + row] = known / arnoldi[MATRIX + row * ROW + row];
    arnoldi[WEIGHTS + row] = arnoldi[lambda + row] - stage.step * arnoldi[PRODUCTS + row];
  }
}
