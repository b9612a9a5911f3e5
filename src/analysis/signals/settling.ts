// Judges from a record of forces whether a flow has become steady or periodic. The tests and their limits are our own.

import { findPeriods, latestPeriods } from './periods.ts';
import {
  average,
  evenTimes,
  firstHarmonic,
  hannWeights,
  statistics,
  statisticsOverPeriods,
  valueAt,
  type Interval,
  type Signal,
} from './signal.ts';

export interface ForceSignals {
  lift: Signal;
  drag: Signal;
  /** What sets the period: the lift, or the displacement on a spring. */
  periodSignal: Signal;
  /** The power, only under a rigid motion, where its mean is a result too. */
  power?: Signal;
  /** Only on a spring or among other bodies: the periods that the body needs to forget its start. */
  responsePeriods?: number;
}

/** `steady` and `periodic` are settled. The others say how a record that has not settled looks so far. */
export type Regime = 'steady' | 'periodic' | 'developing' | 'decaying' | 'irregular';

export function isSettledRegime(regime: Regime): regime is 'steady' | 'periodic' {
  return regime === 'steady' || regime === 'periodic';
}

export interface Verdict {
  regime: Regime;
  /** The whole periods to take statistics over. None where there is no lasting oscillation. */
  periods: Interval[];
  /** How many periods pass before a periodic flow repeats itself: 2 after a period doubling. */
  repeatsAfter?: number;
  /** Whether the swing has settled while its other results still drift. */
  drifts?: boolean;
}

/** The relative distance from its limit at which a result counts as settled. */
const tolerance = 0.002;
/**
 * The looser tolerance under a forced motion, which is 0.3 degrees of phase. The sound that a moving body sends out
 * comes back from the far field for a long time.
 */
const forcedTolerance = 0.005;
/** A coefficient below this has its changes measured against this, not against itself. */
const smallestScale = 0.01;
/** A lift that swings less than this share of the force is not shedding. */
const faintSwing = 0.002;
/** Periods that agree this closely are alike, even where they have not settled. */
const roughTolerance = 0.01;
/** The most periods after which a flow may repeat itself and still count as periodic. */
const longestPattern = 4;
const mostPeriods = 400;

/** Whether the forces have reached their final state. Cheaper than `judge`, since it looks only at the latest periods. */
export function hasSettled(forces: ForceSignals, forcingPeriod?: number): boolean {
  const forced = forcingPeriod !== undefined;
  if (!forced && isSteady(forces)) return true;
  const periods = lastingPeriods(forces, forcingPeriod, Math.max(3 * longestPattern, forces.responsePeriods ?? 0));
  return settledPattern(forces, periods, forced) !== undefined || onlyWakeDrifts(forces, periods);
}

/** What a record of forces shows, and which part of it to measure. */
export function judge(forces: ForceSignals, forcingPeriod?: number): Verdict {
  const forced = forcingPeriod !== undefined;
  if (!forced && isSteady(forces)) return { regime: 'steady', periods: [] };
  const periods = lastingPeriods(forces, forcingPeriod, mostPeriods);
  if (periods.length === 0) return { regime: 'developing', periods };

  const size = settledPattern(forces, periods, forced);
  if (size !== undefined) {
    const count = countAlike([...relativeMeasures(forces, groupsOf(periods, size), forced)], tolerance / 2);
    return { regime: 'periodic', periods: periods.slice(-count * size), repeatsAfter: size };
  }
  if (onlyWakeDrifts(forces, periods)) return { regime: 'periodic', periods: periods.slice(-2), drifts: true };

  const late = inLaterHalf(forces.periodSignal, periods);
  const amplitudes = late.map((period) => statistics(forces.periodSignal, period).amplitude);
  if (!forced && mayDieOut(amplitudes)) return { regime: late.length < 4 ? 'developing' : 'decaying', periods: [] };
  const alike = countAlike([...relativeMeasures(forces, groupsOf(late, 1), forced)], roughTolerance);
  const developing = alike >= 3 || late.length < 4 || isMonotonic(amplitudes);
  return developing ? { regime: 'developing', periods: late.slice(-alike) } : { regime: 'irregular', periods: late };
}

