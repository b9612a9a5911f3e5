// Factors the block-tridiagonal systems D + A of the lines along one axis, for `sweep` to substitute in.
//
// A cell's own share of the central fluxes cancels over its four faces, so it is left out of both axes. That leaves
// each factor skew-symmetric plus damping, which is stable however the grid curves and however small D is.

import package::flow::boundary::NO_SLIP;
import package::flow::convection::crossingRate;
import package::flow::dissipation::cutoffsBetween;
import package::flow::gas::{Gas, meanGas, soundSpeed, stream};
import package::flow::geometry::{centreOf, metric, stepAlong, volumeOf};
import package::flow::jacobian::{Damping, centralJacobian, compressionProjector, dampingJacobian, wallJacobian};
import package::flow::low_mach::{farFieldCutoff, pseudoSound};
import package::flow::shocks::{shockDissipation, vacuumShare};
import package::flow::stencil::{Face, eddyBetween, gasAt, reversed};
import package::solve::block::{IDENTITY, inverse};
import package::solve::line::{faceBetween, lineCell, lineCount, lineEnd, lineStart, lineStep, lineTexel};

// Rusanov's flux has 0.5 of the faster side's radius, which is more than that of the mean.
const VACUUM_DISSIPATION = 0.6;
// Shorter pseudo-steps than this jump asks for would keep a bow shock from moving to its place.
const LARGEST_SQUARED_JUMP = 0.1;

struct Linearisation {
  floors: vec2f,
  rate: f32,
  inverseCfl: f32,
  // Shortens pseudo-steps at a shock, at whose foot the product of the two factors is unstable with long ones.
  shockCaution: f32,
  dissipation: f32,
  softening: f32,
}

@group(0) @binding(0) var<uniform> linearisation: Linearisation;
// Four layers each: what multiplies the right-hand side, the unknown before, and the unknown after.
@group(0) @binding(0) var factors: texture_storage_2d_array<rgba32float, write>;

fn storeBlock(texel: vec2i, layer: i32, block: mat4x4f) {
  textureStore(factors, texel, layer, block[0]);
  textureStore(factors, texel, layer + 1, block[1]);
  textureStore(factors, texel, layer + 2, block[2]);
  textureStore(factors, texel, layer + 3, block[3]);
}

// An open boundary takes the full upwind dissipation: its waves leave, and none return.
fn dampingBetween(face: Face, before: vec2i, after: vec2i) -> mat4x4f {
  let step = after - before;
  let left = gasAt(before);
  let right = gasAt(after);
  var inner = linearisation.dissipation + shockDissipation(gasAt(before - step), left, right, gasAt(after + step));
  @if(STRONG_SHOCKS) { inner = mix(inner, max(inner, VACUUM_DISSIPATION), vacuumShare(left, right)); }
  let openCutoffs = vec2f(farFieldCutoff(0.5 * (centreOf(before) + centreOf(after))));
  let cutoffs = select(openCutoffs, cutoffsBetween(face, before, after, linearisation.rate), face.inner > 0.0);
  let eddy = eddyBetween(before, after);
  return dampingJacobian(Damping(face, meanGas(left, right), eddy, mix(0.5, inner, face.inner), linearisation.floors, cutoffs));
}

// What a face that no fluid crosses adds to its cell's diagonal block.
fn closure(outward: Face, gas: Gas, ghost: vec2i) -> mat4x4f {
  return wallJacobian(outward, gas, f32(i32(metric(ghost, 5).z) == NO_SLIP)) - centralJacobian(outward, gas);
}

// What the face before a line's first cell adds to that cell's diagonal block.
fn opening(cell: vec2i, step: vec2i) -> mat4x4f {
  let face = faceBetween(cell - step, cell);
  if face.open == 0.0 { return closure(reversed(face), gasAt(cell), cell - step); }
  return dampingBetween(face, cell - step, cell);
}

// Over the cell's own pressure, between its neighbours on either side.
fn squaredPressureJump(cell: vec2i, gas: Gas) -> f32 {
  let jump = vec2f(
    gasAt(cell + stepAlong(0)).pressure - gasAt(cell - stepAlong(0)).pressure,
    gasAt(cell + stepAlong(1)).pressure - gasAt(cell - stepAlong(1)).pressure,
  ) / max(stream.pressure + gas.pressure, 1e-3 * stream.pressure);
  return dot(jump, jump);
}

// D, per unit volume. It has no pseudo-time where the real step is short enough by itself.
// Where sound crosses many cells in a step, the product of the two factors all but freezes the
// vortical flow. A pseudo-time term on the pressure alone slows sound in the iteration and frees it; the smooth pressure
// errors that this leaves are what coarse levels remove best.
fn timeTerm(cell: vec2i, gas: Gas) -> mat4x4f {
  let sound = soundSpeed(gas);
  var pseudo = pseudoSound(gas);
  // In a cell that is large for the step, pressure waves must be as fast as they are on coarse levels: see `cutoffsBetween`.
  @if(LOW_MACH) { pseudo = min(sound, pseudo * max(1.0, linearisation.rate / crossingRate(cell, pseudo))); }
  let crossing = crossingRate(cell, pseudo);
  var jump = squaredPressureJump(cell, gas);
  @if(STRONG_SHOCKS) { jump = min(jump, LARGEST_SQUARED_JUMP); }
  let inverseCfl = linearisation.inverseCfl + linearisation.shockCaution * jump;
  var softening = linearisation.softening;
  // Preconditioning multiplies the whole pseudo-time term of pressure by (sound / pseudo)^2 (Weiss and Smith 1995).
  @if(LOW_MACH) { softening = (softening + inverseCfl) * (sound * sound) / (pseudo * pseudo) - inverseCfl; }
  return max(linearisation.rate, inverseCfl * crossing) * IDENTITY + softening * crossing * compressionProjector(gas);
}

@compute @workgroup_size(16)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let line = i32(id.x);
  if line >= lineCount() { return; }
  let start = lineStart(line);
  // The Schur complement's share of the diagonal block, and the block that couples to the cell before.
  var carried = opening(lineCell(line, start), lineStep(start));
  var lower = mat4x4f();
  for (var position = start; position < lineEnd(); position++) {
    let cell = lineCell(line, position);
    let next = cell + lineStep(position);
    let face = faceBetween(cell, next);
    let gas = gasAt(cell);
    let volume = volumeOf(cell);
    let diagonal = volume * timeTerm(cell, gas);
    var damping = dampingBetween(face, cell, next);
    if face.open == 0.0 { damping = closure(face, gas, next); }

    let pivot = inverse(diagonal + carried + damping);
    let upper = pivot * (centralJacobian(face, gasAt(next)) - damping);
    let texel = lineTexel(line, position);
    // The first sweep takes a residual per unit volume, and the second takes the first one's result.
    @if(!ALONG_J) storeBlock(texel, 0, pivot * diagonal);
    @else storeBlock(texel, 0, -volume * pivot);
    storeBlock(texel, 4, pivot * lower);
    storeBlock(texel, 8, upper);

    lower = -1.0 * (centralJacobian(face, gas) + damping);
    carried = damping - lower * upper;
  }
}
