// The Thomas algorithm on a line whose coefficients are scalars, and what joins its chunks on the parallel path.

import package::gpu::chunk::WORKGROUP;

// diagonal v + before (v - v before) + after (v - v after) = known. No coefficient is negative.
struct Row {
  known: vec4f,
  diagonal: f32,
  before: f32,
  after: f32,
}

// The unknown is `value` plus `ratio` times the next one.
struct Eliminated {
  value: vec4f,
  ratio: f32,
}

fn eliminate(previous: Eliminated, row: Row) -> Eliminated {
  let pivot = 1.0 / (row.diagonal + row.after + row.before * (1.0 - previous.ratio));
  return Eliminated(pivot * (row.known + row.before * previous.value), pivot * row.after);
}

// Write an `Eliminated` as value = X / Z and 1 - ratio = U / Z. Then `eliminate` is linear, so runs of it compose:
// (U, Z) -> pivots (U, Z), and X -> carry X + known (U, Z). No entry of `pivots` is negative, so nothing cancels.
struct Run {
  known: mat2x4f,
  pivots: mat2x2f,
  carry: f32,
}

const NO_RUN = Run(mat2x4f(), mat2x2f(1.0, 0.0, 0.0, 1.0), 1.0);

fn elimination(row: Row) -> Run {
  return Run(mat2x4f(vec4f(), row.known), mat2x2f(row.before, row.before, row.diagonal, row.diagonal + row.after), row.before);
}

fn backSubstitution(row: Eliminated) -> Run {
  return Run(mat2x4f(vec4f(), row.value), NO_RUN.pivots, row.ratio);
}

// The run that does `first` and then `second`. Only ratios matter, so it is scaled to keep it from overflowing.
fn followedBy(first: Run, second: Run) -> Run {
  let pivots = second.pivots * first.pivots;
  let scale = 1.0 / (pivots[0].y + pivots[1].y);
  return Run(scale * (second.carry * first.known + second.known * first.pivots), scale * pivots, scale * second.carry * first.carry);
}

var<workgroup> runs: array<Run, WORKGROUP>;

// What enters the chunk of this rank, by recursive doubling. All of a workgroup's invocations call it.
fn eliminatedBefore(rank: u32, own: Run) -> Eliminated {
  var run = own;
  for (var stride = 1u; stride < u32(WORKGROUP); stride *= 2u) {
    runs[rank] = run;
    workgroupBarrier();
    if rank >= stride { run = followedBy(runs[rank - stride], run); }
    workgroupBarrier();
  }
  runs[rank] = run;
  workgroupBarrier();
  run = NO_RUN;
  if rank > 0u { run = runs[rank - 1u]; }
  workgroupBarrier();
  let sums = run.pivots * vec2f(1.0);
  return Eliminated(run.known * vec2f(1.0 / sums.y), 1.0 - sums.x / sums.y);
}