function inLaterHalf({ times }: Signal, periods: Interval[]): Interval[] {
  const middle = (times[0] + times[times.length - 1]) / 2;
  return periods.filter(({ from }, index) => from >= middle || index >= periods.length - 3);
}

/** The periods that forces which never repeat are averaged over. */
export function latePeriods(forces: ForceSignals, forcingPeriod?: number): Interval[] {
  return inLaterHalf(forces.periodSignal, lastingPeriods(forces, forcingPeriod, mostPeriods));
}

/** Whether the swing or the drag still moves one way through all these periods, taken a sixth at a time. */
export function hasTrend({ periodSignal, drag }: ForceSignals, periods: Interval[]): boolean {
  const groups = groupsOf(periods, Math.floor(periods.length / 6));
  const amplitudes = groups.map((group) => statisticsOverPeriods(periodSignal, group).amplitude);
  return isMonotonic(amplitudes) || isMonotonic(groups.map((group) => statisticsOverPeriods(drag, group).mean));
}

/** The latest whole periods: those of the forcing, or else those of an oscillation that has not died out. */
function lastingPeriods(forces: ForceSignals, forcingPeriod: number | undefined, most: number): Interval[] {
  if (forcingPeriod !== undefined) return latestPeriods(forces.periodSignal, forcingPeriod, most);
  const periods = findPeriods(forces.periodSignal, most);
  return periods.length > 0 && stillSwings(forces, periods) ? periods : [];
}

/** The least number of periods after which the forces repeat themselves, if they do. */
function settledPattern(forces: ForceSignals, periods: Interval[], forced: boolean): number | undefined {
  const within = forced ? forcedTolerance : tolerance;
  const repeats = (size: number) => {
    for (const measure of relativeMeasures(forces, groupsOf(periods, size).slice(-5), forced)) {
      if (!(remainingChange(measure) < within)) return false;
    }
    if (forced && forces.power && !powerHasSettled(forces.power, groupsOf(periods, size))) return false;
    // A longer pattern is real only if its periods differ. Otherwise it is only a drift, sampled less often.
    const members = groupsOf(periods.slice(-size), 1);
    return size === 1 || countAlike([...relativeMeasures(forces, members, forced)], within) < size;
  };
  for (let size = 1; size <= longestPattern && 3 * size <= periods.length; size++) if (repeats(size)) return size;
  return undefined;
}

/**
 * Whether the mean power has settled. A body that works on the stream has a wake that grows slowly. Neighbouring
 * periods hide that drift, so every second one is judged.
 */
function powerHasSettled(power: Signal, groups: Interval[][]): boolean {
  if (groups.length < 5) return false;
  const [first, second, last] = [-5, -3, -1].map((at) => statisticsOverPeriods(power, groups.at(at)!));
  const scale = Math.max(Math.abs(last.mean), last.amplitude / 2, smallestScale);
  return distanceToLimit([first.mean, second.mean, last.mean]) < 2 * forcedTolerance * scale;
}

/**
 * Whether the amplitude holds while the other results only drift.
 * A body that swings widely leaves a deep, slow wake, which goes on growing for hundreds of L/U and shifts the drag
 * and the frequency a little in every period. That drift has no limit that a few periods could show, so it is enough
 * that the amplitude holds.
 */
