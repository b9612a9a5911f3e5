import { AdiBdf2 } from '../families/adi.ts';
import type { IntegratorFactory } from '../integrator.ts';

/** A step of `adi-bdf2`, corrected by a few iterations of BDF2 (Hsu and Jameson 2002). */
export const create: IntegratorFactory = (context) => new AdiBdf2(context, true);
