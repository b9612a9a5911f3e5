// The period and the speed of a prescribed motion, from samples of it. They do not depend on how long a run lasts, so
// that a run in two parts is the same as a whole one.

import { degree, type Point } from '../../grid/polygon.ts';
import { bisect } from '../../base/bisect.ts';
import type { Motion } from '../schema.ts';
import { freedoms, lastTabledTime, rigidMotionOf, type Trajectory, type Freedom } from './rigid.ts';
import { motionTypeOf } from './kinds/table.ts';
import { toDigits } from '../../base/to-digits.ts';

export interface Forcing {
  /** The time after which the velocities repeat, if they do. */
  period?: number;
  /** The period of a sine wave with the motion's swing of speed and its greatest acceleration. */
  changeTime: number;
  /** An upper bound on the speed of a point one length from the pivot. */
  peakSpeed: number;
  /** The least and the greatest displacement, less the drift. */
  ranges: Record<Freedom, Point>;
  /** The mean velocity along x and y, as of a body that is towed. */
  drift: Point;
}

/**
 * Lengthens `changeTime` where it is set against the period. For a sine wave the two differ only by sampling, and the
 * period must then win, so that steps divide it evenly.
 */
export const changeTimeMargin = 1.02;

/** How long a motion is sampled, in L/U: the longest of these times over which it stays slower than `runawaySpeed`. */
const horizons = [400, 40, 10, 2];
const runawaySpeed = 8;
const samples = 8000;

/** An angle counts by how far it moves a point one length away. */
const leverOf = (freedom: Freedom) => (freedom === 'angle' ? degree : 1);
const rangeOf = (values: number[]): Point => [Math.min(...values), Math.max(...values)];

/**
 * Finds the period from the times at which a velocity rises through a level. It uses the later half of the times, which
 * lies after any ramp.
 */
function periodOf(trajectories: Trajectory[], times: number[]): number | undefined {
  const late = times.slice(times.length >> 1);
  const swings = trajectories.map((trajectory) => rangeOf(late.map((time) => trajectory(time)[1])));
  const lead = swings.findIndex(([low, high]) => high - low > 1e-9);
  if (lead < 0) return undefined;
  // The level is a little off the middle, because a symmetric signal may touch the middle without crossing it.
  const above = (time: number) => trajectories[lead](time)[1] - (0.45 * swings[lead][0] + 0.55 * swings[lead][1]);
  const rises = late.flatMap((time, at) => (at > 0 && above(late[at - 1]) < 0 && above(time) >= 0 ? [at] : []));
  const [first, ...later] = rises.slice(0, 17).map((at) => bisect(above, late[at - 1], late[at], 50));
  const repeatsAfter = (period: number) =>
    late.every(
      (time, at) =>
        at % 37 > 0 ||
        trajectories.every(
          (trajectory, which) =>
            Math.abs(trajectory(time)[1] - trajectory(time - period)[1]) <=
            0.01 * (swings[which][1] - swings[which][0]) + 1e-9,
        ),
    );
  const period = later.map((time) => time - first).find(repeatsAfter);
  return period && toDigits(period, 10);
}

function sampled(motion: Motion): Forcing | undefined {
  const { trajectories } = rigidMotionOf(motion);
  const moved = freedoms.filter((freedom) => trajectories[freedom]);
  if (moved.length === 0) return undefined;
  const upTo = (end: number) => Array.from({ length: samples + 1 }, (_, at) => (end * at) / samples);
  // The largest sum over the degrees of freedom of the velocity (order 1) or the acceleration (order 2), less a shift.
  const largest = (times: number[], order: number, shift: (freedom: Freedom) => number = () => 0) =>
    times.reduce(
      (most, time) =>
        Math.max(
          most,
          moved.reduce(
            (sum, freedom) => sum + leverOf(freedom) * Math.abs(trajectories[freedom]!(time)[order] - shift(freedom)),
            0,
          ),
        ),
      0,
    );
  const tableEnd = lastTabledTime([motion]);
  const staysSlow = (end: number) => largest(upTo(end), 1) < runawaySpeed;
  const horizon = tableEnd < Infinity ? tableEnd : (horizons.find(staysSlow) ?? horizons[horizons.length - 1]);
  let times = upTo(horizon);
  const period =
    'reducedFrequency' in motion
      ? Math.PI / motion.reducedFrequency
      : periodOf(
          moved.map((freedom) => trajectories[freedom]!),
          times,
        );
  const span = period ?? horizon;
  const meanRate = (freedom: Freedom) => {
    const [from, to] = [horizon - span, horizon].map((time) => trajectories[freedom]?.(time)[0] ?? 0);
    return (to - from) / span;
  };
  if ('reducedFrequency' in motion) times = upTo(period!);
  const accelerations = largest(times.slice(1), 2);
  const rangeAbout = (freedom: Freedom) =>
    rangeOf(
      times.map(
        (time) => (trajectories[freedom]?.(time)[0] ?? 0) - (freedom === 'angle' ? 0 : meanRate(freedom) * time),
      ),
    );
  return {
    period,
    changeTime: accelerations > 1e-9 ? (2 * Math.PI * largest(times, 1, meanRate)) / accelerations : Infinity,
    peakSpeed: toDigits(largest(times, 1), 3),
    ranges: { x: rangeAbout('x'), y: rangeAbout('y'), angle: rangeAbout('angle') },
    drift: [meanRate('x'), meanRate('y')],
  };
}

const cache = new WeakMap<Motion, Forcing | undefined>();

/** Gives nothing for a motion of which no part is prescribed. */
export function forcingOf(motion: Motion): Forcing | undefined {
  if (!cache.has(motion)) cache.set(motion, sampled(motion));
  return cache.get(motion);
}

/** The period that all the periodic ones of these motions share, if there is one. */
export function forcingPeriodOf(motions: Motion[]): number | undefined {
  const periods = motions.flatMap((motion) => {
    const period = forcingOf(motion)?.period;
    return period === undefined || ('amplitude' in motion && motion.amplitude === 0) ? [] : [period];
  });
  const longest = Math.max(...periods);
  const divides = (period: number) => Math.abs(longest / period - Math.round(longest / period)) < 1e-6;
  return periods.length > 0 && periods.every(divides) ? longest : undefined;
}

/** About the greatest speed of a body under the prescribed part of its motion. */
export function peakSpeedOf(motion: Motion): number {
  return motionTypeOf(motion).peakSpeed?.(motion) ?? forcingOf(motion)?.peakSpeed ?? 0;
}
