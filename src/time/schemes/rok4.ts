import { RosenbrockKrylov } from '../families/rosenbrock-krylov.ts';
import type { RosenbrockTableau } from '../families/tableau.ts';
import { rk4 } from './rk4.ts';
import type { IntegratorFactory } from '../integrator.ts';

const gammaRok = 0.572816062482135;

/** ROK4a of Tranquilli and Sandu (2014). It is fourth order with the whole Jacobian, or with four Krylov vectors. */
export const rok4a: RosenbrockTableau = {
  a: [
    [0],
    [1, 0],
    [0.10845300169319391, 0.39154699830680606, 0],
    [0.43453047756004476, 0.14484349252001494, -0.0793739700800597, 0],
  ],
  gamma: [
    [gammaRok],
    [-1.911531929760551, gammaRok],
    [0.3288182406115352, 0, gammaRok],
    [0.03303644239795811, -0.24375152376108236, -0.1706260299199403, gammaRok],
  ],
  b: [1 / 6, 1 / 6, 0, 2 / 3],
  bHat: [0.5026932257368424, 0.27867551969005855, 0.2186312545730991, 0],
  reach: rk4.reach,
};

export const create: IntegratorFactory = (context) => new RosenbrockKrylov(context, rok4a);
