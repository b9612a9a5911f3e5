// The residual of a stage equation, per unit volume: R(w) / V + rate (w - anchor), plus the forcing on a coarse level.
// R is the net outflow through a cell's four faces: the convective flux, less the dissipative and the viscous ones.

import package::flow::convection::convectiveFlux;
import package::flow::dissipation::{cutoffsBetween, dissipativeFlux, leastSecondDifference};
import package::flow::gas::Gas;
import package::flow::geometry::{Pose, indexOf, level, poseOf, stepAlong, volumeOf};
import package::flow::stencil::{eddyBetween, faceUnder, gasAt, stateAt};
import package::flow::viscous::{diffused, viscousFlux};
import package::gpu::vector::Vector;
import package::overset::roles::isSolved;

struct Terms {
  rate: f32,
  // In a multistage smoother: the share of the damping that is new. The rest is the last stage's, from `blended`.
  blend: f32,
  // 1 in the first residual after a restriction, when `forcing` still holds the finer level's residual. That evaluation
  // overwrites it with the forcing of the full approximation scheme (Brandt 1977): restricted residual less own
  // residual.
  setsForcing: u32,
}

@group(0) @binding(0) var<uniform> terms: Terms;
@group(0) @binding(0) var<storage, read> anchor: Vector;
@if(COARSE) @group(0) @binding(0) var<storage, read_write> forcing: array<vec4f>;
@if(BLENDED) @group(0) @binding(0) var<storage, read_write> blended: array<vec4f>;

// Sums over a cell's faces. `damping` has the artificial dissipation and the viscous terms.
struct Balance {
  convective: vec4f,
  damping: vec4f,
}

fn added(a: Balance, b: Balance) -> Balance {
  return Balance(a.convective + b.convective, a.damping + b.damping);
}

// A cell with its two neighbours along one axis.
struct Row {
  frame: Pose,
  axis: i32,
  cell: vec2i,
  next: vec2i,
  before: Gas,
  own: Gas,
  after: Gas,
}

fn rowAlong(axis: i32, cell: vec2i, own: Gas) -> Row {
  let next = stepAlong(axis);
  return Row(poseOf(cell), axis, cell, next, gasAt(cell - next), own, gasAt(cell + next));
}

// Convection and dissipation through a row's two faces, as a net outflow.
fn inviscidBalance(row: Row) -> Balance {
  let low = faceUnder(row.frame, row.cell, row.axis);
  let high = faceUnder(row.frame, row.cell + row.next, row.axis);
  let lowCutoffs = cutoffsBetween(low, row.cell - row.next, row.cell, terms.rate);
  let highCutoffs = cutoffsBetween(high, row.cell, row.cell + row.next, terms.rate);
  let lowLeast = leastSecondDifference(low, row.cell - row.next, row.cell);
  let highLeast = leastSecondDifference(high, row.cell, row.cell + row.next);
  return Balance(
    convectiveFlux(high, row.own, row.after) - convectiveFlux(low, row.before, row.own),
    dissipativeFlux(high, row.before, row.own, row.after, gasAt(row.cell + 2 * row.next), highCutoffs, highLeast)
      - dissipativeFlux(low, gasAt(row.cell - 2 * row.next), row.before, row.own, row.after, lowCutoffs, lowLeast),
  );
}

// The net viscous flux through a row's two faces. `sideways` holds the central differences at right angles to the row:
// at the cell before, at this one and at the one after.
fn viscousAlong(row: Row, sideways: mat3x3f) -> vec4f {
  let low = faceUnder(row.frame, row.cell, row.axis);
  let high = faceUnder(row.frame, row.cell + row.next, row.axis);
  return viscousFlux(high, row.own, row.after, 0.25 * (sideways[1] + sideways[2]), eddyBetween(row.cell, row.cell + row.next))
    - viscousFlux(low, row.before, row.own, 0.25 * (sideways[0] + sideways[1]), eddyBetween(row.cell, row.cell - row.next));
}

// Viscous stress and heat conduction through all four faces.
fn viscousBalance(i: Row, j: Row) -> vec4f {
  var alongJ = mat3x3f();
  var alongI = mat3x3f();
  @if(CROSS_DERIVATIVES) {
    let southWest = diffused(gasAt(i.cell + vec2i(-1, -1)));
    let southEast = diffused(gasAt(i.cell + vec2i(1, -1)));
    let northWest = diffused(gasAt(i.cell + vec2i(-1, 1)));
    let northEast = diffused(gasAt(i.cell + vec2i(1, 1)));
    alongJ = mat3x3f(northWest - southWest, diffused(j.after) - diffused(j.before), northEast - southEast);
    alongI = mat3x3f(southEast - southWest, diffused(i.after) - diffused(i.before), northEast - northWest);
  }
  return viscousAlong(i, alongJ) + viscousAlong(j, alongI);
}

fn balanceOf(cell: vec2i) -> Balance {
  let own = gasAt(cell);
  var sum = Balance();
  @if(SERIAL) {
    let i = rowAlong(0, cell, own);
    let j = rowAlong(1, cell, own);
    @if(VISCOUS) { sum.damping = viscousBalance(i, j); }
    sum = added(added(sum, inviscidBalance(i)), inviscidBalance(j));
  }
  @else {
    // The branches are always taken. They keep a compiler from loading the whole stencil at once, which would take so
    // many registers that a GPU could work on few cells at a time.
    @if(VISCOUS) if level.overlap.x >= 0 { sum.damping = viscousBalance(rowAlong(0, cell, own), rowAlong(1, cell, own)); }
    if level.size.x > 0 { sum = added(sum, inviscidBalance(rowAlong(0, cell, own))); }
    if level.size.y > 0 { sum = added(sum, inviscidBalance(rowAlong(1, cell, own))); }
  }
  return sum;
}

fn residualAt(cell: vec2i) -> vec4f {
  let index = indexOf(cell);
  var balance = balanceOf(cell);
  @if(BLENDED) {
    @if(OVERSET) if !isSolved(cell) { balance.damping = vec4f(); }
    if terms.blend < 1.0 { balance.damping = mix(blended[index], balance.damping, terms.blend); }
    blended[index] = balance.damping;
  }
  var total = (balance.convective - balance.damping) / volumeOf(cell) + terms.rate * (stateAt(cell) - anchor[index]);
  // The forcing makes a coarse level correct the finer one's error, and not solve an equation of its own.
  @if(COARSE) {
    let given = forcing[index];
    if terms.setsForcing == 1u {
      forcing[index] = given - total;
      total = given;
    } else {
      total += given;
    }
  }
  @if(OVERSET) if !isSolved(cell) { return vec4f(); }
  return total;
}
