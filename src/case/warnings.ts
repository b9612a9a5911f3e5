import { degree } from '../grid/polygon.ts';
import type { Shape } from './defaults/shape.ts';
import { motionTypeOf } from './motion/kinds/table.ts';
import type { Case } from './schema.ts';
import { isTimeScheme, traits } from './schemes.ts';
import { realNumbers } from './units.ts';
import { isTurbulent } from './defaults/default-step.ts';
import { toDigits } from '../base/to-digits.ts';
import { stallAngle } from './defaults/silhouette.ts';

/** The range of Mach numbers that has been validated. The schema refuses faster streams. */
const validatedMach = { least: 0.005, most: 3 };
/** Degrees by which a wake may miss the band of fine cells that was made for it. */
const widestMiss = 15;
/** A cylinder's wake turns three-dimensional at this Reynolds number (Williamson 1996). */
const planarWakeUpTo = 190;
/** Reynolds numbers from which turbulence may appear: in a duct, in the wake of a slender body, and on a plate. */
const transitionFrom = { duct: 2000, slender: 2e4, plate: 5e5 };

/** Warnings about settings that are allowed, but have no effect or are unlikely to give the real flow. */
export function warningsFor(setup: Case, shape: Shape): string[] {
  const { grid, flow, space, time, solver, motion } = setup;
  const { bluff } = shape;
  const warnings = realFlowWarnings(setup, shape);
  if (flow.model === 'laminar' && flow.reynolds > laminarUpTo(shape)) {
    warnings.push(
      `flow.reynolds ${flow.reynolds} is far beyond laminar flow: the real flow is turbulent. ` +
        'Set flow.model to spalart-allmaras.',
    );
  }
  if (isTurbulent(flow) && flow.reynolds < 1e4) {
    warnings.push(`flow.reynolds ${flow.reynolds} is too low for a turbulence model. Set flow.model to laminar.`);
  }
  if (flow.model === 'euler' && bluff) {
    warnings.push(
      flow.mach > 1
        ? 'In Euler flow the pressure behind a bluff body depends on the grid, and with it a few percent of the drag.'
        : 'Euler flow past a bluff body separates only through numerical error, so its forces depend on the grid.',
    );
  }
  const sides = [...Object.values(setup.domain ?? {}), ...(grid.boundaries ?? [])];
  if (
    flow.model === 'euler' &&
    sides.some(
      (side) => typeof side === 'object' && 'kind' in side && side.kind === 'wall' && (side.speed || side.temperature),
    )
  ) {
    warnings.push('Euler flow slips along every wall, so the speed and the temperature of a wall have no effect.');
  }
  if (flow.mach < validatedMach.least) {
    warnings.push(
      `flow.mach ${flow.mach} is outside the validated range, ${validatedMach.least} to ${validatedMach.most}. ` +
        'Mach 0.01 is as good as incompressible, and suffers less from rounding.',
    );
  }
  if (flow.mach < 0.1 && !space.lowMach) {
    warnings.push(
      'Without preconditioning the validated range starts at Mach 0.1: below it the dissipation blurs the flow. ' +
        'Set space.lowMach to true.',
    );
  }
  if (flow.mach > 1.3 && !space.strongShocks) {
    warnings.push('In a stream this fast the pressure can fall below zero. Set space.strongShocks to true.');
  }
  if (
    grid.wake &&
    grid.wakeAngle !== undefined &&
    !motionTypeOf(motion).isGeneral &&
    Math.abs(((flow.alpha - grid.wakeAngle + 540) % 360) - 180) > widestMiss
  ) {
    warnings.push(
      `The grid follows a wake at ${grid.wakeAngle} degrees, and flow.alpha is ${flow.alpha}, so the wake will blur. ` +
        'A run that starts afresh, with grid.wakeAngle unset, gets a grid that follows it.',
    );
  }
  if (time.scheme === 'steady') {
    if (time.duration !== undefined) {
      warnings.push('A steady run has no use for time.duration. To limit its cycles, set solver.maxIterations.');
    }
  } else if (
    solver.iterations !== undefined &&
    isTimeScheme(time.scheme) &&
    traits[time.scheme].iterates === undefined
  ) {
    warnings.push(`${time.scheme} does not iterate, so solver.iterations has no effect.`);
  }
  return warnings;
}

function laminarUpTo({ bluff, closed, confined }: Shape): number {
  return bluff ? 5e3 : confined ? 1e4 : closed ? 1e5 : 3e6;
}

/** A case with `units` stands for a real flow. These say where the model departs from that. */
function realFlowWarnings({ units, flow }: Case, shape: Shape): string[] {
  if (!units) return [];
  const warnings: string[] = [];
  const { reynolds, mach } = realNumbers(units);
  if (flow.mach > mach) {
    warnings.push(
      `The real Mach number, ${toDigits(mach, 3)}, is too low to matter. ` +
        `The flow is solved at Mach ${flow.mach}, which is as good as incompressible and suffers less from rounding.`,
    );
  }
  if (units.fluid !== 'air' && mach > 0.3)
    warnings.push('At this speed the fluid is compressed, and the solver takes it to compress as air does.');

  const tilt = Math.min(Math.abs(flow.alpha), 180 - Math.abs(flow.alpha));
  const stalledShare = tilt >= stallAngle ? Math.sin(tilt * degree) : 0;
  const wakeWidth = ({ bluff, closed, size }: Shape) => size * (bluff ? 1 : closed ? stalledShare : 0);
  if (reynolds * Math.max(...(shape.members ?? [shape]).map(wakeWidth)) > planarWakeUpTo) {
    warnings.push(
      `At Re ${reynolds} the real wake of a bluff or stalled body is three-dimensional. ` +
        'A two-dimensional flow tends to overstate its drag and the swing of its lift.',
    );
  }
  const transition = transitionFrom[shape.closed ? 'slender' : shape.confined ? 'duct' : 'plate'];
  if (flow.model === 'euler') {
    warnings.push(`The real flow, at Re ${reynolds}, has friction and may separate. flow.model euler has neither.`);
  } else if (flow.model === 'laminar' && reynolds > transition && reynolds <= laminarUpTo(shape)) {
    warnings.push(`At Re ${reynolds} the real flow is likely to be turbulent in part, and flow.model is laminar.`);
  }
  return warnings;
}
