import { Explicit } from '../families/explicit.ts';
import { stifflyAccurate, type ExplicitTableau } from '../families/tableau.ts';
import type { IntegratorFactory } from '../integrator.ts';

/** RK5(4)7M of Dormand and Prince (1980). Its last stage is the next step's first. */
export const dopri5: ExplicitTableau = {
  ...stifflyAccurate(
    [
      [0],
      [1 / 5, 0],
      [3 / 40, 9 / 40, 0],
      [44 / 45, -56 / 15, 32 / 9, 0],
      [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0],
      [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0],
      [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0],
    ],
    [5179 / 57600, 0, 7571 / 16695, 393 / 640, -92097 / 339200, 187 / 2100, 1 / 40],
  ),
  reach: { real: 3.3, imaginary: 2.5 },
};

export const create: IntegratorFactory = (context) => new Explicit(context, dopri5);
