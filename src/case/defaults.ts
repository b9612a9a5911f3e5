import type { Point } from '../grid/grid.ts';
import { tightestTolerance } from '../base/limits.ts';
import type { Case, CaseInput, Motion, Scheme } from './schema.ts';
import { fastestSide } from './side-speed.ts';
import { traits, type SchemeTraits } from './schemes.ts';
import { passingSpeed } from './blockage.ts';

/** What the defaults need to know of the body. */
export interface Shape {
  /** Whether it is thick enough to shed at any angle. */
  bluff: boolean;
  /** Whether it stands in the stream, unlike a plate along the grid's edge. */
  closed: boolean;
  momentCentre: Point;
  /** The size that sets its shedding period. */
  size: number;
  /** About the mean length of a wall face. */
  cellLength: number;
  /** Whether the domain has sides, and no far field for sound to leave by. */
  confined?: boolean;
  /** Of the fastest wall or inflow. */
  sideSpeed?: number;
  /** How fast an inflow changes, as the period of a sine wave. */
  inflowPeriod?: number;
  /** Only with `bodies`: each one's own shape, and the share of a duct's height that they fill. */
  members?: Shape[];
  blockage?: number;
  /** Whether two of them are so near that their grids overlap each other. */
  isCrowded?: boolean;
  /** Of one of `bodies`: the length that its own Reynolds number is on. Otherwise that is L. */
  scale?: number;
}

export const defaultFlow = {
  model: 'laminar',
  mach: 0.2,
  reynolds: 100,
  alpha: 0,
  thinLayer: false,
  referenceArea: 1,
} as const;

/** What a case or a checkpoint that has only `dissipation`, `k2` and `k4` means by the other keys of `space`. */
export const papersScheme = { strongShocks: false, lowMach: false } as const;

/** Of each stage, at the default step. */
const usualTolerance = 7.5e-4;
const confinedLevels = 8;

/** Fills in all but the body and the grid. */
export function fillDefaults(input: CaseInput, geometry: Shape): Omit<Case, 'body' | 'grid'> {
  const shape = { ...geometry, sideSpeed: fastestSide(input) };
  const flow = { ...defaultFlow, momentCentre: shape.momentCentre, ...input.flow };
  const motion = motionOf(input, flow.momentCentre);
  const time = timeOf(input, flow, motion, shape);
  const mayShed = flow.model !== 'euler' && time.scheme !== 'steady' && shape.closed && !('amplitude' in motion);
  // These three keys describe a whole scheme, which is how cases were saved before `space` had others.
  const { dissipation, k2, k4 } = input.space ?? {};
  const isWholeScheme = ![dissipation, k2, k4].includes(undefined);
  // The wake closes behind a supersonic body, and has no street to start.
  const kicked =
    mayShed &&
    flow.mach <= 1 &&
    ((shape.members ?? [shape]).some(({ bluff }) => bluff) || input.grid?.file !== undefined);
  // Well below the onset of shedding a full kick would only take long to die away.
  const kick = flow.reynolds * shape.size < 42 ? 0.1 : 1;
  return {
    flow,
    space: {
      // Matrix dissipation keeps a slender body's thin layers thin: its boundary layers, and the shock layer at its nose.
      dissipation: shape.bluff || (flow.model === 'euler' && flow.mach <= 1) ? 'scalar' : 'matrix',
      k2: 0.5,
      // Viscosity does the damping in a slow wake, and more would thicken its vortices.
      k4:
        shape.bluff && flow.model === 'laminar' && flow.reynolds * (shape.scale ?? 1) <= 300
          ? 0.01
          : flow.mach > 1
            ? 1 / 32
            : 1 / 64,
      ...(isWholeScheme ? papersScheme : { strongShocks: flow.mach > 1, lowMach: true }),
      ...input.space,
    },
    time,
    start: { kick: kicked ? kick : 0, ...input.start },
    solver: solverOf(input, time, iterationFor(time, flow, motion, shape)),
    motion,
    output: { checkpointSeconds: 60, probes: [], ...input.output },
  };
}

function traitsOf(scheme: Scheme): Partial<SchemeTraits> {
  return scheme === 'steady' ? {} : traits[scheme];
}

function motionOf({ motion = {} }: CaseInput, centre: Point): Motion {
  const { kind = 'none', pivot = centre, damping = 0 } = motion;
  if (kind === 'spring') return { ...motion, damping } as Motion;
  if (kind !== 'pitch' && kind !== 'rotate') return { ...motion, kind } as Motion;
  return { ...motion, pivot: typeof pivot === 'number' ? [pivot, centre[1]] : pivot } as Motion;
}

function timeOf({ time = {} }: CaseInput, flow: Case['flow'], motion: Motion, shape: Shape): Case['time'] {
  const { scheme = 'esdirk4' } = time;
  const forcedPeriod = 'amplitude' in motion ? Math.PI / motion.reducedFrequency : undefined;
  const maxDuration =
    scheme === 'steady' ? 5000 : Math.ceil(forcedPeriod ? Math.max(20 * forcedPeriod, 30) : 600 * shape.size);
  const filled = { scheme, maxDuration, krylovDimension: scheme === 'rok4' ? 4 : 6, ...time };
  const steps = traitsOf(scheme).usualSteps;
  if (!steps || time.step !== undefined || time.tolerance !== undefined) return filled;
  return { ...filled, step: defaultStep(steps, flow, motion, shape) };
}

