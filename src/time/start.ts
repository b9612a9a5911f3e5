// Makes the flow at time 0 of an unsteady run.

import { givesField } from '../case/first-field.ts';
import { soundSlowing } from '../flow/low-mach.ts';
import { hasBody, hasKind, isSealed } from '../grid/blocks.ts';
import { Multigrid } from '../solve/multigrid.ts';
import { largeError } from '../solve/retry-policy.ts';
import { smoothers } from '../solve/solvers.ts';
import type { SolverParts } from './march.ts';
import { Steady } from './steady/steady.ts';
import { motionsOf } from '../case/motion/rigid.ts';
import { shapeOf } from '../case/defaults/shape.ts';
import type { Physics } from '../flow/physics.ts';
import { forcingOf } from '../case/motion/forcing.ts';
import type { Motion } from '../case/schema.ts';

/** Time that the flow is given to meet the wall's conditions before the clock starts, in L/U. */
const settlingTimes = { fromRest: 0.1, fromSteady: 0.01, sealed: 0.001 };
const settlingCycles = 12;
/** If the settling step leaves a large error, it is tried again, shorter by each of these factors in turn. */
const shortenings = [1, 10, 100, 1000];
/** The goal of a steady start. A flow that has not met it in this many cycles has no steady state worth waiting for. */
const steadyGoal = { tolerance: 3e-6, maxIterations: 300 };

/**
 * Turns the free stream in `state` into the flow that an unsteady run starts from. It uses a solver of its own, so
 * runs that differ only in the scheme, the step or the solver can be compared from their first step.
 */
export async function startUnsteady(parts: SolverParts, state: GPUBuffer): Promise<void> {
  const { gpu, physics, blocks } = parts.operator;
  // A field that the user gives is the flow at time 0.
  if (givesField(physics.setup.start)) return;
  const memory = gpu.memoryScope();
  const startsSteady = (physics.setup.start.from ?? usualStart(physics)) === 'steady' && !physics.setup.flow.still;
  try {
    if (startsSteady) await makeSteady(parts, state);
    await meetWall(parts, state, settlingTimes[isSealed(blocks) ? 'sealed' : startsSteady ? 'fromSteady' : 'fromRest']);
  } finally {
    memory.free();
  }
}

/** Adjusts a flow that was remapped from another grid to the walls of this one, as they are at `time`. */
export async function fitToWalls(parts: SolverParts, state: GPUBuffer, time: number): Promise<void> {
  const memory = parts.operator.gpu.memoryScope();
  await meetWall(parts, state, settlingTimes.fromRest, time).finally(() => memory.free());
}

/** The default of `start.from`. */
function usualStart({ setup, blocks }: Physics): 'stream' | 'steady' {
  // A pitching or plunging body always starts from the steady flow. So does a body in a supersonic stream, which would
  // otherwise leave a vacuum behind it that no scheme of high order survives.
  if ('amplitude' in setup.motion || (setup.space.strongShocks && hasBody(blocks))) return 'steady';
  // From a steady start, the first forced period is already like the next, and a slender body's lift need not build up.
  const isSlender = () => !shapeOf(blocks, setup.body).bluff;
  const needsSteady = (motion: Motion) =>
    forcingOf(motion)?.period !== undefined || (motion.kind === 'rigid' && isSlender());
  return setup.start.kick === 0 && motionsOf(setup).some(needsSteady) ? 'steady' : 'stream';
}

function multigrid({ operator }: SolverParts, levels: number): Multigrid {
  return new Multigrid(operator, smoothers.implicit, { levels, cycle: 'w', coarsening: 'full', smoother: 'implicit' });
}

async function makeSteady(parts: SolverParts, state: GPUBuffer): Promise<void> {
  const { gpu } = parts.operator;
  const steady = await gpu.build(() => new Steady(parts, multigrid(parts, 4), steadyGoal));
  gpu.copy(steady.state, state);
  await steady.start();
  while (steady.convergence === 'running') await steady.step();
  gpu.copy(state, steady.state);
}

/**
 * Takes one implicit Euler step, which makes the flow meet the wall's conditions and damps the sound of the impulsive
 * start. A flow that breaks those conditions has a rate of change that is useless to any scheme of high order.
 */
async function meetWall(parts: SolverParts, state: GPUBuffer, settlingTime: number, time = 0): Promise<void> {
  const { operator } = parts;
  const pose = parts.poseAt(time);
  // An inflow or a slow stream gets coarse levels: its pressure changes everywhere at once, and only they carry it that
  // far.
  const { solver, anchor, carryAlong } = await operator.gpu.build(() => ({
    solver: multigrid(parts, hasKind(operator.blocks, 'inflow') ? 8 : soundSlowing(operator.physics.setup) > 1 ? 4 : 1),
    anchor: operator.vector('anchor'),
    carryAlong: operator.conditions.MOVING ? operator.kernel('start/carry_along') : undefined,
  }));
  operator.place(state, pose);
  carryAlong?.(operator.extent, { state, pose });
  operator.gpu.copy(anchor, state);
  for (const shortening of shortenings) {
    const equation = { state, anchor, rate: shortening / settlingTime, pose: { ...pose, isHeld: true } };
    operator.gpu.copy(state, anchor);
    const changes = Array.from({ length: settlingCycles }, (_, cycle) => {
      solver.invalidate(Math.min(1, 0.02 * 2 ** cycle));
      return solver.iterate(equation, cycle === settlingCycles - 1);
    });
    operator.fillCovered(state);
    await operator.gpu.read();
    if (changes[settlingCycles - 1]!() < largeError) return;
  }
  operator.gpu.copy(state, anchor);
}
