import type { CaseInput } from '../src/case/schema.ts';
import type { Point } from '../src/grid/polygon.ts';
import type { Simulation } from '../src/simulation/simulation.ts';
import { equals, flowCase, withinPercent, type Check, type Outcome, type Validation } from './check.ts';

/** Rayleigh's pitot formula for a gas with gamma 1.4, as a pressure coefficient. */
export function pitotPressure(mach: number): number {
  const squared = mach ** 2;
  return ((1.2 * squared) ** 3.5 * (6 / (7 * squared - 1)) ** 2.5 - 1) / (0.7 * squared);
}

/** How far ahead of a cylinder the pressure has made half of a normal shock's rise, in radii. */
export async function standOff(simulation: Simulation): Promise<number> {
  const squared = simulation.case.flow.mach ** 2;
  const halfway = (1 + (7 / 12) * (squared - 1)) / (1.4 * squared);
  let [behind, ahead] = [0.51, 3];
  while (ahead - behind > 1e-3) {
    const point: Point = [-(behind + ahead) / 2, 0];
    const [{ pressure }] = await simulation.readProbes([point]);
    if (pressure > halfway) behind = -point[0];
    else ahead = -point[0];
  }
  return behind + ahead - 1;
}

async function stagnation({ simulation }: Outcome, percent: number): Promise<Check> {
  const highest = Math.max(...(await simulation.readSurface()).map(({ cp }) => cp));
  return withinPercent('Stagnation Cp', highest, pitotPressure(simulation.case.flow.mach), percent);
}

const blunt = (name: string, changes: CaseInput, percent: number) =>
  flowCase(`${name}, Mach ${changes.flow?.mach}`, 'bow-shock', changes, async (outcome) => [
    await stagnation(outcome, percent),
  ]);

const halfThickness = Math.tan(Math.PI / 18) / 2;
export const diamond: CaseInput['body'] = {
  kind: 'airfoil',
  points: [
    [1, 0],
    [0.5, halfThickness],
    [0, 0],
    [0.5, -halfThickness],
  ],
};

/** The drag is that of shock-expansion theory, which is exact here. */
const sharp = (mach: number, drag: number) =>
  flowCase(`Diamond, Mach ${mach}`, 'bow-shock', { body: diamond, flow: { mach } }, ({ summary }) => [
    withinPercent('Drag', summary.cd.mean, drag, 2),
  ]);

export const supersonic: Validation[] = [
  blunt('Cylinder', { flow: { mach: 1.5 } }, 1),
  blunt('Cylinder', { flow: { mach: 2 } }, 1),
  flowCase('Cylinder, Mach 3', 'bow-shock', {}, async (outcome) => [
    await stagnation(outcome, 1),
    withinPercent('Stand-off of the shock, in radii', await standOff(outcome.simulation), 0.649, 10),
  ]),
  flowCase('The same, unsteady', 'bow-shock', { time: { scheme: 'esdirk4' } }, async (outcome) => [
    await stagnation(outcome, 1),
    equals('Rejected steps', outcome.summary.rejectedSteps, 0),
  ]),
  blunt('Square', { body: { kind: 'square' }, flow: { mach: 3 } }, 2),
  blunt('Ellipse of thickness 1.5', { body: { kind: 'ellipse', thickness: 1.5 }, flow: { mach: 2.5 } }, 2),
  blunt('NACA 0012', { body: { kind: 'naca', digits: '0012' }, flow: { mach: 3 } }, 2),
  blunt('NACA 0012 at 10 degrees', { body: { kind: 'naca', digits: '0012' }, flow: { mach: 1.5, alpha: 10 } }, 2),
  sharp(2, 0.07279),
  sharp(3, 0.04532),
];
