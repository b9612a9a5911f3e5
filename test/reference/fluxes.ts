// Fluxes of density, momentum and total energy through one face.

import { combine, dot, totalEnthalpy, type Primitive, type Vector } from './gas.ts';

export interface Face {
  area: Vector;
  /** The volume that it sweeps in unit time. */
  sweep: number;
}

export const meanOf = (a: Primitive, b: Primitive, of: (gas: Primitive) => number) => (of(a) + of(b)) / 2;

/** Jameson's form that keeps kinetic energy: the mean mass flux carries the mean velocity and total enthalpy. */
export function convection({ area, sweep }: Face, left: Primitive, right: Primitive, isSolid: boolean): number[] {
  const mean = (of: (gas: Primitive) => number) => meanOf(left, right, of);
  const mass = isSolid ? 0 : mean(({ rho, u, v }) => rho * (u * area[0] + v * area[1] - sweep));
  const carried = [1, mean(({ u }) => u), mean(({ v }) => v), mean(totalEnthalpy)];
  return combine([mass, carried], [mean(({ p }) => p), [0, ...area, sweep]]);
}

/** Stokes's stresses and Fourier's law. `conduction` is the conductivity over the specific heat. */
export function diffusion(
  area: Vector,
  velocity: Vector,
  gradients: { u: Vector; v: Vector; enthalpy: Vector },
  viscosity: number,
  conduction: number,
): number[] {
  const { u, v, enthalpy } = gradients;
  const xx = viscosity * ((4 / 3) * u[0] - (2 / 3) * v[1]);
  const yy = viscosity * ((4 / 3) * v[1] - (2 / 3) * u[0]);
  const xy = viscosity * (u[1] + v[0]);
  const force = [dot([xx, xy], area), dot([xy, yy], area)];
  return [0, ...force, dot(force, velocity) + conduction * dot(enthalpy, area)];
}
