import type { CaseInput } from '../src/case/schema.ts';
import { between, equals, flowCase, withinPercent, type Outcome, type Validation } from './check.ts';

/** The references are for incompressible flow, from which this differs by about 0.005%. */
const mach = 0.01;

/** Williamson's (1989) fit to experiment, for Re 50 to 180. */
const williamson = (reynolds: number) => -3.3265 / reynolds + 0.1816 + 1.6e-4 * reynolds;

const steadyCylinder = (reynolds: number, drag: number) =>
  flowCase(`Cylinder, Re ${reynolds}`, 'cylinder', { flow: { mach, reynolds } }, ({ summary }) => [
    equals('Strouhal number', summary.strouhal ?? 'none', 'none'),
    withinPercent('Drag', summary.cd.mean, drag, 3),
  ]);

const sheddingCylinder = (reynolds: number) =>
  flowCase(`Cylinder, Re ${reynolds}`, 'cylinder', { flow: { mach, reynolds } }, ({ summary }) => [
    withinPercent('Strouhal number', summary.strouhal, williamson(reynolds), 1.5),
  ]);

const atReynolds100 = ({ summary }: Outcome) => [
  withinPercent('Strouhal number', summary.strouhal, 0.165, 1.5),
  withinPercent('Mean drag', summary.cd.mean, 1.325, 2),
  withinPercent('Lift amplitude', summary.cl.amplitude, 0.325, 3),
];

const papersBand = ({ summary }: Outcome) => [
  between('Strouhal number', summary.strouhal, 0.22, 0.265),
  between('Mean drag', summary.cd.mean, 1.5, 1.7),
  between('Lift amplitude', summary.cl.amplitude, 1.3, 1.65),
];

const slow: CaseInput = { flow: { mach } };

export const cylinders: Validation[] = [
  steadyCylinder(20, 2.03),
  steadyCylinder(40, 1.51),
  sheddingCylinder(60),
  sheddingCylinder(80),
  flowCase('Cylinder, Re 100', 'cylinder', slow, atReynolds100),
  flowCase('The same at Mach 0.05', 'cylinder', { flow: { mach: 0.05 } }, atReynolds100),
  sheddingCylinder(140),
  sheddingCylinder(180),
  flowCase('Cylinder, Re 200', 'cylinder', { flow: { mach, reynolds: 200 } }, ({ summary }) => [
    withinPercent('Strouhal number', summary.strouhal, 0.196, 2),
    withinPercent('Mean drag', summary.cd.mean, 1.316, 3),
    withinPercent('Lift amplitude', summary.cl.amplitude, 0.66, 5),
  ]),
  flowCase('Re 1200, Mach 0.3, 97 x 65 points', 'cylinder-re1200', {}, papersBand),
];

export const bluffBodies: Validation[] = [
  flowCase('Square, Re 100', 'square', slow, ({ summary }) => [
    withinPercent('Strouhal number', summary.strouhal, 0.147, 4),
    withinPercent('Mean drag', summary.cd.mean, 1.49, 4),
  ]),
  flowCase('Spinning cylinder, surface speed 1', 'rotating-cylinder', slow, ({ summary }) => [
    withinPercent('Mean lift', summary.cl.mean, -2.49, 4),
    withinPercent('Mean drag', summary.cd.mean, 1.1, 4),
    withinPercent('Strouhal number', summary.strouhal, 0.1655, 4),
  ]),
  flowCase(
    'Spinning cylinder, surface speed 1.5',
    'rotating-cylinder',
    { ...slow, motion: { surfaceSpeed: 1.5 } },
    ({ summary }) => [
      withinPercent('Mean lift', summary.cl.mean, -3.9, 5),
      withinPercent('Mean drag', summary.cd.mean, 0.818, 5),
    ],
  ),
  flowCase('Cylinder on a spring', 'spring-cylinder', slow, ({ summary }) => [
    withinPercent('Amplitude', summary.displacement?.amplitude ?? null, 0.57, 8),
    withinPercent('Frequency', summary.strouhal, 0.198, 4),
  ]),
];
