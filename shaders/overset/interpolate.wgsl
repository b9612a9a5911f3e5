// A state's value at a point between the cells of another block.

import package::boundary::state::state;
import package::overset::stencil::{Stencil, Sum, slotOfDonor, valueOf, withDonor};

// `field` is the index in the state of the field's first slot.
// A CPU runs both sides of every branch, but leaves a loop as soon as it can. So solved cells take this loop too, once.
fn interpolated(stencil: Stencil, field: i32) -> vec4f {
  var sum = Sum();
  var donor = 0;
  loop {
    let slot = slotOfDonor(stencil, donor) + field;
    sum = withDonor(sum, stencil, donor, state[slot]);
    donor++;
    if donor >= stencil.donors { break; }
  }
  return valueOf(sum);
}
