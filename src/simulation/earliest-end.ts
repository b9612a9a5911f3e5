// A flow may look settled while a motion or an inflow has yet to begin, or to end. This finds how long a run must wait.

import { varyingInflows } from '../case/defaults/inflow-timing.ts';
import { motionsOf, rigidMotionOf } from '../case/motion/rigid.ts';
import type { Case } from '../case/schema.ts';
import type { Block } from '../grid/block.ts';

/** Time is cut into stretches of at least this many L/U, but into no more than `mostStretches`. */
const shortestStretch = 8;
const mostStretches = 500;
/** The gaps between the samples of a stretch. It is a prime, so that they seldom alias a period. */
const gaps = 23;
/** A velocity rests during a stretch if it changes by less than this share of its whole range. */
const leastChange = 1e-3;
/** A velocity that keeps pausing until the end is waited for only through this many starts and stops. */
const switchesAwaited = 4;

/** The time before which a run that may last until `end` does not count as settled. */
export function earliestEnd({ case: setup, blocks }: { case: Case; blocks: Block[] }, end: number): number {
  const trajectories = motionsOf(setup).flatMap((motion) => Object.values(rigidMotionOf(motion).trajectories));
  const velocities = trajectories.map((trajectory) => (time: number) => trajectory(time)[1]);
  return Math.max(
    0,
    ...[...velocities, ...varyingInflows(blocks)].map((velocityAt) => afterLastSwitch(velocityAt, end)),
  );
}

/** A time by which the forces show that a velocity has last begun or ceased to change. It is 0 if it does neither. */
export function afterLastSwitch(velocityAt: (time: number) => number, end: number): number {
  const length = Math.max(shortestStretch, end / mostStretches);
  const stretches = Array.from({ length: Math.floor(end / length) }, (_, stretch) =>
    Array.from({ length: gaps + 1 }, (_, at) => velocityAt((stretch + at / gaps) * length)),
  );
  const rangeOf = (values: number[]) => Math.max(...values) - Math.min(...values);
  // The last term is for the rounding of a constant velocity.
  const threshold = leastChange * rangeOf(stretches.flat()) + 1e-9;
  const changes = stretches.map((velocities) => rangeOf(velocities) > threshold);
  const switches = changes.flatMap((isChanging, at) => (at > 0 && isChanging !== changes[at - 1] ? [at] : []));
  if (switches.length === 0) return 0;
  const last = switches.at(-1)!;
  const longestGap = Math.max(...switches.slice(1).map((next, at) => next - switches[at]));
  const recurs = switches.length > switchesAwaited && stretches.length - last <= longestGap;
  return ((recurs ? switches[switchesAwaited - 1] : last) + 2) * length;
}
