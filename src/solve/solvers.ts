// Makes the stage solver that a case asks for.

import { byFileName } from '../base/by-file-name.ts';
import { smootherNames } from '../case/smoothers.ts';
import type { Operator } from '../flow/operator.ts';
import { Multigrid } from './multigrid.ts';
import { NewtonKrylov } from './krylov/newton-krylov.ts';
import type { SmootherFactory } from './smoother.ts';
import type { StageSolver } from './stage-solver.ts';

/** Makes each `solver.smoother`, by the `create` of its file in smoothers/. */
export const smoothers = byFileName(
  smootherNames,
  import.meta.glob<SmootherFactory>('./smoothers/*.ts', { import: 'create', eager: true }),
);

export function createStageSolver(operator: Operator): StageSolver {
  const { solver, time } = operator.physics.setup;
  if (solver.method === 'newton-krylov') {
    return new NewtonKrylov(operator, time.krylovDimension, solver.preconditioner === 'implicit');
  }
  return new Multigrid(operator, smoothers[solver.smoother], solver);
}
