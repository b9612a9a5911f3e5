// Interpolation, statistics and the first harmonic of a sampled quantity.

/** A quantity sampled at increasing, not necessarily even, times. */
export interface Signal {
  times: readonly number[];
  values: readonly number[];
}

export interface Interval {
  from: number;
  to: number;
}

export interface Statistics {
  mean: number;
  /** The root mean square about the mean. */
  rms: number;
  /** Half the distance from the lowest value to the highest. */
  amplitude: number;
}

/** The first harmonic, `sine sin(omega t) + cosine cos(omega t)`. */
export interface Harmonic {
  sine: number;
  cosine: number;
}

// The samples that a value is interpolated from. Drag swings twice in a shedding period, so it may have only six
// samples a swing, and degree 7 follows that to 0.2%.
const stencil = 8;
const pointsPerInterval = 96;

/** The value at `time` of the polynomial through the nearest samples, in Lagrange's form. */
export function valueAt({ times, values }: Signal, time: number): number {
  const first = Math.max(0, Math.min(indexAfter(times, time) - stencil / 2, times.length - stencil));
  const end = Math.min(first + stencil, times.length);
  let sum = 0;
  for (let i = first; i < end; i++) {
    let above = values[i];
    let below = 1;
    for (let j = first; j < end; j++) {
      if (j === i) continue;
      above *= time - times[j];
      below *= times[i] - times[j];
    }
    sum += above / below;
  }
  return sum;
}

/** The index of the first time above `time`, or the length if there is none. */
export function indexAfter(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Midpoints of equal parts of an interval. Their plain average is spectrally accurate over a whole period. */
export function evenTimes({ from, to }: Interval, count = pointsPerInterval): number[] {
  return Array.from({ length: count }, (_, index) => from + ((index + 0.5) * (to - from)) / count);
}

/** The Hann window at the times of `evenTimes`: weights that taper to both ends, and have a mean of 1. */
export function hannWeights(count: number): number[] {
  return Array.from({ length: count }, (_, index) => 2 * Math.sin((Math.PI * (index + 0.5)) / count) ** 2);
}

export function average(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function statistics(signal: Signal, interval: Interval): Statistics {
  const values = evenTimes(interval).map((time) => valueAt(signal, time));
  const mean = average(values);
  const depths = values.map((value) => -value);
  return {
    mean,
    rms: Math.sqrt(average(values.map((value) => (value - mean) ** 2))),
    amplitude: (peak(values) + peak(depths)) / 2,
  };
}

/** The top of the parabola through the highest of evenly spaced values and its neighbours. */
function peak(values: number[]): number {
  const highest = Math.max(...values);
  const index = values.indexOf(highest);
  if (index === 0 || index === values.length - 1) return highest;
  const [before, after] = [values[index - 1], values[index + 1]];
  return highest + (after - before) ** 2 / (8 * (highest - before + (highest - after)));
}

/** Mean and rms over adjoining periods as one stretch of time, and the average of their amplitudes. */
export function statisticsOverPeriods(signal: Signal, periods: readonly Interval[]): Statistics {
  const each = periods.map((period) => statistics(signal, period));
  const length = periods[periods.length - 1].to - periods[0].from;
  const weighted = (quantity: (one: Statistics) => number) =>
    periods.reduce((sum, { from, to }, index) => sum + (quantity(each[index]) * (to - from)) / length, 0);
  const mean = weighted((one) => one.mean);
  return {
    mean,
    rms: Math.sqrt(weighted((one) => one.rms ** 2 + (one.mean - mean) ** 2)),
    amplitude: average(each.map((one) => one.amplitude)),
  };
}

/** The part of a signal that has the frequency of `periods`, which are all equally long. Phase counts from time 0. */
export function firstHarmonic(signal: Signal, periods: readonly Interval[]): Harmonic {
  const omega = (2 * Math.PI) / (periods[0].to - periods[0].from);
  const times = periods.flatMap((period) => evenTimes(period));
  const values = times.map((time) => valueAt(signal, time));
  const project = (wave: (angle: number) => number) =>
    2 * average(values.map((value, index) => value * wave(omega * times[index])));
  return { sine: project(Math.sin), cosine: project(Math.cos) };
}

/** Degrees behind `sin(omega t)`, from -180 to 180. */
export function phaseLag({ sine, cosine }: Harmonic): number {
  return (Math.atan2(-cosine, sine) * 180) / Math.PI;
}