function onlyWakeDrifts(forces: ForceSignals, periods: Interval[]): boolean {
  const { responsePeriods = Infinity } = forces;
  if (periods.length < responsePeriods) return false;
  const measuresOver = (size: number) =>
    relativeMeasures(forces, groupsOf(periods.slice(-responsePeriods), size), false);
  const [, amplitude] = measuresOver(1);
  // Means are taken over pairs of periods: in a slow stream, iteration error scatters those of one by nearly the limit.
  const [period, , ...means] = measuresOver(2);
  const holds = (values: number[]) => Math.max(...values) - Math.min(...values) < roughTolerance;
  return holds(amplitude) && [period, ...means].every((values) => holds(values) || isMonotonic(values));
}

/** Splits periods into runs of `size`, and drops the oldest if some are left over. */
function groupsOf(periods: Interval[], size: number): Interval[][] {
  const first = periods.length % size;
  return Array.from({ length: Math.floor(periods.length / size) }, (_, index) =>
    periods.slice(first + index * size, first + (index + 1) * size),
  );
}

/** The results that must settle, cheapest first, each as a series over the groups and scaled so that changes are relative. */
function* relativeMeasures(
  { lift, drag, periodSignal }: ForceSignals,
  groups: Interval[][],
  forced: boolean,
): Generator<number[]> {
  const overLast = (values: number[]) => values.map((value) => value / values[values.length - 1]);
  if (!forced) {
    yield overLast(groups.map((group) => group[group.length - 1].to - group[0].from));
    yield overLast(groups.map((group) => statisticsOverPeriods(periodSignal, group).amplitude));
  }
  const [lifts, drags] = [lift, drag].map((signal) => groups.map((group) => statisticsOverPeriods(signal, group)));
  const [lastLift, lastDrag] = [lifts[groups.length - 1], drags[groups.length - 1]];
  const liftScale = Math.max(Math.abs(lastLift.mean), lastLift.amplitude, Math.abs(lastDrag.mean), smallestScale);
  const dragScale = Math.max(Math.abs(lastDrag.mean), lastDrag.amplitude, liftScale / 10, smallestScale);
  yield lifts.map(({ mean }) => mean / liftScale);
  yield drags.map(({ mean }) => mean / dragScale);
  if (forced) {
    const harmonics = groups.map((group) => firstHarmonic(lift, group));
    const scale = Math.max(lastLift.amplitude, faintSwing * liftScale);
    yield harmonics.map(({ sine }) => sine / scale);
    yield harmonics.map(({ cosine }) => cosine / scale);
  }
}

/**
 * How far the last of up to five values is from the limit. Where all five move one way, every second one is also tried,
 * because the scatter of single periods can make small changes look as if they had stopped shrinking.
 */
function remainingChange(values: number[]): number {
  const latest = distanceToLimit(values.slice(-3));
  if (values.length < 5 || !isMonotonic(values)) return latest;
  return Math.min(latest, distanceToLimit([values[0], values[2], values[4]]));
}

/**
 * How far the last of three values is from the limit, if the changes go on shrinking by their present ratio r.
 * It is the rest of a geometric series: the latest change times r / (1 - r).
 */
function distanceToLimit([first, second, third]: number[]): number {
  const [earlier, latest] = [Math.abs(second - first), Math.abs(third - second)];
  if ((second - first) * (third - second) <= 0) return Math.max(earlier, latest);
  // A fast transient can hide a slow one, so the rate is never trusted to be better than a half.
  const ratio = Math.min(Math.max(latest / earlier, 0.5), 0.92);
  return (Math.max(latest, earlier / 4) * ratio) / (1 - ratio);
}

/** How many of the latest values agree with the very last, in every measure. */
function countAlike(measures: number[][], within: number): number {
  const count = measures[0].length;
  const differs = (index: number) => measures.some((values) => Math.abs(values[index] - values[count - 1]) > within);
  return count - 1 - measures[0].findLastIndex((_, index) => differs(index));
}

