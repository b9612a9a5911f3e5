import { Explicit } from '../families/explicit.ts';
import type { ExplicitTableau } from '../families/tableau.ts';
import type { IntegratorFactory } from '../integrator.ts';

/** The classical method of Kutta (1901). */
export const rk4: ExplicitTableau = {
  a: [[0], [1 / 2, 0], [0, 1 / 2, 0], [0, 0, 1, 0]],
  b: [1 / 6, 1 / 3, 1 / 3, 1 / 6],
  reach: { real: 2.78, imaginary: 2.82 },
};

export const create: IntegratorFactory = (context) => new Explicit(context, rk4);
