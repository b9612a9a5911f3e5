// A Newton step on each free body's equations. The fluid's reaction enters the Jacobian as an estimate, without which
// the iteration would diverge for a light body (Causin, Gerbeau and Nobile 2005).

import package::body::bodies::{DAMPING, DISPLACEMENT, STIFFNESS, VELOCITY};
import package::body::bodies::{Body, bodies, diagonal, entriesOf, freeOf, massMatrix, solveFree, windAxes};
import package::flow::gas::stream;
import package::flow::geometry::{poseOfBlock, turned};

// A safety factor on the estimate: too small a one makes a light body overshoot, and walls and other bodies nearby add
// to the true reaction.
@if(OVERSET) const MARGIN = 1.3;
@else const MARGIN = 1.0;

struct Relaxation {
  rate: f32,
  // 1 to add the change to a state, and 0 to write the change itself, as a linear solve needs.
  addsToState: u32,
}

@group(0) @binding(0) var<uniform> relaxation: Relaxation;
@group(0) @binding(0) var<storage, read> residual: array<vec4f>;
@group(0) @binding(0) var<storage, read_write> state: array<vec4f>;

fn diagonalOf(matrix: mat3x3f) -> vec3f {
  return vec3f(matrix[0].x, matrix[1].y, matrix[2].z);
}

// Our own estimate of the fluid's force for a unit of velocity, in the grid's own axes. It adds up the added mass, the
// stream that is turned aside, and a Stokes layer. In a short step the fluid answers only with sound, which resists
// less, and the two combine as impedances in series. Less fluid then slips back past the body, so the Stokes layer
// drags less too.
fn reactionTo(body: Body, rate: f32) -> mat3x3f {
  let slow = rate * body.addedMass + body.through;
  let overSound = stream.mach * diagonalOf(slow) / max(diagonalOf(body.through), vec3f(1e-20));
  let share = diagonal(inverseSqrt(1.0 + overSound));
  var reaction = share * slow * share;
  @if(VISCOUS) {
    let slip = 0.5 * (diagonal(vec3f(1.0)) + share * share);
    reaction += 2.0 * sqrt(rate * stream.viscosity) * slip * (body.through + body.along) * slip;
  }
  return MARGIN * reaction;
}

@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let body = bodies[id.x];
  let rate = relaxation.rate;
  let free = freeOf(body);
  let entries = entriesOf(body);
  let errors = transpose(mat3x2f(residual[entries.x].xy, residual[entries.y].xy, residual[entries.z].xy));
  let frame = poseOfBlock(i32(id.x));
  let along = turned(frame, vec2f(1.0, 0.0)) * windAxes();
  let toWind = mat3x3f(vec3f(along, 0.0), vec3f(-along.y, along.x, 0.0), vec3f(0.0, 0.0, 1.0));
  let masses = massMatrix(body, turned(frame, body.offset) * windAxes());
  let springs = transpose(body.springs);
  // With the residuals r_q and r_v of displacement and velocity, the change of velocity solves
  //   (rate M + reaction + damping + stiffness / rate) dv = stiffness r_q / rate - M r_v.
  let resistance = rate * masses + toWind * reactionTo(body, rate) * transpose(toWind) + diagonal(springs[DAMPING] + springs[STIFFNESS] / rate);
  let velocity = solveFree(resistance, springs[STIFFNESS] * errors[DISPLACEMENT] / rate - masses * (free * errors[VELOCITY]), free);
  for (var freedom = 0; freedom < 3; freedom++) {
    if free[freedom] == 0.0 { continue; }
    let change = vec4f((velocity[freedom] - errors[DISPLACEMENT][freedom]) / rate, velocity[freedom], 0.0, 0.0);
    state[entries[freedom]] = select(change, state[entries[freedom]] + change, relaxation.addsToState == 1u);
  }
}
