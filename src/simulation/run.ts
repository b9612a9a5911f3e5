// Steps a simulation until its flow has settled or its time is up, and sums up what it found.

import { DivergedError } from '../base/errors.ts';
import { cellCountOf, hasBody, isOverset } from '../grid/blocks.ts';
import { FieldWatch } from './field-watch.ts';
import { steadyAt, type Findings, type ForceSample, type ForceSummary, type History } from './history/history.ts';
import { limits } from '../base/limits.ts';
import type { Counters, Sample, Transition } from '../base/results.ts';
import type { Physical } from './physical.ts';
import { resultWarnings, wentOnInTimeWarning } from './run-warnings.ts';
import type { Simulation } from './simulation.ts';
import { historyOf } from './history/history-of.ts';
import type { Scheme } from '../case/schema.ts';
import { hasTransition } from '../case/transition.ts';
import { lastTabledTime, motionsOf } from '../case/motion/rigid.ts';
import { earliestEnd } from './earliest-end.ts';

export type Status = 'done' | 'diverged' | 'not-converged' | 'interrupted';

/** How a run ended, what it cost, and the forces it found. */
export interface Summary extends Counters, ForceSummary {
  status: Status;
  /** Why the run is not `done`, and what to try. */
  message?: string;
  /** Only under `auto`: `steady`, or the scheme that the run went on with. */
  scheme?: Scheme;
  warnings: string[];
  cells: number;
  time: number;
  /** Only with `bodies`: the mass that the overlaps of their grids make in unit time at the end, over rho U L. */
  massDefect?: number;
  /** Only with `units`. */
  physical?: Physical;
}

export interface RunOptions {
  /** Ends the run after the step in hand, with the status `interrupted`. */
  signal?: AbortSignal;
  /** Called after each step, with a rough share of the run that is done. The run waits for it. */
  onStep?: (sample: Sample, progress: number) => void | Promise<void>;
}

/** What the command needs beyond the library's options. */
export interface RunControls extends RunOptions {
  /** The forces before a restart, to judge settling by. */
  history?: History;
  /** The time that `time.duration` counts from, if not the simulation's present time. */
  origin?: number;
  /** The next time after the given one that a step must land on. */
  nextStop?: (time: number) => number;
  /** Under `auto`: called when the run has left its steady phase, and its time is 0 again. */
  onGoingOn?: () => Promise<void>;
}

/** What `run` needs of a simulation. */
export type Runnable = Pick<
  Simulation,
  | 'case'
  | 'blocks'
  | 'warnings'
  | 'sample'
  | 'counters'
  | 'convergence'
  | 'step'
  | 'readSurface'
  | 'readMassDefect'
  | 'readTransition'
  | 'autoCase'
  | 'goOnInTime'
>;

/** Settling is judged no more often than this, in L/U, so that small steps stay cheap. */
const checkInterval = 0.5;
/** About how long a bluff body takes to settle, in L/U. It is used only to estimate the progress. */
const typicalDuration = 90;

/** Steps to `time.duration`, or else until the forces, or a field with no body, settle. A flow that blows up is a status, not an exception. */
export async function run(simulation: Runnable, controls: RunControls = {}): Promise<Summary> {
  const history = controls.history ?? historyOf(simulation.autoCase ?? simulation.case);
  let phase = await runPhase(simulation, history, controls);
  const steadyCycles = simulation.sample.time;
  const givesUp = phase.steady && (phase.ending.status === 'not-converged' || phase.ending.status === 'diverged');
  const goesOn = givesUp && simulation.autoCase !== undefined;
  if (goesOn) {
    await simulation.goOnInTime(phase.ending.status === 'not-converged');
    await controls.onGoingOn?.();
    phase = await runPhase(simulation, history, { ...controls, origin: 0 });
  }

  const { steady, field } = phase;
  let { ending } = phase;
  const { repeatsAfter, drifts, areMeansKnown, ...forces } =
    steady || field ? steadyForces(simulation.sample, field?.settled ?? ending.status === 'done') : history.summarize();
  const isLeftToSettle =
    simulation.autoCase !== undefined && !steady && !field && simulation.case.time.duration === undefined;
  if (isLeftToSettle && ending.status === 'done' && forces.regime !== 'steady' && forces.periods === 0) {
    const message = `The flow is neither steady nor swinging after ${simulation.sample.time} L/U. Raise time.maxDuration.`;
    ending = { status: 'not-converged', message };
  }
  if (ending.status === 'not-converged' || (steady && ending.status === 'diverged')) withholdMeans(forces);
  else if (ending.status === 'done' && hasTransition(simulation.case))
    addTransition(forces, await simulation.readTransition());
  const warnings = [...simulation.warnings];
  if (goesOn) warnings.push(wentOnInTimeWarning(steadyCycles));
  if (ending.status === 'done')
    warnings.push(...(await resultWarnings(simulation, { ...forces, repeatsAfter, drifts, areMeansKnown })));
  const { blocks, counters, sample } = simulation;
  const overlaps = isOverset(blocks) && { massDefect: await simulation.readMassDefect() };
  const auto = simulation.autoCase && { scheme: simulation.case.time.scheme };
  return {
    ...ending,
    ...auto,
    warnings,
    cells: cellCountOf(blocks),
    time: sample.time,
    ...counters,
    ...forces,
    ...overlaps,
  };
}

