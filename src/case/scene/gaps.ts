// Refuses bodies that stand too close to each other, or to the sides of a box, to be meshed.

import { InputError } from '../../base/errors.ts';
import { composed, PlacedBody } from '../../grid/overset/placed-body.ts';
import { boxOf } from '../grids/domain.ts';
import { firstDisplacement, moveOf, pivotInScene } from '../motion/travel.ts';
import type { CaseInput, SceneBody } from '../schema.ts';
import { toDigits } from '../../base/to-digits.ts';

/** The narrowest gap that can be meshed, over the size of the smaller body. */
const narrowestGap = 0.005;

/** The body where its motion has it at time 0. */
export function placedAtStart(body: SceneBody, placed: PlacedBody, alpha: number): PlacedBody {
  if (!body.motion) return placed;
  const move = moveOf(pivotInScene(body), firstDisplacement(body.motion), alpha);
  return new PlacedBody(placed.name, placed.outline, composed(move, placed.placement));
}

export function checkGaps(body: PlacedBody, others: PlacedBody[], domain: CaseInput['domain']): void {
  const { name, placement } = body;
  for (const other of others) {
    const size = Math.min(placement.size, other.placement.size);
    const fault = faultOfGap(body.gapTo(other, size), size);
    if (fault) throw new InputError(`bodies "${other.name}" and "${name}" ${fault}`);
  }
  if (!domain) return;
  const { x, y } = boxOf(domain);
  const own = body.bounds;
  const gaps = { left: own.x[0] - x[0], right: x[1] - own.x[1], bottom: own.y[0] - y[0], top: y[1] - own.y[1] };
  for (const [side, gap] of Object.entries(gaps)) {
    const fault = faultOfGap(gap, placement.size);
    const leaves = gap < -1e-4 * placement.size ? ', so the body leaves the box' : '';
    if (fault)
      throw new InputError(`bodies "${name}" and domain.${side} ${fault.replace('overlap', `overlap${leaves}`)}`);
  }
}

/** Why a gap cannot be meshed, if it cannot. */
function faultOfGap(gap: number, size: number): string | undefined {
  const least = narrowestGap * size;
  if (gap >= least) return undefined;
  const shown = (length: number) => toDigits(length, 3);
  const advice = `It must be at least ${shown(least)}.`;
  // So small a gap counts as 0, because walls are measured as polygons, which are no more exact than this.
  if (Math.abs(gap) < 1e-4 * size) return `touch: the gap is 0. ${advice}`;
  return `${gap < 0 ? 'overlap' : 'stand too close to be meshed'}: the gap is ${shown(gap)}. ${advice}`;
}
