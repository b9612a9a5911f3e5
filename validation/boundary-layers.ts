import { readFileSync } from 'node:fs';
import type { SurfacePoint } from '../src/base/results.ts';
import {
  between,
  cyclesToSettle,
  flowCase,
  sharedData,
  within,
  withinPercent,
  type Check,
  type Outcome,
  type Validation,
} from './check.ts';

/** Blasius's velocity at eta = y sqrt(Re / x) of 1, 2, 3 and 4 (Howarth 1938). */
const blasiusProfile = [0.3298, 0.6298, 0.846, 0.9555];

function frictionAt(surface: SurfacePoint[], x: number): number {
  const at = surface.findIndex((point) => point.x > x);
  const [a, b] = [surface[at - 1], surface[at]];
  return a.cf + ((b.cf - a.cf) * (x - a.x)) / (b.x - a.x);
}

async function blasius({ simulation }: Outcome): Promise<Check[]> {
  const { reynolds } = simulation.case.flow;
  const ratios = (await simulation.readSurface())
    .filter(({ x }) => x >= 0.2 && x <= 0.8)
    .map(({ x, cf }) => (cf * Math.sqrt(reynolds * x)) / 0.664);
  const probed = await simulation.readProbes(
    blasiusProfile.map((_, at) => [0.5, (at + 1) * Math.sqrt(0.5 / reynolds)]),
  );
  const worst = (values: number[]) => values.sort((a, b) => Math.abs(b - 1) - Math.abs(a - 1))[0];
  return [
    withinPercent('Friction over Blasius, worst for x 0.2 to 0.8', worst(ratios), 1, 2),
    withinPercent(
      'Velocity over Blasius, worst at x 0.5',
      worst(probed.map(({ velocityX }, at) => velocityX / blasiusProfile[at])),
      1,
      2,
    ),
  ];
}

const turbulentPlate = (
  name: string,
  model: 'spalart-allmaras' | 'baldwin-lomax',
  friction: number,
  drag: number,
  percent: number,
) =>
  flowCase(
    `Plate, ${name}, 69 x 49 points`,
    'flat-plate',
    { grid: { file: 'flatplate-69x49.p2dfmt' }, flow: { model, reynolds: 5e6, referenceArea: 2 } },
    async ({ summary, samples, simulation }) => [
      withinPercent('Friction at x 0.97', frictionAt(await simulation.readSurface(), 0.97), friction, percent),
      withinPercent('Drag', summary.cd.mean, drag, percent),
      between('Cycles to 1% in drag', cyclesToSettle(samples, 'cd', 0.01), -Infinity, 500),
    ],
  );

/** Where the pressure on the upper surface last rises through its sonic value at Mach 0.73. */
function shockPlace(upper: { x: number; cp: number }[]): number {
  const sonic = -0.662;
  const points = upper.toSorted((a, b) => a.x - b.x);
  const at = points.findLastIndex(({ cp }) => cp < sonic);
  const [a, b] = [points[at], points[at + 1]];
  return a.x + ((b.x - a.x) * (sonic - a.cp)) / (b.cp - a.cp);
}

async function rae2822({ summary, samples, simulation }: Outcome): Promise<Check[]> {
  const upperZone = readFileSync(`${sharedData}validation/rae2822-case9-cp.dat`, 'utf8').split(/^zone.*$/m)[1];
  const measured = upperZone
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const surface = await simulation.readSurface();
  const alpha = (simulation.case.flow.alpha * Math.PI) / 180;
  return [
    withinPercent('Normal force', summary.cl.mean * Math.cos(alpha) + summary.cd.mean * Math.sin(alpha), 0.803, 5),
    withinPercent('Drag', summary.cd.mean, 0.0168, 15),
    within(
      'Shock',
      shockPlace(surface.slice(surface.length / 2)),
      shockPlace(measured.map(([x, cp]) => ({ x, cp }))),
      0.04,
    ),
    between('Cycles to 1% in drag', cyclesToSettle(samples, 'cd', 0.01), -Infinity, 1500),
  ];
}

/** Its shock separates the layer at the top of each stroke, which makes stages dear. So the grid is coarser than the default. */
const agardCt3 = flowCase(
  'Pitching NACA 0012, AGARD CT3, 128 x 64 cells',
  'turbulent-naca0012',
  {
    grid: { around: 128, normal: 64 },
    flow: { mach: 0.6, reynolds: 4.8e6, alpha: 4.86 },
    motion: { kind: 'pitch', amplitude: 2.44, reducedFrequency: 0.081 },
    time: { scheme: 'esdirk4' },
  },
  ({ summary }) => [
    withinPercent('Mean lift', summary.cl.mean, 0.6405, 5),
    withinPercent('Lift amplitude', summary.cl.amplitude, Math.hypot(0.247, 0.0144), 8),
  ],
);

export const boundaryLayers: Validation[] = [
  flowCase('Plate, laminar, Re 1e5', 'flat-plate', {}, blasius),
  turbulentPlate('Spalart-Allmaras', 'spalart-allmaras', 0.002706, 0.00286, 2),
  turbulentPlate('Baldwin-Lomax', 'baldwin-lomax', 0.002648, 0.002828, 4),
  flowCase(
    'NACA 0012, Spalart-Allmaras, 225 x 65 points',
    'turbulent-naca0012',
    { grid: { file: 'n0012-225x65.p2dfmt' } },
    ({ summary, samples }) => [
      withinPercent('Lift', summary.cl.mean, 1.091, 2),
      between('Drag', summary.cd.mean, 0.0118, 0.0155),
      between('Cycles to 1% in drag', cyclesToSettle(samples, 'cd', 0.01), -Infinity, 1500),
    ],
  ),
  flowCase('The same on the default grid', 'turbulent-naca0012', {}, ({ summary }) => [
    withinPercent('Lift', summary.cl.mean, 1.091, 3),
    between('Drag', summary.cd.mean, 0.0118, 0.0155),
  ]),
  flowCase(
    'RAE 2822 case 9, 369 x 65 points',
    'turbulent-naca0012',
    { grid: { file: 'rae2822-369x65.x' }, flow: { mach: 0.73, reynolds: 6.5e6, alpha: 2.79 } },
    rae2822,
  ),
  agardCt3,
];