/** Whether a summary's means are true means. With nothing to average over, they are only the last forces. */
export function hasMeans({ regime, periods, cl }: ForceSummary): boolean {
  return regime === 'steady' || periods > 0 || cl.uncertainty !== undefined;
}

type Ending = Pick<Summary, 'status' | 'message'>;

/** Steps a steady run or an unsteady one to its end. */
async function runPhase(simulation: Runnable, history: History, controls: RunControls) {
  const steady = simulation.case.time.scheme === 'steady';
  if (!steady) history.add(simulation.sample);
  const field = steady || hasBody(simulation.blocks) ? undefined : new FieldWatch(simulation);
  let ending: Ending;
  try {
    ending = steady ? await converge(simulation, controls) : await runInTime(simulation, history, controls, field);
  } catch (error) {
    if (!(error instanceof DivergedError)) throw error;
    ending = { status: 'diverged', message: error.message };
  }
  return { ending, steady, field };
}

/** Sets the means to NaN, because the last forces of an iteration that did not converge are no answer. */
function withholdMeans(forces: ForceSummary): void {
  for (const one of [forces, ...(forces.bodies ?? [])])
    for (const key of ['cl', 'cd', 'cm'] as const) one[key].mean = NaN;
}

function addTransition(forces: ForceSummary, transitions: Transition[]): void {
  if (transitions.length === 1) forces.transition = transitions[0];
  forces.bodies?.forEach((body, at) => (body.transition = transitions[at]));
}

/** Steps an unsteady run to its end. A flow with no body is judged by `field`, and any other by its forces. */
async function runInTime(
  simulation: Runnable,
  history: History,
  controls: RunControls,
  field?: FieldWatch,
): Promise<Ending> {
  const { signal, onStep, nextStop, origin = simulation.sample.time } = controls;
  const { duration, maxDuration } = simulation.case.time;
  const longest = duration ?? maxDuration;
  const end = Math.min(origin + longest, lastTabledTime(motionsOf(simulation.case)));
  const settlesFrom = duration === undefined ? earliestEnd(simulation, end) : Infinity;
  const typical = history.forcingPeriod === undefined ? typicalDuration : 4 * history.forcingPeriod;
  let sample = simulation.sample;
  for (let steps = 0; sample.time < end; steps++) {
    if (signal?.aborted) return { status: 'interrupted' };
    if (steps >= limits.steps) {
      return {
        status: 'not-converged',
        message: `The run reached the limit of ${limits.steps} steps at t = ${sample.time}.`,
      };
    }
    const before = sample.time;
    const stop = nextStop?.(before) ?? end;
    // A stop within round-off of the end is skipped, since it would leave a last step of almost nothing.
    sample = await simulation.step(stop < end * (1 - 1e-12) ? stop : end);
    history.add(sample);
    field?.add(sample);
    const elapsed = sample.time - origin;
    await onStep?.(sample, elapsed / (duration ?? Math.min(longest, Math.max(typical, 1.15 * elapsed))));
    const checkIsDue = Math.floor(sample.time / checkInterval) > Math.floor(before / checkInterval);
    if (sample.time >= settlesFrom && checkIsDue && (field ?? history).settled) break;
  }
  return { status: 'done' };
}

/** Steps a steady run to its end. Its time counts cycles. */
async function converge(simulation: Runnable, { signal, onStep }: RunControls): Promise<Ending> {
  let sample = simulation.sample;
  let progress = 0;
  const end = sample.time + simulation.case.time.maxDuration;
  while (simulation.convergence === 'running' && sample.time < end) {
    if (signal?.aborted) return { status: 'interrupted' };
    sample = await simulation.step();
    // Progress is the fall of the residual, out of the five decades or so that single precision allows.
    progress = Math.min(0.99, Math.max(progress, -Math.log10(sample.residual) / 5));
    await onStep?.(sample, progress);
  }
  if (simulation.convergence === 'converged') return { status: 'done' };
  return {
    status: 'not-converged',
    message:
      `The flow has not settled after ${sample.time} cycles: the residual stays at ${sample.residual.toExponential(1)} of the first. ` +
      'Unless it ran out of solver.maxIterations or time.maxDuration, it is unsteady: try time.scheme=auto or esdirk4.',
  };
}

/** The findings of a run that has no history to average: they are its last forces. */
function steadyForces(sample: ForceSample, isSettled: boolean): Findings {
  const regime = isSettled ? 'steady' : 'developing';
  const held = ({ cl, cd, cm }: Record<'cl' | 'cd' | 'cm', number>): ForceSummary => ({
    regime,
    periods: 0,
    strouhal: null,
    cl: steadyAt(cl),
    cd: steadyAt(cd),
    cm: steadyAt(cm),
  });
  const bodies = sample.bodies?.map((body) => ({ name: body.name, ...held(body) }));
  return { ...held(sample), ...(bodies && { bodies }) };
}
