// The outer edge of a body's grid. Its ghosts are interpolated from other blocks, and copy the cell inside only where
// they have no donors.

import package::boundary::side::Side;

fn overlapGhost(side: Side) -> vec4f {
  return side.inside;
}
