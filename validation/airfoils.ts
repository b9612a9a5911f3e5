import { readdirSync } from 'node:fs';
import type { SurfacePoint } from '../src/base/results.ts';
import {
  between,
  cyclesToSettle,
  equals,
  flowCase,
  sharedData,
  solve,
  within,
  withinPercent,
  type Outcome,
  type Validation,
} from './check.ts';

const flutterHarmonics = ({ summary: { cl, cm } }: Outcome) => [
  withinPercent('Lift amplitude', cl.amplitude, 0.1036, 3),
  within('Lift lag, degrees', cl.phaseLag ?? null, 20.6, 2),
  withinPercent('Moment amplitude', cm.amplitude, 0.0131, 10),
  within('Moment lag, degrees', cm.phaseLag ?? null, 137, 8),
];

/** Where the friction on the upper surface first turns negative. */
function separation(surface: SurfacePoint[]): number {
  const upper = surface.filter(({ x, y }) => y > 0 && x > 0.1).sort((a, b) => a.x - b.x);
  const at = upper.findIndex(({ cf }) => cf < 0);
  if (at < 1) return NaN;
  const [a, b] = [upper[at - 1], upper[at]];
  return a.x + ((b.x - a.x) * a.cf) / (a.cf - b.cf);
}

const everyAirfoilFile: Validation = {
  name: 'Every single-element airfoil file, Euler, Mach 0.3',
  needsSharedData: true,
  async check(device) {
    const failed: string[] = [];
    for (const name of readdirSync(`${sharedData}airfoils`).filter((file) => file !== '30p-30n.dat')) {
      // The flap is stored as rigged, 30 degrees nose up.
      const flow = { model: 'euler', mach: 0.3, alpha: name === '30p-30n-flap.dat' ? -30 : 0 } as const;
      const body = { kind: 'airfoil', file: `${sharedData}airfoils/${name}` } as const;
      const status = await solve(device, { body, flow, time: { scheme: 'steady' } }, ({ summary }) => summary.status);
      if (status !== 'done') failed.push(name);
    }
    return [equals('Not converged', failed.join(' ') || 'none', 'none')];
  },
};

export const airfoils: Validation[] = [
  flowCase('NACA 0012, Euler, Mach 0.5', 'transonic-naca0012', { flow: { mach: 0.5 } }, ({ summary }) => [
    withinPercent('Lift', summary.cl.mean, 0.18, 2),
    within('Drag', summary.cd.mean, 0, 0.001),
  ]),
  flowCase('NACA 0012, Euler, Mach 0.8', 'transonic-naca0012', {}, ({ summary }) => [
    withinPercent('Lift', summary.cl.mean, 0.352, 4),
    withinPercent('Drag', summary.cd.mean, 0.0226, 5),
  ]),
  flowCase('The same on 160 x 32 cells', 'transonic-naca0012', { grid: { around: 160, normal: 32 } }, ({ samples }) => [
    between('Cycles to 0.1% in lift', cyclesToSettle(samples, 'cl', 1e-3), -Infinity, 50),
    between('Cycles to the end', samples.length, -Infinity, 250),
  ]),
  flowCase('NACA 0012, laminar, Mach 0.5, Re 5000', 'laminar-naca0012', {}, async ({ summary, simulation }) => [
    withinPercent('Drag', summary.cd.mean, 0.0556, 3),
    within('Separation', separation(await simulation.readSurface()), 0.81, 0.03),
  ]),
  flowCase(
    'NACA 0012, laminar, Mach 0.8, Re 500',
    'laminar-naca0012',
    { flow: { mach: 0.8, reynolds: 500, alpha: 10 } },
    ({ summary }) => [
      withinPercent('Lift', summary.cl.mean, 0.436, 5),
      withinPercent('Drag', summary.cd.mean, 0.275, 4),
    ],
  ),
  flowCase('Pitching 64A010, Euler', 'pitching-64a010', {}, flutterHarmonics),
  flowCase(
    'The same on 161 x 33 points',
    'pitching-64a010',
    { grid: { file: 'naca64a010-161x33.p2dfmt' } },
    flutterHarmonics,
  ),
  everyAirfoilFile,
];
