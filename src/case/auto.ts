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
import { passingSpeed } from './defaults/blockage.ts';
import { varyingInflows } from './defaults/inflow-timing.ts';
import { fastestSide } from './defaults/side-speed.ts';

/** A cylinder sheds above this Reynolds number, based on its width and on the speed past it. */
const sheddingReynolds = 47;
/** A laminar flow leaves a slender body that is wider across the stream than this share of its length, as at 15 degrees. */
const stalledWidth = 0.26;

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
  const reynolds = flow.reynolds * passingSpeed(fastestSide(setup), shape.blockage ?? 0);
  const sheds = ({ bluff, outline }: Shape) => {
    if (!outline) return false;
    const width = outline.widthAcross(flow.alpha);
    const isStalled = flow.model === 'laminar' && width > stalledWidth * outline.extent;
    return (bluff || isStalled) && reynolds * width > sheddingReynolds;
  };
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
