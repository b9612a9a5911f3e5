// `time.scheme: "auto"` stands for two cases: a steady one, and the unsteady one that follows if that does not converge.

import type { Block } from '../grid/block.ts';
import { fillDefaults } from './defaults/defaults.ts';
import { isMoving, motionsOf } from './motion/rigid.ts';
import type { Case, CaseInput } from './schema.ts';
import { shapeOf, type Shape } from './defaults/shape.ts';
import type { Problem } from './problem.ts';
import type { Snapshot } from './snapshot.ts';
import { defaultScheme } from './schemes.ts';
import { solverOfAnyScheme } from './input/edit.ts';
import { varyingInflows } from './defaults/inflow-timing.ts';
import { fastestSide } from './defaults/side-speed.ts';
import { incidenceOf, stallAngle } from './defaults/silhouette.ts';

/** A cylinder sheds above this Reynolds number, based on its width across the stream. */
const sheddingReynolds = 47;

/**
 * The case that a run starts with. Under `auto` it is the steady one, unless the flow cannot be steady or the
 * checkpoint is already unsteady.
 */
export function firstPhase({ case: setup, blocks }: Problem, snapshot?: Snapshot): Case {
  if (setup.time.scheme !== 'auto') return setup;
  const isUnderWay = snapshot && snapshot.case.time.scheme !== 'steady';
  return !isUnderWay && mayBeSteady(setup, blocks) ? steadyPhase(setup) : unsteadyPhase(setup, blocks);
}

/**
 * Whether a steady flow is worth looking for. Behind a bluff or stalled body the iteration may find one that nature never shows,
 * because the least disturbance would start it shedding.
 */
function mayBeSteady(setup: Case, blocks: Block[]): boolean {
  const { flow } = setup;
  const shape = shapeOf(blocks, setup.body);
  // A duct's walls speed the flow up, but they also steady the wake, so its blockage is left out.
  const reynolds = flow.reynolds * Math.max(fastestSide(setup), 1);
  const sheds = ({ bluff, silhouette }: Shape) =>
    silhouette !== undefined &&
    reynolds * silhouette.widthAcross(flow.alpha) > sheddingReynolds &&
    (bluff || (flow.model === 'laminar' && incidenceOf(silhouette, flow.alpha) >= stallAngle));
  if ((shape.members ?? [shape]).some(sheds) && flow.model !== 'euler' && flow.mach <= 1) return false;
  return !flow.still && varyingInflows(blocks).length === 0 && !motionsOf(setup).some(isMoving);
}

/** The steady case. It keeps the keys of `solver`, and drops those of `time` and `output` that measure time. */
function steadyPhase(setup: Case): Case {
  const { krylovDimension } = setup.time;
  const { checkpointSeconds, probes } = setup.output;
  return {
    ...setup,
    time: { scheme: 'steady', maxDuration: setup.solver.maxIterations, krylovDimension },
    output: { checkpointSeconds, probes },
  };
}

/** The unsteady case, as a user would write it: the default scheme, with only the solver's keys that suit any scheme. */
export function unsteadyInput(input: CaseInput): CaseInput {
  const { solver = {} } = solverOfAnyScheme(input);
  return { ...input, time: { ...input.time, scheme: defaultScheme }, solver };
}

/** The unsteady case, with the solver's defaults for its scheme. */
export function unsteadyPhase(setup: Case, blocks: Block[]): Case {
  const { solver } = fillDefaults(unsteadyInput(setup), shapeOf(blocks, setup.body));
  return { ...setup, time: { ...setup.time, scheme: defaultScheme }, solver };
}
