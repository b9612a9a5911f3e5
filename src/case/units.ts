// A size, a speed and a fluid, turned into the Reynolds and Mach numbers that the solver works with.
import { fluidNames, fluids, propertiesOf, type Fluid } from './fluids.ts';
import { filledMotion } from './motion/fill-motion.ts';
import { peakSpeedOf } from './motion/forcing.ts';
import { freeFreedoms } from './motion/rigid.ts';
import { refuse } from './input/refuse.ts';
import type { Case, CaseInput } from './schema.ts';
import { fastestSide } from './defaults/side-speed.ts';
import { gamma } from '../base/gas.ts';
import { toDigits } from '../base/to-digits.ts';

type Units = NonNullable<Case['units']>;

/**
 * The ranges of `flow.reynolds` and `flow.mach`. They repeat the schema's, because the worker that makes grids does not
 * load the schema.
 */
const solvable = { leastReynolds: 0.1, mostReynolds: 1e9, mostMach: 3 };
/**
 * Up to these Mach numbers a flow is as good as incompressible. The limit is lower between walls, where sound echoes.
 */
const incompressible = { open: 0.05, enclosed: 0.02 };
/** Rounding grows as the Mach number falls, and below this the solver is not validated. */
const leastMach = 0.005;
/** The share by which the pressure that friction builds up may change the density. */
const densityChange = 0.005;
/** The share by which a Reynolds or Mach number that is written beside `units` may differ from theirs. */
const tolerance = 0.01;

/** The Reynolds and Mach numbers of the real flow. */
export function realNumbers({ length, speed, fluid }: Units): { reynolds: number; mach: number } {
  const { density, viscosity, soundSpeed } = propertiesOf(fluid);
  return { reynolds: toDigits((density * speed * length) / viscosity, 6), mach: toDigits(speed / soundSpeed, 6) };
}

/** What a force coefficient of 1 is in newtons a metre, and a Strouhal number of 1 in hertz. */
export function unitsOfResults(
  { length, speed, fluid }: Units,
  referenceArea: number,
): { force: number; frequency: number } {
  return { force: 0.5 * propertiesOf(fluid).density * speed ** 2 * length * referenceArea, frequency: speed / length };
}

/** Refuses units that lack a key, give a flow that cannot be solved, or disagree with `flow`. */
export function checkUnits({ units, flow = {} }: CaseInput): void {
  if (!units) return;
  const { length, speed, fluid } = units;
  if (length === undefined) refuse('units.length', 'is missing. Give the diameter or the chord, in metres.');
  if (speed === undefined) refuse('units.speed', "is missing. Give the stream's speed, in metres a second.");
  if (fluid === undefined)
    refuse('units.fluid', `is missing. Give ${fluidNames.join(', ')} or {density, viscosity, soundSpeed}.`);
  const lacking = (Object.keys(fluids.air) as (keyof Fluid)[]).find((key) => propertiesOf(fluid)[key] === undefined);
  if (lacking) refuse('units.fluid', `needs units.fluid.${lacking} too.`);

  const { reynolds, mach } = realNumbers(units as Units);
  const { leastReynolds, mostReynolds, mostMach } = solvable;
  if (!(reynolds >= leastReynolds && reynolds <= mostReynolds)) {
    refuse(
      'units.speed',
      `and units.length give a Reynolds number of ${reynolds}, outside ${leastReynolds} to ${mostReynolds}. They are in m/s and m.`,
    );
  }
  if (mach > mostMach) refuse('units.speed', `is Mach ${mach} in this fluid, and the limit is ${mostMach}.`);
  const differs = (given: number, real: number) => Math.abs(given / real - 1) > tolerance;
  if (flow.reynolds !== undefined && differs(flow.reynolds, reynolds))
    refuse('flow.reynolds', `is ${flow.reynolds}, but units give ${reynolds}. Keep one of them.`);
  if (flow.mach !== undefined && differs(flow.mach, mach) && !standsIn(flow.mach, mach))
    refuse('flow.mach', `is ${flow.mach}, but units give ${mach}. Keep one of them.`);
}

/** Whether a higher Mach number gives the same flow as the real one. A saved case holds such a number. */
function standsIn(mach: number, real: number): boolean {
  return real <= mach && mach <= incompressible.open;
}

/** The case with the Reynolds and Mach numbers that its units call for. */
export function withFlowOfUnits(input: CaseInput): CaseInput {
  if (!input.units) return input;
  checkUnits(input);
  const { reynolds, mach: real } = realNumbers(input.units as Units);
  const given = input.flow?.mach;
  const mach = given !== undefined && standsIn(given, real) ? given : Math.max(real, standInMach(input, reynolds));
  return { ...input, flow: { ...input.flow, reynolds, mach } };
}

/** The highest Mach number at which this flow is still as good as incompressible. */
function standInMach(input: CaseInput, reynolds: number): number {
  const { domain, grid, flow, bodies = [] } = input;
  const bodySpeeds = [input, ...bodies].map((owner) => {
    const motion = filledMotion(owner.motion, [0, 0]);
    // A free body may swing about as fast as the stream runs.
    return peakSpeedOf(motion) + Math.min(freeFreedoms(motion).length, 1);
  });
  const fastest = Math.max(1, fastestSide(input)) + Math.max(...bodySpeeds);
  // A grid file may hold a channel.
  const bySpeed = incompressible[domain || grid?.file ? 'enclosed' : 'open'] / fastest;

  // The pressure drop of plane Poiseuille flow, over rho U^2, is 12 length / (Re height^2). It changes the density by
  // gamma M^2 times as much.
  const sides = [domain?.x, domain?.y].map(([from, to] = [0, 1]) => Math.abs(to - from));
  const fall = flow?.model === 'euler' ? 0 : (12 * Math.max(...sides)) / (reynolds * Math.min(...sides) ** 2);
  const byFriction = Math.sqrt(densityChange / (gamma * fall));
  return toDigits(Math.max(Math.min(bySpeed, byFriction), leastMach), 2);
}
