import type { Shape } from './defaults.ts';
import type { Case } from './schema.ts';
import { traits } from './schemes.ts';

/** Faster streams are refused. */
const validatedMach = { least: 0.005, most: 3 };
/** Degrees by which a wake may miss the band of fine cells that was made for it. */
const widestMiss = 15;

/** What is allowed, but unlikely to give the real flow, or without effect. */
export function warningsFor(
  { grid, flow, space, time, solver, motion }: Case,
  { bluff, closed, confined }: Shape,
): string[] {
  const warnings: string[] = [];
  const laminarUpTo = bluff ? 5e3 : confined ? 1e4 : closed ? 1e5 : 3e6;
  if (flow.model === 'laminar' && flow.reynolds > laminarUpTo) {
    warnings.push(
      `flow.reynolds ${flow.reynolds} is far beyond laminar flow: the real flow is turbulent. ` +
        'Set flow.model to spalart-allmaras.',
    );
  }
  if (flow.model !== 'laminar' && flow.model !== 'euler' && flow.reynolds < 1e4) {
    warnings.push(`flow.reynolds ${flow.reynolds} is too low for a turbulence model. Set flow.model to laminar.`);
  }
  if (flow.model === 'euler' && bluff) {
    warnings.push(
      flow.mach > 1
        ? 'In Euler flow the pressure behind a bluff body depends on the grid, and with it a few percent of the drag.'
        : 'Euler flow past a bluff body separates only through numerical error, so its forces depend on the grid.',
    );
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
    motion.kind !== 'rigid' &&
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
  } else if (solver.iterations !== undefined && traits[time.scheme].iterates === undefined) {
    warnings.push(`${time.scheme} does not iterate, so solver.iterations has no effect.`);
  }
  return warnings;
}
