// The residual of a stage equation, per unit volume: R(w) / V + rate (w - anchor), plus the forcing on a coarse level.

import package::flow::convection::convectiveFlux;
import package::flow::dissipation::{cutoffsBetween, dissipativeFlux};
import package::flow::gas::Gas;
import package::flow::geometry::{indexOf, stepAlong, volumeOf};
import package::flow::stencil::{eddyBetween, faceAt, gasAt};
import package::flow::viscous::{diffused, viscousFlux};

struct Terms {
  rate: f32,
  // The share of new dissipation and diffusion, in a multistage smoother.
  blend: f32,
  // Whether `forcing` still holds the finer level's residual, which this level's own is then made to equal.
  matchForcing: u32,
}

@group(0) @binding(0) var<uniform> terms: Terms;
@group(0) @binding(0) var<storage, read> state: array<vec4f>;
@group(0) @binding(0) var<storage, read> anchor: array<vec4f>;
@if(COARSE) @group(0) @binding(0) var<storage, read_write> forcing: array<vec4f>;
@if(BLENDED) @group(0) @binding(0) var<storage, read_write> blended: array<vec4f>;

struct Balance {
  convective: vec4f,
  damping: vec4f,
}

// Net outflow through a cell's two faces along one axis.
// `sideways` holds the differences along the faces, at the cell before, this one and the one after.
fn balanceAlong(cell: vec2i, axis: i32, before: Gas, own: Gas, after: Gas, sideways: mat3x3f) -> Balance {
  let next = stepAlong(axis);
  let low = faceAt(cell, axis);
  let high = faceAt(cell + next, axis);
  var damping = dissipativeFlux(high, before, own, after, gasAt(cell + 2 * next), cutoffsBetween(high, cell, cell + next, terms.rate))
    - dissipativeFlux(low, gasAt(cell - 2 * next), before, own, after, cutoffsBetween(low, cell - next, cell, terms.rate));
  @if(VISCOUS) {
    damping += viscousFlux(high, own, after, 0.25 * (sideways[1] + sideways[2]), eddyBetween(cell, cell + next))
      - viscousFlux(low, before, own, 0.25 * (sideways[0] + sideways[1]), eddyBetween(cell, cell - next));
  }
  return Balance(convectiveFlux(high, own, after) - convectiveFlux(low, before, own), damping);
}

fn balanceOf(cell: vec2i) -> Balance {
  let own = gasAt(cell);
  let west = gasAt(cell + vec2i(-1, 0));
  let east = gasAt(cell + vec2i(1, 0));
  let south = gasAt(cell + vec2i(0, -1));
  let north = gasAt(cell + vec2i(0, 1));
  var alongJ = mat3x3f();
  var alongI = mat3x3f();
  @if(CROSS_DERIVATIVES) {
    let southWest = diffused(gasAt(cell + vec2i(-1, -1)));
    let southEast = diffused(gasAt(cell + vec2i(1, -1)));
    let northWest = diffused(gasAt(cell + vec2i(-1, 1)));
    let northEast = diffused(gasAt(cell + vec2i(1, 1)));
    alongJ = mat3x3f(northWest - southWest, diffused(north) - diffused(south), northEast - southEast);
    alongI = mat3x3f(southEast - southWest, diffused(east) - diffused(west), northEast - northWest);
  }
  let i = balanceAlong(cell, 0, west, own, east, alongJ);
  let j = balanceAlong(cell, 1, south, own, north, alongI);
  return Balance(i.convective + j.convective, i.damping + j.damping);
}

fn residualAt(cell: vec2i) -> vec4f {
  let index = indexOf(cell);
  var balance = balanceOf(cell);
  @if(BLENDED) {
    if terms.blend < 1.0 { balance.damping = mix(blended[index], balance.damping, terms.blend); }
    blended[index] = balance.damping;
  }
  var total = (balance.convective - balance.damping) / volumeOf(cell) + terms.rate * (state[index] - anchor[index]);
  @if(COARSE) {
    let given = forcing[index];
    if terms.matchForcing == 1u {
      forcing[index] = given - total;
      total = given;
    } else {
      total += given;
    }
  }
  return total;
}
