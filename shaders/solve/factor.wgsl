// Factors the block-tridiagonal systems D + A of the lines along one axis by the block Thomas algorithm, for sweep.wgsl
// to substitute in. The two axes make the approximate factorisation (D + Aj) D^-1 (D + Ai) of Beam and Warming (1978),
// where D is the time term and A the flux Jacobian along an axis.
//
// A cell's own share of the central fluxes cancels over its four faces, so it is left out of both axes. That leaves
// each factor skew-symmetric plus damping, which is stable however the grid curves and however small D is.

import package::boundary::faces::valuesAt;
import package::boundary::ghosts::inflow::isSupersonicInflow;
import package::boundary::ghosts::outflow::outflowCutoff;
import package::boundary::table::{INFLOW, NO_SLIP, OUTFLOW};
import package::flow::convection::crossingRate;
import package::flow::dissipation::{cutoffsBetween, waveDamping};
import package::flow::gas::{Gas, meanGas, soundSpeed, stream};
import package::flow::geometry::{centreOf, originOf, stepAlong, volumeOf};
import package::flow::jacobian::{Damping, centralJacobian, compressionProjector, dampingJacobian, wallJacobian};
import package::flow::low_mach::{farFieldCutoff, pseudoSound};
import package::flow::shocks::{shockDissipation, vacuumShare};
import package::flow::stencil::{Face, eddyBetween, gasAt, reversed};
import package::gpu::chunk::{Chunk, WORKGROUP, chunkOf, lineOf};
import package::solve::block::{IDENTITY, LOWER, RIGHT_SIDE, UPPER, inverse};
import package::flow::line::{Line, faceBetween, lineAt, lineCell, lineStep, lineTexel, lines};
import package::solve::pivot_scan::{Handover, Reduced, handoverTo, joined};
import package::overset::roles::isSolved;

// The coefficient of the second difference near a vacuum. Rusanov's flux has 0.5, but of the faster side's spectral
// radius, which is more than that of the mean state used here.
const VACUUM_DISSIPATION = 0.6;
// Caps `squaredPressureJump` under STRONG_SHOCKS. Still shorter pseudo-steps would keep a bow shock from moving to its
// place.
const LARGEST_SQUARED_JUMP = 0.1;

struct Linearisation {
  // The floors of the wave speeds, as WAVE_FLOORS in flow/dissipation.wgsl.
  floors: vec2f,
  rate: f32,
  inverseCfl: f32,
  // Shortens pseudo-steps at a shock, at whose foot the product of the two factors is unstable with long ones.
  shockCaution: f32,
  // The coefficient of the second difference that stands in for the fourth.
  dissipation: f32,
  // The weight of the pseudo-time term on pressure alone: see `timeTerm`.
  softening: f32,
}

@group(0) @binding(0) var<uniform> linearisation: Linearisation;
// block.wgsl names its layers.
@group(0) @binding(0) var factors: texture_storage_2d_array<rgba32float, write>;

fn storeBlock(texel: vec2i, layer: i32, block: mat4x4f) {
  textureStore(factors, texel, layer, block[0]);
  textureStore(factors, texel, layer + 1, block[1]);
  textureStore(factors, texel, layer + 2, block[2]);
  textureStore(factors, texel, layer + 3, block[3]);
}

// The Jacobian of the dissipation and diffusion through a face. An open boundary takes the full upwind dissipation,
// 0.5, because its waves leave and none return.
fn dampingBetween(face: Face, before: vec2i, after: vec2i, condition: i32) -> mat4x4f {
  let step = after - before;
  let left = gasAt(before);
  let right = gasAt(after);
  var inner = linearisation.dissipation + shockDissipation(gasAt(before - step), left, right, gasAt(after + step));
  @if(TRANSITION) { inner += waveDamping(face, before, after); }
  @if(STRONG_SHOCKS) { inner = mix(inner, max(inner, VACUUM_DISSIPATION), vacuumShare(left, right)); }
  let middle = 0.5 * (centreOf(before) + centreOf(after));
  let openCutoffs = vec2f(select(farFieldCutoff(middle), outflowCutoff(middle), condition == OUTFLOW));
  let cutoffs = select(openCutoffs, cutoffsBetween(face, before, after, linearisation.rate), face.inner > 0.0);
  let eddy = eddyBetween(before, after);
  return dampingJacobian(Damping(face, meanGas(left, right), eddy, mix(0.5, inner, face.inner), linearisation.floors, cutoffs));
}

// What a face whose flow is prescribed, at a wall or an inflow, adds to its cell's diagonal block.
fn boundaryBlock(outward: Face, gas: Gas, condition: i32) -> mat4x4f {
  return wallJacobian(outward, gas, f32(condition == NO_SLIP || condition == INFLOW)) - centralJacobian(outward, gas);
}

