// The least-squares problem of GMRES (Saad and Schultz 1986): the weights y of the basis that make |beta e1 - H y|
// least, where beta is the starting norm. Givens rotations solve it, and overwrite the Hessenberg matrix H.

import package::krylov::space::{FINAL_RESIDUAL, ROW, START_NORM, WEIGHTS, reciprocal, arnoldi, space};

@compute @workgroup_size(1)
fn main() {
  let count = space.count;
  var left = arnoldi[START_NORM];
  for (var pivot = 0; pivot < count; pivot++) {
    let pair = vec2f(arnoldi[pivot * ROW + pivot], arnoldi[pivot * ROW + pivot + 1]);
    let size = length(pair);
    let turn = select(vec2f(0.0, 1.0), pair / size, size > 0.0);
    for (var column = pivot; column < count; column++) {
      let at = column * ROW + pivot;
      let entries = vec2f(arnoldi[at], arnoldi[at + 1]);
      arnoldi[at] = dot(turn, entries);
      arnoldi[at + 1] = turn.x * entries.y - turn.y * entries.x;
    }
    arnoldi[WEIGHTS + pivot] = turn.x * left;
    left *= -turn.y;
  }
  arnoldi[FINAL_RESIDUAL] = left;
  for (var row = count - 1; row >= 0; row--) {
    var known = arnoldi[WEIGHTS + row];
    for (var column = row + 1; column < count; column++) {
      known -= arnoldi[column * ROW + row] * arnoldi[WEIGHTS + column];
    }
    arnoldi[WEIGHTS + row] = known * reciprocal(arnoldi[row * ROW + row]);
  }
}
