import { InputError } from '../../base/errors.ts';
import type { Outline } from './corners.ts';
import type { Point } from '../polygon.ts';
import { spline } from './interpolation.ts';

// The definitions are NACA's: Abbott and von Doenhoff, Theory of Wing Sections, chapter 6 and appendix I.

interface Section {
  halfThickness(x: number): number;
  meanLine(x: number): [height: number, slope: number];
}

const pointsPerSurface = 400;
const uncambered: Section['meanLine'] = () => [0, 0];

/**
 * y = 5 t (0.2969 sqrt(x) - 0.126 x - 0.3516 x^2 + 0.2843 x^3 - 0.1036 x^4). The last coefficient closes the trailing
 * edge, which the original -0.1015 leaves open.
 */
function fourDigitThickness(thickness: number): Section['halfThickness'] {
  return (x) => 5 * thickness * (0.2969 * Math.sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
}

/** Two parabolas that meet at the crest, where the height is `camber`. */
function fourDigitMeanLine(camber: number, crest: number): Section['meanLine'] {
  return (x) => {
    const bend = camber / (x < crest ? crest : 1 - crest) ** 2;
    return [camber - bend * (x - crest) ** 2, -2 * bend * (x - crest)];
  };
}

/** By the second and third digit, for a design lift of 0.3: where the two cubics join, k1, and k2 / k1. */
const fiveDigitLines: Record<string, [join: number, scale: number, reflex: number] | undefined> = {
  10: [0.058, 361.4, 0],
  20: [0.126, 51.64, 0],
  30: [0.2025, 15.957, 0],
  40: [0.29, 6.643, 0],
  50: [0.391, 3.23, 0],
  21: [0.13, 51.99, 0.000764],
  31: [0.217, 15.793, 0.00677],
  41: [0.318, 6.52, 0.0303],
  51: [0.441, 3.191, 0.1355],
};

function fiveDigitMeanLine(designLift: number, [join, scale, reflex]: [number, number, number]): Section['meanLine'] {
  const factor = (scale / 6) * (designLift / 0.3);
  const tilt = reflex * (1 - join) ** 3 + join ** 3;
  return (x) => {
    const cubic = x < join ? 1 : reflex;
    return [factor * (cubic * (x - join) ** 3 - tilt * x + join ** 3), factor * (3 * cubic * (x - join) ** 2 - tilt)];
  };
}

/**
 * The table of the 64A010, in percent of chord. The published ordinate at the trailing edge is 0.021, and is made 0
 * here.
 */
const stations64A010 = [0, 0.5, 0.75, 1.25, 2.5, 5, 7.5, ...Array.from({ length: 19 }, (_, k) => 10 + 5 * k)];
const ordinates64A010 = [
  0, 0.804, 0.969, 1.225, 1.688, 2.327, 2.805, 3.199, 3.813, 4.272, 4.606, 4.837, 4.968, 4.995, 4.894, 4.684, 4.388,
  4.021, 3.597, 3.127, 2.623, 2.103, 1.582, 1.062, 0.541, 0,
];
const noseRadius64A010 = 0.687;

/** Interpolates y / sqrt(x), which is smooth because a round nose of radius r goes as y = sqrt(2 r x). */
function section64A010(): Section {
  const reduced = spline(
    stations64A010.map(Math.sqrt),
    ordinates64A010.map((y, k) => (k === 0 ? Math.sqrt(2 * noseRadius64A010) : y / Math.sqrt(stations64A010[k]))),
  );
  return { halfThickness: (x) => (reduced(Math.sqrt(100 * x)) * Math.sqrt(100 * x)) / 100, meanLine: uncambered };
}

function sectionOf(digits: string): Section {
  const code = digits.toUpperCase().replace(/^\s*NACA|[\s-]/g, '');
  if (code === '64A010') return section64A010();
  const refuse = (cause: string) => new InputError(`body.digits: "${digits}" ${cause}`);
  if (!/^\d{4,5}$/.test(code)) {
    throw refuse('is not four digits, five digits or 64A010. Give other sections as a file, in body.file.');
  }
  const [first, second] = [...code].map(Number);
  const thickness = Number(code.slice(-2)) / 100;
  if (thickness === 0) throw refuse('has no thickness: its last two digits are 00.');
  const halfThickness = fourDigitThickness(thickness);
  if (code.length === 4) {
    if (first > 0 && second === 0) throw refuse('has camber, so its second digit must place it, from 1 to 9.');
    return { halfThickness, meanLine: first === 0 ? uncambered : fourDigitMeanLine(first / 100, second / 10) };
  }
  const line = fiveDigitLines[code.slice(1, 3)];
  if (!line) {
    throw refuse(
      `has no five-digit mean line: its second and third digits must be one of ${Object.keys(fiveDigitLines).join(', ')}.`,
    );
  }
  return { halfThickness, meanLine: fiveDigitMeanLine(0.15 * first, line) };
}

/** A NACA section from (0, 0) to a closed trailing edge at (1, 0). */
export function nacaOutline(digits: string): Outline {
  const { halfThickness, meanLine } = sectionOf(digits);
  const points = Array.from({ length: 2 * pointsPerSurface }, (_, k): Point => {
    if (k === 0) return [1, 0];
    const x = Math.sin((0.5 * Math.PI * (k - pointsPerSurface)) / pointsPerSurface) ** 2;
    const [height, slope] = meanLine(x);
    const offset = (Math.sign(k - pointsPerSurface) * halfThickness(x)) / Math.hypot(1, slope);
    return [x - offset * slope, height + offset];
  });
  return { points, isCorner: points.map((_, k) => k === 0) };
}
