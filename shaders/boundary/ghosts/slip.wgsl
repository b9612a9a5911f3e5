// A wall in Euler flow. A curved one has a pressure gradient, so all but the velocity through it is extrapolated.

import package::boundary::ghosts::mirror::mirrorGhost;
import package::boundary::side::Side;
import package::flow::gas::stream;

// The mirror's ghost plus the trend, which is scaled down if it would change density or pressure by more than a
// quarter. A coarse level takes the mirror's ghost alone.
@if(COARSE) fn slipGhost(side: Side) -> vec4f {
  return mirrorGhost(side);
}

@else fn slipGhost(side: Side) -> vec4f {
  let trend = side.trend;
  let steepness = max(abs(trend.x) / (1.0 + side.inside.x), abs(trend.w) / (stream.pressure + side.inside.w));
  let along = trend.yz - dot(trend.yz, side.normal) * side.normal;
  return mirrorGhost(side) + vec4f(trend.x, along, trend.w) / max(1.0, 4.0 * steepness);
}
