// The defaults of a case's keys. The rules and their constants are our own. Those of the grid are in grid-size.ts.

import type { Shape } from './shape.ts';
import { tightestTolerance } from '../../base/limits.ts';
import type { Case, CaseInput, Motion } from '../schema.ts';
import { fastestSide } from './side-speed.ts';
import { defaultScheme, seeksSteadyFlow, traits, traitsOf } from '../schemes.ts';
import { defaultStep, mayStall } from './default-step.ts';
import { filledMotion } from '../motion/fill-motion.ts';
import { forcingOf, forcingPeriodOf } from '../motion/forcing.ts';
import { motionTypeOf } from '../motion/kinds/table.ts';
import { lastTabledTime, rigidMotionOf } from '../motion/rigid.ts';
import { hasTransition } from '../transition.ts';
import { smootherTraits } from '../smoothers.ts';
import { toDigits } from '../../base/to-digits.ts';

export const defaultFlow = {
  model: 'laminar',
  mach: 0.2,
  reynolds: 100,
  alpha: 0,
  thinLayer: false,
  referenceArea: 1,
} as const;

/**
 * The spatial scheme of the papers. A case or a checkpoint that gives only `dissipation`, `k2` and `k4` gets these
 * values for the other keys of `space`.
 */
export const classicJst = { strongShocks: false, lowMach: false } as const;

/** The tolerance to which each stage is iterated at the default step. */
const usualTolerance = 7.5e-4;
/** The multigrid levels of a domain that has no far field. */
const confinedLevels = 8;
/** Under `auto`: the cycles that a steady flow is given before the run goes on in time. */
const cyclesBeforeTime = 800;

/** Fills in all but the body and the grid. */
export function fillDefaults(input: CaseInput, geometry: Shape): Omit<Case, 'body' | 'grid'> {
  const shape = { ...geometry, sideSpeed: fastestSide(input) };
  const flow = { ...defaultFlow, momentCentre: shape.momentCentre, ...input.flow };
  const motion = filledMotion(input.motion, flow.momentCentre);
  const motions = input.bodies?.length
    ? input.bodies.map((body) => filledMotion(body.motion, body.momentCentre ?? [0, 0]))
    : [motion];
  const time = timeOf(input, flow, motions, shape);
  return {
    flow,
    space: spaceOf(input, flow, shape),
    time,
    start: { kick: kickOf(input, flow, time, motions, shape), ...input.start },
    solver: solverOf(input, time, iterationFor(time, flow, motions, shape)),
    motion,
    output: { checkpointSeconds: 60, probes: [], ...input.output },
  };
}

function spaceOf({ space = {} }: CaseInput, flow: Case['flow'], shape: Shape): Case['space'] {
  // A case that gives all three of these keys may have been saved before `space` had others, so it keeps its old scheme.
  const isWholeScheme = ![space.dissipation, space.k2, space.k4].includes(undefined);
  const isSlowWake = shape.bluff && flow.model === 'laminar' && flow.reynolds * (shape.scale ?? 1) <= 300;
  return {
    // Matrix dissipation keeps a slender body's thin layers thin: its boundary layers, and the shock layer at its nose.
    dissipation: shape.bluff || (flow.model === 'euler' && flow.mach <= 1) ? 'scalar' : 'matrix',
    k2: 0.5,
    // A slow wake gets less dissipation: viscosity damps it already, and more would thicken its vortices.
    k4: isSlowWake ? 0.01 : flow.mach > 1 ? 1 / 32 : 1 / 64,
    ...(isWholeScheme ? classicJst : { strongShocks: flow.mach > 1, lowMach: true }),
    ...space,
  };
}

/** The default of `start.kick`, the brief spin of the wall that starts a bluff body shedding. */
function kickOf(input: CaseInput, flow: Case['flow'], time: Case['time'], motions: Motion[], shape: Shape): number {
  const mayShed =
    flow.model !== 'euler' &&
    time.scheme !== 'steady' &&
    shape.closed &&
    motions.some((motion) => mayShedBy(motion, flow));
  const mayBeBluff = (shape.members ?? [shape]).some(({ bluff }) => bluff) || input.grid?.file !== undefined;
  // A supersonic body gets no kick, because its wake closes and has no street to start.
  if (!mayShed || !mayBeBluff || flow.mach > 1) return 0;
  // The kick is weak well below the onset of shedding, where a full one would only take long to die away.
  return flow.reynolds * shape.size * Math.max(shape.sideSpeed ?? 0, 1) < 42 ? 0.1 : 1;
}

/** Whether a body is left to shed by itself: fluid passes it, and nothing swings it from side to side. */
function mayShedBy(motion: Motion, { still }: Case['flow']): boolean {
  const { ranges, drift = [0, 0] } = forcingOf(motion) ?? {};
  const isSwung =
    motionTypeOf(motion).swing !== undefined ||
    [ranges?.y, ranges?.angle].some((range) => range && range[1] - range[0] > 1e-6);
  return !isSwung && Math.hypot(Number(!still) - drift[0], drift[1]) > 0.1;
}

