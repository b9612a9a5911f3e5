import { Bdf } from '../families/bdf.ts';
import { esdirk4 } from './esdirk4.ts';
import type { IntegratorFactory } from '../integrator.ts';

/** The backward difference formula of second order. `esdirk4` takes the steps that have too little history. */
export const create: IntegratorFactory = (context) => new Bdf(context, 2, esdirk4);
