import { Bdf } from '../families/bdf.ts';
import type { IntegratorFactory } from '../integrator.ts';

/** The backward Euler method. */
export const create: IntegratorFactory = (context) => new Bdf(context, 1);