/** The size of a motion, where 1 disturbs the flow about as much as a bluff body's shedding does. */
function swingOf(motion: Motion): number {
  const { swing } = motionTypeOf(motion);
  if (swing) return swing(motion);
  const { springs } = rigidMotionOf(motion);
  const forcing = forcingOf(motion);
  const turn = Math.max(
    forcing ? (forcing.ranges.angle[1] - forcing.ranges.angle[0]) / 2 : 0,
    Math.abs(springs.angle?.start ?? 0),
  );
  const shift = Math.max(Math.abs(springs.x?.start ?? 0), Math.abs(springs.y?.start ?? 0));
  return Math.max(turn / 10, 5 * shift, 5 * (forcing?.peakSpeed ?? 0)) || 1;
}

function timeOf({ time = {} }: CaseInput, flow: Case['flow'], motions: Motion[], shape: Shape): Case['time'] {
  const { scheme = defaultScheme } = time;
  const forcedPeriod = forcingPeriodOf(motions);
  const tableEnd = lastTabledTime(motions);
  const usual = Math.ceil(forcedPeriod ? Math.max(20 * forcedPeriod, 30) : 600 * shape.size);
  const maxDuration = scheme === 'steady' ? 5000 : tableEnd < Infinity ? tableEnd : usual;
  const filled = { scheme, maxDuration, krylovDimension: traitsOf(scheme).jacobian === 'projected' ? 4 : 6, ...time };
  const steps = traitsOf(scheme).usualSteps;
  if (!steps || time.step !== undefined || time.tolerance !== undefined) return filled;
  return { ...filled, step: defaultStep(steps, flow, motions, shape) };
}

/** The tolerance, multigrid levels and cycle that suit an unsteady run's step. */
function iterationFor({ scheme, step }: Case['time'], flow: Case['flow'], motions: Motion[], shape: Shape) {
  const { usualSteps = traits.esdirk4.usualSteps!, order = 2 } = traitsOf(scheme);
  const usualStep = defaultStep(usualSteps, flow, motions, shape);
  step ??= usualStep;
  // Iteration error must stay below the error of a step, and below a small motion's whole effect.
  const refinement = Math.min(step / usualStep, 1.1) ** (order + 1);
  const swing = Math.max(...motions.map(swingOf));
  const tolerance = toDigits(Math.max(usualTolerance * refinement * Math.min(swing, 1), tightestTolerance), 2);
  // Add levels until sound crosses only a few of the coarsest cells in a stage. More levels would not pay.
  const crossings = (0.25 * step * (1 + 1 / flow.mach)) / shape.cellLength;
  // A confined flow gets many levels: its sound waves are as long as the domain, and only the coarsest grids correct
  // them.
  const levels = shape.confined ? confinedLevels : Math.min(Math.max(1 + Math.ceil(Math.log2(crossings / 24)), 2), 4);
  // A stalled flow gets W-cycles, because pressure must reach across the separated region in every stage.
  if (motions.some((motion) => mayStall(flow, motion)))
    return { tolerance, levels: Math.max(levels, 3), cycle: 'w' as const };
  if (!shape.members || (levels === 2 && !shape.isCrowded)) return { tolerance, levels };
  // So do overset grids: their coarse levels pass pressure on only roughly, and more visits make up for that.
  return { tolerance, levels: Math.min(Math.max(levels, 3), 4), cycle: 'w' as const };
}

/**
 * The tolerance is looser with transition, because separated laminar layers still converge slowly long after the forces
 * have settled.
 */
function steadyTolerance(flow: CaseInput['flow']): number {
  return hasTransition({ flow }) ? 1e-5 : 1e-6;
}

function solverOf(
  { solver = {}, flow }: CaseInput,
  { scheme, tolerance }: Case['time'],
  unsteady: { tolerance: number; levels: number; cycle?: 'w' },
): Case['solver'] {
  const steady = seeksSteadyFlow(scheme);
  const { smoother = 'implicit' } = solver;
  const { isMultistage: multistage, coarsening } = smootherTraits[smoother];
  const { iterates, jacobian } = traitsOf(scheme);
  const counted =
    typeof iterates === 'number'
      ? { iterations: iterates }
      : { tolerance: steady ? steadyTolerance(flow) : unsteady.tolerance };
  return {
    method: 'multigrid',
    smoother,
    levels: steady || multistage ? 4 : unsteady.levels,
    cycle: steady || multistage ? 'w' : (unsteady.cycle ?? 'v'),
    coarsening,
    preconditioner: 'implicit',
    ...((solver.iterations ?? solver.tolerance ?? (steady ? undefined : tolerance)) === undefined ? counted : {}),
    maxIterations: scheme === 'auto' ? cyclesBeforeTime : steady ? 5000 : multistage ? 400 : 60,
    selection: 'local',
    selectionInterval: 100,
    ...solver,
    // A Rosenbrock stage is a linear system in the Jacobian, which only GMRES solves.
    ...(jacobian === 'whole' && { method: 'newton-krylov' }),
  };
}
