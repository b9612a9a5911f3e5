import type { Problem } from '../case/problem.ts';
import { Loads } from '../flow/output/loads.ts';
import { Norms } from '../flow/output/norms.ts';
import { Operator } from '../flow/operator.ts';
import { Physics } from '../flow/physics.ts';
import { Combiner } from '../gpu/combine.ts';
import type { Gpu } from '../gpu/gpu.ts';
import { Atlas } from '../grid/connectivity/atlas.ts';
import { linesAlong } from '../grid/connectivity/lines.ts';
import { RetryPolicy } from '../solve/retry-policy.ts';
import { createStageSolver } from '../solve/solvers.ts';
import { Stages } from '../solve/stages.ts';
import type { March, SolverParts } from '../time/march.ts';
import { poseAt } from '../time/motion.ts';
import { integrators } from '../time/integrators.ts';
import { batchLength } from '../time/steady/cycle-queue.ts';
import { Steady } from '../time/steady/steady.ts';
import { Stepper, steppingOf } from '../time/stepper.ts';
import { Overlaps } from '../flow/overlaps.ts';
import { Anderson } from '../solve/anderson.ts';
import { isTimeScheme } from '../case/schemes.ts';
import type { Case } from '../case/schema.ts';

/** The solver's parts, put together for one problem. */
export interface Engine {
  parts: SolverParts;
  march: March;
  /** Frees what only marching needs. The present state and the finest operator stay, so the flow can still be drawn. */
  freeSolver(): void;
}

/** Puts the solver's parts together for a problem. Call it inside `Gpu.build`. */
export function assemble(gpu: Gpu, problem: Problem, runsAhead: boolean): Engine {
  const physics = new Physics(problem.case, problem.blocks);
  const operator = new Operator(gpu, problem.blocks, physics);
  const policy = new RetryPolicy(steppingOf(problem.case));
  const readers = {
    loads: new Loads(operator),
    norms: new Norms(operator),
    overlaps: operator.conditions.OVERSET ? new Overlaps(operator) : undefined,
  };
  const memory = gpu.memoryScope();
  const parts: SolverParts = {
    ...readers,
    operator,
    combiner: new Combiner(gpu),
    stages: new Stages(operator, createStageSolver(operator), policy, problem.case.solver, stageMixing(operator)),
    policy,
    poseAt: (time) => poseAt(physics, time),
    runsAhead,
    tally: { steps: 0, rejectedSteps: 0, unconvergedStages: 0, cycles: 0 },
  };
  const march = marchOf(parts, problem.case);
  memory.close();
  return { parts, march, freeSolver: () => memory.free(march.state) };
}

function marchOf(parts: SolverParts, { time: { scheme }, solver }: Case): March {
  if (isTimeScheme(scheme)) return new Stepper(parts, integrators[scheme](parts));
  const { tolerance = 1e-6, maxIterations, iterations = maxIterations } = solver;
  return new Steady(parts, parts.stages.solver, { tolerance, maxIterations: iterations });
}

/**
 * Anderson acceleration for the stages of a step. Only the multigrid cycles of a turbulent flow need it. A flow with a
 * free body goes without, because the body's state is not mixed.
 */
function stageMixing(operator: Operator): Anderson | undefined {
  const { TURBULENT, FREE } = operator.conditions;
  const { time, solver } = operator.physics.setup;
  const isIterated = time.scheme !== 'steady' && solver.method === 'multigrid' && solver.iterations === undefined;
  return TURBULENT && !FREE && isIterated ? Anderson.for(operator, 1) : undefined;
}

/** Room for one reading of the forces: 8 sums for each of 256 shares of the walls, the free bodies' state, and a margin. */
const forceFloats = 3400;

/**
 * The floats that one report may need: eight measured iterations of six stages, on every grid line of every level, and
 * a batch's forces and norms. `laterLevels` are those of the unsteady phase that `auto` may go on to.
 */
export function reportFloats({ blocks, case: { solver } }: Problem, laterLevels = 0): number {
  const atlas = new Atlas(blocks);
  const listed = atlas.isPlain ? [] : ([0, 1] as const).map((axis) => linesAlong(atlas, axis).length);
  const lines = Math.max(...atlas.size, ...listed);
  return forceFloats * batchLength + (16 + 48 * Math.max(solver.levels, laterLevels)) * lines;
}
