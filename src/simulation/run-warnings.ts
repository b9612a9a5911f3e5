// What a finished run tells the user about how far its results can be trusted.

import { isSettledRegime } from '../analysis/signals/settling.ts';
import type { SurfacePoint } from '../base/results.ts';
import { isTurbulent } from '../case/defaults/default-step.ts';
import { isEnclosed } from '../case/defaults/shape.ts';
import { hasBody, isOverset, wallsOfScene } from '../grid/blocks.ts';
import { sum } from '../base/sum.ts';
import type { Findings } from './history/history.ts';
import type { Simulation } from './simulation.ts';
import { motionsOf } from '../case/motion/rigid.ts';
import { locatorOf } from '../grid/locate.ts';
import { encloses, type Point } from '../grid/polygon.ts';

type EndedRun = Pick<Simulation, 'case' | 'autoCase' | 'blocks' | 'counters' | 'sample' | 'readSurface'>;

/** Above this y+, the first cell is too thick for a turbulence model to give the friction. */
const largestYPlus = 5;
/**
 * A body has stalled if the flow runs backwards over this share of both its sides together, which is a third of one.
 */
const stalledShare = 1 / 6;
/** A probe this close to the flow, in L, is taken to lie on the wall. */
const wallMargin = 1e-3;
const stallWarning =
  'The flow has left much of the body. Real stalled flow is three-dimensional, so take these forces as a rough guide only.';
const driftWarning =
  'The amplitude has settled, but the wake is still growing, and the frequency and the drag drift slowly with it. ' +
  'A much longer run may differ by a few percent, or near the edge of lock-in reach another state: set time.duration to see.';

/** Says that a run under `auto` gave up its steady phase. */
export function wentOnInTimeWarning(steadyCycles: number): string {
  return `No steady flow was found in ${steadyCycles} cycles, so the run went on in time.`;
}

/** The warnings of a run whose status is `done`. */
export async function resultWarnings(simulation: EndedRun, findings: Findings): Promise<string[]> {
  const { repeatsAfter = 1, drifts, areMeansKnown, periods } = findings;
  const warnings: string[] = [];
  if (repeatsAfter > 1)
    warnings.push(`The forces repeat only after ${repeatsAfter} periods. The results average over them.`);
  if (drifts) warnings.push(driftWarning);
  if (areMeansKnown)
    warnings.push(`The forces never repeat. The results are means over ${periods} periods, each with its uncertainty.`);
  else warnings.push(...settlingWarnings(simulation, findings));
  return [
    ...warnings,
    ...averageWarnings(simulation),
    ...probeWarnings(simulation),
    ...(await resolutionWarnings(simulation)),
  ];
}

/** Says why a run has no mean field, if its case asks for one. */
function averageWarnings({ case: setup, autoCase, sample }: EndedRun): string[] {
  const { averageFrom } = (autoCase ?? setup).output;
  if (averageFrom === undefined) return [];
  if (setup.time.scheme === 'steady')
    return ['The flow is steady, so output.averageFrom gives no mean. The field itself is the mean.'];
  if (sample.time > averageFrom) return [];
  return [`The run ended before output.averageFrom, ${averageFrom}, so it has no mean. Set a longer time.duration.`];
}

/** Names the probes that are not in the flow. */
function probeWarnings({ case: setup, blocks }: EndedRun): string[] {
  const { probes } = setup.output;
  // A body that moves may cover a probe only at times.
  if (probes.length === 0 || motionsOf(setup).some(({ kind }) => kind !== 'none' && kind !== 'rotate')) return [];
  const locators = blocks.map(locatorOf);
  const walls = isOverset(blocks) ? wallsOfScene(blocks) : [];
  const isInFlow = (point: Point) =>
    locators.some((locate) => locate(point).isInside) && !walls.some((wall) => encloses(wall, point));
  const isNearFlow = ([x, y]: Point) =>
    [-wallMargin, wallMargin].some((shift) => isInFlow([x + shift, y]) || isInFlow([x, y + shift]));
  return probes
    .filter((point) => !isNearFlow(point))
    .map(
      (point) => `The probe at [${point.join(', ')}] lies in a body or outside the grid, so it reads the nearest cell.`,
    );
}

function settlingWarnings({ case: { time }, blocks }: EndedRun, { regime, periods }: Findings): string[] {
  if (isSettledRegime(regime) || time.duration !== undefined) return [];
  if (!hasBody(blocks)) {
    return [`The flow is still changing at time.maxDuration, ${time.maxDuration} L/U. Raise it to run longer.`];
  }
  const descriptions = {
    developing: 'They are still changing.',
    decaying: 'The oscillation is dying out, and the flow is likely to end steady.',
    irregular: `They swing irregularly, and the results are averages over the last ${periods} periods.`,
  };
  return [
    `The forces have not settled within time.maxDuration, ${time.maxDuration} L/U. ${descriptions[regime]} Raise it to run longer.`,
  ];
}

/** The share of the bodies' walls, measured along x, where the flow runs backwards. Laminar bubbles do not count. */
function separatedShare(surface: SurfacePoint[]): number {
  const widths = surface.map(({ x, body }, at) =>
    body === 0 || surface[at + 1]?.body !== body ? 0 : Math.abs((surface[at + 1]?.x ?? x) - x),
  );
  return sum(widths.filter((_, at) => surface[at].cf < 0 && surface[at].intermittency !== 0)) / sum(widths);
}

async function resolutionWarnings(simulation: EndedRun): Promise<string[]> {
  const warnings: string[] = [];
  const { unconvergedStages } = simulation.counters;
  if (unconvergedStages > 0) {
    warnings.push(
      `${unconvergedStages} ${unconvergedStages === 1 ? 'stage' : 'stages'} missed solver.tolerance. ` +
        `If that goes on past the start, use a smaller time.step${simulation.autoCase ? '' : ' or raise solver.maxIterations'}.`,
    );
  }
  const { flow } = simulation.case;
  if (isTurbulent(flow)) {
    const surface = await simulation.readSurface();
    const yPlus = surface.reduce((most, point) => Math.max(most, point.yPlus), 0);
    if (isEnclosed(simulation.blocks) && separatedShare(surface) > stalledShare) warnings.push(stallWarning);
    if (yPlus > largestYPlus) {
      warnings.push(
        `The first cell reaches y+ = ${yPlus.toPrecision(3)}, and ${flow.model} needs about 1. ` +
          'Friction is unreliable: use a smaller grid.wallSpacing, or a finer grid.',
      );
    }
  }
  return warnings;
}
