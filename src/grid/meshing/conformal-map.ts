// The conformal map from the outside of a circle to the outside of a body, as a Fourier series of the wall in the
// circle's angle. Its rays and circles give an O-grid lines that cross at right angles.

import { boundaryAngles } from './boundary-angles.ts';
import type { Contour } from '../shapes/contour.ts';
import type { Point } from '../polygon.ts';
import { increasingSpline, interpolate } from '../shapes/interpolation.ts';
import { wallPoints } from './wall-points.ts';

/** The map from the outside of the unit circle to the outside of a body. Angles run clockwise from the seam. */
export interface ConformalMap {
  /** The angle of the wall point at an arc length. */
  angleAt(arc: number): number;
  /** The image of the circle of radius `exp(level)`, as a function of the angle. */
  ring(level: number): (angle: number) => Point;
}

const samples = 4096;
const cosines = Float64Array.from({ length: samples / 2 }, (_, k) => Math.cos((2 * Math.PI * k) / samples));
const sines = Float64Array.from({ length: samples / 2 }, (_, k) => Math.sin((2 * Math.PI * k) / samples));

/** The radix-2 fast Fourier transform, in place, with `sign` in the exponent and no scaling. */
function fft(real: Float64Array, imaginary: Float64Array, sign: 1 | -1): void {
  for (let k = 1, reversed = 0; k < samples; k++) {
    let bit = samples >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (k >= reversed) continue;
    [real[k], real[reversed]] = [real[reversed], real[k]];
    [imaginary[k], imaginary[reversed]] = [imaginary[reversed], imaginary[k]];
  }
  for (let half = 1; half < samples; half *= 2) {
    const stride = samples / (2 * half);
    for (let start = 0; start < samples; start += 2 * half) {
      for (let k = 0; k < half; k++) {
        const low = start + k;
        const high = low + half;
        const cosine = cosines[k * stride];
        const sine = sign * sines[k * stride];
        const turnedReal = cosine * real[high] - sine * imaginary[high];
        const turnedImaginary = sine * real[high] + cosine * imaginary[high];
        real[high] = real[low] - turnedReal;
        imaginary[high] = imaginary[low] - turnedImaginary;
        real[low] += turnedReal;
        imaginary[low] += turnedImaginary;
      }
    }
  }
}

function sampleAt(values: Float64Array, angle: number): number {
  const position = (angle * samples) / (2 * Math.PI);
  const k = Math.floor(position);
  const low = values[k & (samples - 1)];
  return low + (position - k) * (values[(k + 1) & (samples - 1)] - low);
}

export function conformalMap(contour: Contour): ConformalMap {
  const arcs = wallPoints(contour, {
    cells: Math.min(800, 240 + 24 * contour.breaks.length),
    densities: contour.curvatures.map((curvature) => curvature + (4 * Math.PI) / contour.length),
    atCorner: 0.005,
    least: 0.002,
    growth: 0.16,
  });
  const arcAt = increasingSpline(boundaryAngles(arcs.map(contour.at)), arcs);
  const angles = Array.from({ length: samples + 1 }, (_, k) => (2 * Math.PI * k) / samples);
  const sampledArcs = angles.map(arcAt);
  const wall = sampledArcs.slice(0, samples).map(contour.at);
  const [real, imaginary] = [0, 1].map((axis) => Float64Array.from(wall, (point) => point[axis] / samples));
  fft(real, imaginary, -1);

  return {
    angleAt: (arc) => interpolate(sampledArcs, angles, arc),
    ring(level) {
      // Mode -1 is the circle itself, and grows as exp(level). Every other mode k decays as exp(-|k| level), even those
      // that an exact map would lack, so that the rings start from the true wall whatever the error in the angles.
      const [x, y] = [new Float64Array(samples), new Float64Array(samples)];
      const keep = (mode: number, gain: number) => {
        x[mode] = gain * real[mode];
        y[mode] = gain * imaginary[mode];
      };
      const decay = Math.exp(-level);
      for (let k = 0, gain = 1; k <= samples / 2 && gain > 1e-16; k++, gain *= decay) {
        keep(k, gain);
        keep((samples - k) % samples, k === 1 ? 1 / decay : gain);
      }
      fft(x, y, 1);
      return (angle) => [sampleAt(x, angle), sampleAt(y, angle)];
    },
  };
}
