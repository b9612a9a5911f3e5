// A flow may look settled while a motion or an inflow has yet to begin, or to end. This finds how long a run must wait.

import { evenTimes } from '../analysis/signals/signal.ts';
import { varyingInflows } from '../case/defaults/inflow-timing.ts';
import { forcingOf } from '../case/motion/forcing.ts';
import { motionsOf, rigidMotionOf } from '../case/motion/rigid.ts';
import type { Case } from '../case/schema.ts';
import type { Block } from '../grid/block.ts';

/** Time is cut into stretches of at least this many L/U, but into no more than `mostStretches`. */
const shortestStretch = 8;
const mostStretches = 500;
/** A prime, so that the samples of a stretch seldom alias a period. */
const samples = 23;
/** A velocity rests during a stretch if it changes by less than this. */
const leastChange = 1e-4;

/** The time before which a run that may last until `end` does not count as settled. */
export function earliestEnd({ case: setup, blocks }: { case: Case; blocks: Block[] }, end: number): number {
  const ofMotions = motionsOf(setup).flatMap((motion) =>
    Object.values(rigidMotionOf(motion).trajectories).map((trajectory) =>
      // A periodic motion may pause within its period.
      afterLastSwitch((time) => trajectory(time)[1], end, forcingOf(motion)?.period),
    ),
  );
  return Math.max(0, ...ofMotions, ...varyingInflows(blocks).map((speedAt) => afterLastSwitch(speedAt, end)));
}

/** A time by which the forces show that a velocity has last begun or ceased to change. It is 0 if it does neither. */
function afterLastSwitch(velocityAt: (time: number) => number, end: number, period = 0): number {
  const length = Math.max(shortestStretch, period, end / mostStretches);
  const changes = Array.from({ length: Math.floor(end / length) }, (_, at) => {
    const velocities = evenTimes({ from: at * length, to: (at + 1) * length }, samples).map(velocityAt);
    return Math.max(...velocities) - Math.min(...velocities) > leastChange;
  });
  const last = changes.findLastIndex((isChanging, at) => at > 0 && isChanging !== changes[at - 1]);
  return last < 0 ? 0 : (last + 2) * length;
}