/** Below this Reynolds number on its own size, a small body sheds nothing that a step must follow. */
const leastToShed = 30;

function defaultStep(steps: number, flow: Case['flow'], motion: Motion, shape: Shape): number {
  const { members, blockage = 0, sideSpeed = 0, inflowPeriod } = shape;
  if (!members) return stepOfBody(steps, flow, motion, shape);
  const shedding = members.filter(
    ({ size }) => size === shape.size || flow.model === 'euler' || flow.reynolds * size > leastToShed,
  );
  // A body sheds as fast as the fluid passes it, which in a duct is faster than it enters.
  const speed = passingSpeed(sideSpeed, blockage);
  const stepOf = (member: Shape) =>
    stepOfBody(steps, { ...flow, reynolds: flow.reynolds * member.scale! }, motion, {
      ...member,
      size: member.size / speed,
      inflowPeriod,
    });
  return Math.min(...shedding.map(stepOf));
}

function stepOfBody(steps: number, flow: Case['flow'], motion: Motion, shape: Shape): number {
  // Thinner shear layers roll up faster, and add harmonics to the shedding.
  const sharpness = flow.model === 'euler' ? 2.5 : Math.min(Math.max(flow.reynolds / 100, 1) ** 0.48, 3.4);
  // The usual step allows for a peak of twice the reference speed.
  const haste = Math.max((shape.sideSpeed ?? 0) / 2, 1);
  const shedding =
    Math.min(
      (shape.size * (shape.bluff || shape.confined ? 8 : 3.5)) / sharpness / haste,
      shape.inflowPeriod ?? Infinity,
    ) / steps;
  if ('amplitude' in motion) {
    // A whole number of steps in the period keeps the samples periodic.
    const period = Math.PI / motion.reducedFrequency;
    const sheds = shape.bluff || flow.model === 'laminar';
    return period / Math.ceil(Math.max(1.5 * steps, sheds ? period / shedding : 0));
  }
  const ownPeriod =
    motion.kind === 'spring' ? 2 * Math.PI * Math.sqrt((motion.mass + Math.PI / 2) / motion.stiffness) : Infinity;
  const turn = motion.kind === 'rotate' ? (3 * Math.PI) / Math.abs(motion.surfaceSpeed) : Infinity;
  return Number(Math.min(shedding, Math.max(Math.min(ownPeriod, turn) / steps, shedding / 8)).toPrecision(2));
}

/** The tolerance and the levels that an unsteady run's step calls for. */
function iterationFor({ scheme, step }: Case['time'], flow: Case['flow'], motion: Motion, shape: Shape) {
  const { usualSteps = traits.esdirk4.usualSteps!, order = 2 } = traitsOf(scheme);
  const usualStep = defaultStep(usualSteps, flow, motion, shape);
  step ??= usualStep;
  // Iteration error must stay below the error of a step, and below a small motion's whole effect.
  const refinement = Math.min(step / usualStep, 1.1) ** (order + 1);
  const swing =
    motion.kind === 'pitch'
      ? motion.amplitude / 10
      : motion.kind === 'plunge'
        ? 10 * motion.amplitude * motion.reducedFrequency
        : 1;
  const tolerance = Number(
    Math.max(usualTolerance * refinement * Math.min(swing, 1), tightestTolerance).toPrecision(2),
  );
  // Levels pay until sound crosses only a few cells of the coarsest in a stage.
  const crossings = (0.25 * step * (1 + 1 / flow.mach)) / shape.cellLength;
  // Between walls, sound has modes as long as the domain, which only the coarsest grids can correct.
  const levels = shape.confined ? confinedLevels : Math.min(Math.max(1 + Math.ceil(Math.log2(crossings / 24)), 2), 4);
  if (!shape.members || (levels === 2 && !shape.isCrowded)) return { tolerance, levels };
  // Coarse grids that overlap pass pressure on only roughly, and make up for it with more visits.
  return { tolerance, levels: Math.min(Math.max(levels, 3), 4), cycle: 'w' as const };
}

function solverOf(
  { solver = {} }: CaseInput,
  { scheme, tolerance }: Case['time'],
  unsteady: { tolerance: number; levels: number; cycle?: 'w' },
): Case['solver'] {
  const steady = scheme === 'steady';
  const { smoother = 'implicit' } = solver;
  const multistage = smoother !== 'implicit';
  const { iterates } = traitsOf(scheme);
  const counted =
    typeof iterates === 'number' ? { iterations: iterates } : { tolerance: steady ? 1e-6 : unsteady.tolerance };
  return {
    method: 'multigrid',
    smoother,
    levels: steady || multistage ? 4 : unsteady.levels,
    cycle: steady || multistage ? 'w' : (unsteady.cycle ?? 'v'),
    coarsening: smoother === 'auto-rk' ? 'directional' : 'full',
    preconditioner: 'implicit',
    ...((solver.iterations ?? solver.tolerance ?? tolerance) === undefined ? counted : {}),
    maxIterations: steady ? 5000 : multistage ? 400 : 60,
    selection: 'local',
    selectionInterval: 100,
    ...solver,
    // Its stages are linear systems in the Jacobian, which only GMRES solves.
    ...(scheme === 'rosenbrock4' && { method: 'newton-krylov' }),
  };
}
