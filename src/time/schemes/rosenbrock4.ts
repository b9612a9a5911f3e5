import { Rosenbrock } from '../families/rosenbrock.ts';
import { rok4a } from './rok4.ts';
import type { IntegratorFactory } from '../integrator.ts';

/** The tableau of `rok4`, with the whole Jacobian. */
export const create: IntegratorFactory = (context) => new Rosenbrock(context, rok4a);
