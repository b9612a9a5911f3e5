import { Esdirk } from '../families/esdirk.ts';
import { stifflyAccurate } from '../families/tableau.ts';
import type { IntegratorFactory } from '../integrator.ts';

const gamma = 1767732205903 / 4055673282236;

/** ARK3(2)4L[2]SA-ESDIRK of Kennedy and Carpenter (2003). */
export const esdirk3 = stifflyAccurate(
  [
    [0],
    [gamma, gamma],
    [2746238789719 / 10658868560708, -640167445237 / 6845629431997, gamma],
    [1471266399579 / 7840856788654, -4482444167858 / 7529755066697, 11266239266428 / 11593286722821, gamma],
  ],
  [
    2756255671327 / 12835298489170,
    -10771552573575 / 22201958757719,
    9247589265047 / 10645013368117,
    2193209047091 / 5459859503100,
  ],
);

export const create: IntegratorFactory = (context) => new Esdirk(context, esdirk3);