// The squared jumps of pressure between a cell's neighbours along i and along j, relative to its own pressure.
fn squaredPressureJump(cell: vec2i, gas: Gas) -> f32 {
  let jump = vec2f(
    gasAt(cell + stepAlong(0)).pressure - gasAt(cell - stepAlong(0)).pressure,
    gasAt(cell + stepAlong(1)).pressure - gasAt(cell - stepAlong(1)).pressure,
  ) / max(stream.pressure + gas.pressure, 1e-3 * stream.pressure);
  return dot(jump, jump);
}

// D per unit volume, where `crossing` is the rate at which sound crosses the cell:
//   D = max(rate, crossing / CFL) I + softening crossing `compressionProjector`.
// So there is no pseudo-time where the real step is short enough by itself. The second term is our own. Where sound
// crosses many cells in a step, the product of the two factors all but freezes the vortical flow. A pseudo-time term on
// the pressure alone slows sound in the iteration and frees it, and coarse levels remove the smooth pressure errors
// that this leaves.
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

// A cell's own blocks, and those of the face after it.
struct Blocks {
  // D times the volume, and that with the face's share of the diagonal block.
  time: mat4x4f,
  diagonal: mat4x4f,
  // The face's share of the next cell's diagonal block.
  damping: mat4x4f,
  // These couple the cell to the next, and the next to the cell.
  upper: mat4x4f,
  lower: mat4x4f,
}

// The blocks at a position. The one before the line's start is the ghost there, which is coupled to nothing, so only
// its face counts.
fn blocksAt(line: Line, position: i32) -> Blocks {
  let inner = max(position, line.start);
  let isGhost = position < inner;
  let step = lineStep(line, inner);
  let cell = lineCell(line, inner) - i32(isGhost) * step;
  let next = cell + step;
  let face = faceBetween(cell, next);
  let outer = select(next, cell, isGhost);
  let condition = originOf(outer).condition;
  var damping = dampingBetween(face, cell, next, condition);
  var isPrescribed = face.open == 0.0;
  @if(SIDES) if condition == INFLOW { isPrescribed = !isSupersonicInflow(valuesAt(outer).x); }
  if isPrescribed {
    var outward = face;
    if isGhost { outward = reversed(face); }
    damping = boundaryBlock(outward, gasAt(select(cell, next, isGhost)), condition);
  }
  if isGhost { return Blocks(IDENTITY, IDENTITY, damping, mat4x4f(), mat4x4f()); }
  // A cell that is not solved takes no change, and passes none on. Its neighbours keep the damping of its faces.
  // Where holes move, one set of factors serves several stages, and `sweep` leaves such cells out instead.
  @if(OVERSET && !SHIFTING) if !isSolved(cell) { return Blocks(mat4x4f(), IDENTITY, f32(isSolved(next)) * damping, mat4x4f(), mat4x4f()); }
  let gas = gasAt(cell);
  let time = volumeOf(cell) * timeTerm(cell, gas);
  let upper = centralJacobian(face, gasAt(next)) - damping;
  @if(OVERSET && !SHIFTING) if !isSolved(next) { return Blocks(time, time + damping, mat4x4f(), mat4x4f(), mat4x4f()); }
  return Blocks(time, time + damping, damping, upper, -1.0 * (centralJacobian(face, gas) + damping));
}

// What elimination through all the earlier chunks of the line hands to this one.
@if(!SERIAL)
fn handoverBefore(line: Line, chunk: Chunk) -> Handover {
  var run = Reduced();
  var lastLower = mat4x4f();
  for (var position = chunk.first; position < chunk.end; position++) {
    let blocks = blocksAt(line, position);
    let own = Reduced(blocks.diagonal, blocks.upper, blocks.lower, blocks.damping);
    if position == chunk.first { run = own; } else { run = joined(run, own); }
    lastLower = blocks.lower;
  }
  return handoverTo(chunk.rank, chunk.first >= chunk.end, run, lastLower);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  @if(SERIAL) if lineOf(id) >= lines.count { return; }
  let line = lineAt(lineOf(id));
  let chunk = chunkOf(id, line.start - 1, line.end);
  var before = Handover();
  @if(!SERIAL) { before = handoverBefore(line, chunk); }
  for (var position = chunk.first; position < chunk.end; position++) {
    let blocks = blocksAt(line, position);
    let pivot = inverse(blocks.diagonal + before.carried);
    let upper = pivot * blocks.upper;
    if position >= line.start {
      let texel = lineTexel(line, position);
      // The first sweep takes a residual per unit volume, and the second takes the first one's result.
      @if(!ALONG_J) storeBlock(texel, RIGHT_SIDE, pivot * blocks.time);
      @elif(SHIFTING) storeBlock(texel, RIGHT_SIDE, -volumeOf(lineCell(line, position)) * pivot);
      @else storeBlock(texel, RIGHT_SIDE, -select(0.0, volumeOf(lineCell(line, position)), isSolved(lineCell(line, position))) * pivot);
      storeBlock(texel, LOWER, pivot * before.lower);
      storeBlock(texel, UPPER, upper);
    }
    before = Handover(blocks.damping - blocks.lower * upper, blocks.lower);
  }
}