/** Whether the periods found are an oscillation that is large enough to count, and goes on to the end of the record. */
function stillSwings(forces: ForceSignals, periods: Interval[]): boolean {
  const { periodSignal } = forces;
  const last = periods[periods.length - 1];
  const length = last.to - last.from;
  // The lift counts too, since a body on a stiff spring hardly moves, however strongly it sheds.
  const amplitude = Math.max(...[periodSignal, forces.lift].map((signal) => statistics(signal, last).amplitude));
  if (
    amplitude < faintSwing * forceScale(forces) ||
    periodSignal.times[periodSignal.times.length - 1] > last.to + 3 * length
  )
    return false;
  if (periods.length > 1) return true;
  // One swing may be the kick. It is a period only if it ends as it began.
  const slope = (time: number) => valueAt(periodSignal, time) - valueAt(periodSignal, time - length / 50);
  return Math.abs(slope(last.to) / slope(last.from) - 1) < 0.1;
}

/** Whether falling amplitudes head for zero, not for a smaller limit cycle. */
function mayDieOut(amplitudes: number[]): boolean {
  if (amplitudes.length < 3) return amplitudes[1] < 0.9 * amplitudes[0];
  const [first, second, third] = amplitudes.slice(-3);
  if (!isMonotonic(amplitudes) || third > 0.995 * second) return false;
  const ratio = Math.min((second - third) / (first - second), 0.99);
  return ((second - third) * ratio) / (1 - ratio) > third / 3;
}

function isMonotonic(values: number[]): boolean {
  const rises = values.slice(1).map((value, index) => value > values[index]);
  return rises.every((rise) => rise === rises[0]);
}

function forceScale({ lift, drag }: ForceSignals): number {
  return Math.max(...[lift, drag].map(({ values }) => Math.abs(values[values.length - 1])), smallestScale);
}

// Both are in L/U. The window holds two periods of the slowest shedding, and the span is nearly half of one.
const steadyWindow = 16;
const differenceSpan = 3;

/** Whether the forces have no oscillation that is large or growing, and their means have stopped drifting. */
function isSteady(forces: ForceSignals): boolean {
  const { lift, drag, periodSignal } = forces;
  const { times } = lift;
  const end = times[times.length - 1];
  if (times.length < 8 || end - times[0] < 3 * steadyWindow) return false;
  const window = (back: number, until = end) => ({
    from: until - back * steadyWindow,
    to: until - (back - 1) * steadyWindow,
  });

  const scale = forceScale(forces);
  const dragScale = Math.max(Math.abs(valueAt(drag, end)), scale / 10, smallestScale);
  if ([lift, periodSignal, drag].some((signal) => statistics(signal, window(1)).amplitude > faintSwing * scale))
    return false;
  // However faint, an oscillation that grows will end in shedding.
  const [swing, earlierSwing] = [1, 2].map((back) => swingSize(periodSignal, window(back, end - differenceSpan)));
  if (swing > earlierSwing && swing > 1e-7 * scale) return false;

  const drift = (signal: Signal) => distanceToLimit([3, 2, 1].map((back) => smoothMean(signal, window(back))));
  return drift(lift) < tolerance * scale && drift(drag) < tolerance * dragScale;
}

/** An average that tapers to the ends of the window, so that the phase of an oscillation hardly shows in it. */
function tapered(window: Interval, quantity: (time: number) => number): number {
  const times = evenTimes(window);
  const weights = hannWeights(times.length);
  return average(times.map((time, index) => weights[index] * quantity(time)));
}

function smoothMean(signal: Signal, window: Interval): number {
  return tapered(window, (time) => valueAt(signal, time));
}

/**
 * The size of a signal's oscillation: the root mean square of f(t) - (f(t - span) + f(t + span)) / 2. That second
 * difference removes any steady drift.
 */
function swingSize(signal: Signal, window: Interval): number {
  const bend = (time: number) =>
    valueAt(signal, time) - (valueAt(signal, time - differenceSpan) + valueAt(signal, time + differenceSpan)) / 2;
  return Math.sqrt(tapered(window, (time) => bend(time) ** 2));
}
