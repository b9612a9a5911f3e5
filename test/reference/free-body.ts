// The equations of a free rigid body in f64, from Newton's and Euler's laws about its centre of mass.

import { solveLinear } from '../../src/base/linear-system.ts';
import type { Vector } from './gas.ts';

export interface FreeBody {
  mass: number;
  /** About the pivot. */
  inertia: number;
  /** From the pivot to the centre of mass, in wind axes, before the body turns. */
  offset: Vector;
  /** For x, y and the nose-up angle in radians. A degree of freedom that is not free has its acceleration. */
  freedoms: { value: number; rate: number; stiffness?: number; damping?: number; acceleration?: number }[];
}

/** `load` is the fluid's drag, lift and nose-up moment about the pivot, all over rho / 2. */
export function accelerationsOf({ mass, inertia, offset, freedoms }: FreeBody, load: number[]): number[] {
  const { value: angle, rate: spin } = freedoms[2];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [x, y] = [cos * offset[0] + sin * offset[1], cos * offset[1] - sin * offset[0]];
  const applied = freedoms.map(
    ({ value, rate, stiffness = 0, damping = 0 }, at) => load[at] - stiffness * value - damping * rate,
  );
  const imbalances = ([ax, ay, turning]: number[]) => {
    const centre = [ax + turning * y - spin ** 2 * x, ay - turning * x - spin ** 2 * y];
    const moment = (inertia - mass * (x * x + y * y)) * turning + mass * (y * centre[0] - x * centre[1]);
    const needed = [mass * centre[0], mass * centre[1], moment];
    return freedoms.map(({ acceleration }, at) =>
      acceleration === undefined ? needed[at] - applied[at] : [ax, ay, turning][at] - acceleration,
    );
  };
  const atRest = imbalances([0, 0, 0]);
  const columns = [0, 1, 2].map((unit) => imbalances([0, 1, 2].map((at) => Number(at === unit))));
  const matrix = atRest.map((base, row) => columns.map((column) => column[row] - base));
  return solveLinear(
    matrix,
    atRest.map((value) => -value),
  );
}
