// The steps that a new problem and a resumed one share: filling in the defaults, and checking the motions.

import { InputError } from '../../base/errors.ts';
import { hasBody, isBounded, isPlain } from '../../grid/blocks.ts';
import type { Block } from '../../grid/block.ts';
import { toScene } from '../../grid/overset/placed-body.ts';
import { fillDefaults } from '../defaults/defaults.ts';
import { shapeOf } from '../defaults/shape.ts';
import { firstField, givesField } from '../first-field.ts';
import { checkMotion } from '../motion/check-motion.ts';
import { movesWholeGrid } from '../motion/grid-motion.ts';
import type { Case, CaseInput } from '../schema.ts';
import { warningsFor } from '../warnings.ts';
import { traitsOf } from '../schemes.ts';
import { isMoving } from '../motion/rigid.ts';

/** A case with its defaults filled in and its grid made: all that a simulation needs. */
export interface Problem {
  case: Case;
  blocks: Block[];
  warnings: string[];
  /** The warning that says which boundaries of a grid file were guessed. It is in `warnings` too. */
  guessed?: string;
}

export type Geometry = Pick<Case, 'body' | 'bodies' | 'domain' | 'grid'>;

/** Makes a problem of a grid and the keys that describe it, by filling in the defaults of the other keys. */
export function complete(input: CaseInput, geometry: Geometry, blocks: Block[], guessed?: string): Problem {
  const [first] = geometry.bodies ?? [];
  const shape = {
    ...shapeOf(blocks, geometry.body),
    ...(first && { momentCentre: toScene(first, first.momentCentre) }),
  };
  const setup: Case = {
    ...geometry,
    ...fillDefaults({ ...input, ...(first && { bodies: geometry.bodies }) }, shape),
    ...(input.units && { units: input.units as Case['units'] }),
  };
  if (givesField(setup.start)) firstField(setup.start, setup.flow.mach, blocks);
  if (
    setup.motion.kind !== 'none' &&
    ((!hasBody(blocks) && !isPlain(blocks)) || (isBounded(blocks) && movesWholeGrid(setup, blocks)))
  ) {
    const cause = hasBody(blocks)
      ? 'would move the whole grid, with its inflow and its outer walls'
      : 'needs a body, and the grid has none';
    throw new InputError(`motion.kind is ${setup.motion.kind}, which ${cause}.`);
  }
  return { case: setup, blocks, guessed, warnings: [...(guessed ? [guessed] : []), ...warningsFor(setup, shape)] };
}

/** Refuses motions that the run cannot follow, and otherwise returns the problem. `from` is the time at which the run starts. */
export function withMotionsChecked(problem: Problem, from: number): Problem {
  const { motion, bodies, time } = problem.case;
  checkMotion('motion', motion, time, from);
  bodies?.forEach((body, at) => body.motion && checkMotion(`bodies[${at}].motion`, body.motion, time, from, body.size));
  const moved = bodies?.findIndex((body) => isMoving(body.motion)) ?? -1;
  if (moved >= 0 && traitsOf(time.scheme).jacobian) {
    throw new InputError(
      `time.scheme is ${time.scheme}, which linearises a whole step and so cannot follow the cells that "${bodies![moved].name}" covers and uncovers. Use esdirk4.`,
    );
  }
  return problem;
}
