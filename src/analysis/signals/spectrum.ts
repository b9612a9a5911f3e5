import { average, evenTimes, hannWeights, valueAt, type Interval, type Signal } from './signal.ts';

export interface Spectrum {
  frequencies: number[];
  /** A sine of amplitude A shows as a peak of height A. */
  amplitudes: number[];
}

/** The Hann-windowed spectrum of a stretch of signal, at `count` even frequencies up to `highest`. */
export function spectrum(signal: Signal, interval: Interval, highest: number, count = 256): Spectrum {
  // Enough points that the harmonics above `highest` do not fold back.
  const times = evenTimes(interval, Math.max(64, Math.ceil(6 * highest * (interval.to - interval.from))));
  const weights = hannWeights(times.length);
  const values = times.map((time) => valueAt(signal, time));
  const mean = average(values.map((value, index) => value * weights[index]));
  const windowed = values.map((value, index) => (value - mean) * weights[index]);
  const frequencies = Array.from({ length: count }, (_, index) => (highest * (index + 1)) / count);
  const amplitudes = frequencies.map((frequency) => {
    const project = (wave: (angle: number) => number) =>
      average(windowed.map((value, index) => value * wave(2 * Math.PI * frequency * times[index])));
    return 2 * Math.hypot(project(Math.sin), project(Math.cos));
  });
  return { frequencies, amplitudes };
}
