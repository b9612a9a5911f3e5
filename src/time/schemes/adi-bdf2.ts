import { AdiBdf2 } from '../families/adi.ts';
import type { IntegratorFactory } from '../integrator.ts';

/** One linearised and factored step of BDF2, with no iteration (Hsu and Jameson 2002). */
export const create: IntegratorFactory = (context) => new AdiBdf2(context, false);
