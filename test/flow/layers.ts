// Made-up boundary layers, on grids that resolve them. They solve no equation, so every term of the residual is large.

import { oGridBoundaries, type Boundary, type Block } from '../../src/grid/block.ts';
import type { Point } from '../../src/grid/polygon.ts';
import type { Vector } from '../reference/gas.ts';
import type { Field } from './bench.ts';
import { mappedGrid, seeded } from './grids.ts';

/** From 0 to 1, with a first step of 1e-3 if there are 24. */
const stretched = (t: number) => Math.expm1(5.5 * t) / Math.expm1(5.5);

/** Round a circle of unit diameter, with its seam at the tail. */
export function ringGrid(ni = 64, nj = 24): Block {
  return mappedGrid([ni, nj], oGridBoundaries(ni, nj), (s, t): Point => {
    const [angle, radius] = [-2 * Math.PI * s, 0.5 + 0.6 * stretched(t)];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** Over a plate from x = 0 to 1, behind a line of symmetry. `top` is the kind of the opposite edge. */
export function plateGrid(top: Boundary['kind'] = 'farfield', ni = 36, nj = 24): Block {
  const boundaries: Boundary[] = [
    { edge: 'imin', from: 0, to: nj, kind: 'farfield' },
    { edge: 'imax', from: 0, to: nj, kind: 'outflow' },
    { edge: 'jmin', from: 0, to: 4, kind: 'symmetry' },
    { edge: 'jmin', from: 4, to: ni, kind: 'wall' },
    { edge: 'jmax', from: 0, to: ni, kind: top, ...(top === 'wall' && { isSide: true }) },
  ];
  return mappedGrid([ni, nj], boundaries, (s, t) => [(ni * s - 4) / (ni - 4), 0.6 * stretched(t)]);
}

/** A point's way along its wall from the nose, as a share of the whole; its height; the way to the tail; and the outer speed. */
type Place = (point: Vector) => { along: number; height: number; tangent: Vector; outer: number };

/** The stagnation point lies a little below the nose. */
export const onRing: Place = ([x, y]) => {
  const [radius, angle] = [Math.hypot(x, y), Math.atan2(y, -x) + 0.17];
  const outer = 1.2 * Math.tanh(2.5 * angle);
  return { along: Math.abs(angle) / Math.PI, height: radius - 0.5, tangent: [y / radius, -x / radius], outer };
};

export const onPlate: Place = ([x, y]) => ({ along: Math.abs(x), height: y, tangent: [1, 0], outer: 1 });

export interface Layer {
  reynolds: number;
  /** At the tail. */
  thickness: number;
  /** Where the profile has its inflection at the tail, in thicknesses. At 1 the layer is near to separating. */
  inflection: number;
  /** The share of the wall that the flow has as laminar now. */
  laminar: number;
  /** The share of the wall after which the profile suddenly loses its inflection. */
  recovers?: number;
}

/** A tanh profile that thickens and slows along the wall, under a second shear layer. */
export function layered(place: Place, { reynolds, thickness, inflection, laminar, recovers = Infinity }: Layer): Field {
  const random = seeded(3);
  return (point, stream) => {
    const { along, height, tangent, outer } = place(point);
    const [eta, shift] = [height / (thickness * Math.sqrt(along + 0.05)), along < recovers ? inflection * along : 0];
    const profile = (Math.tanh(eta - shift) + Math.tanh(shift)) / (1 + Math.tanh(shift));
    const speed = outer * (profile + 0.1 * (1 + Math.tanh((height - 0.1) / 0.03))) * (1 + 0.002 * random());
    // A flow exactly along the far field would leave it to rounding which side is upstream.
    const rising = 0.05 * height * random();
    return {
      rho: 1 + 0.02 * random(),
      u: speed * tangent[0] - rising * tangent[1],
      v: speed * tangent[1] + rising * tangent[0],
      p: stream.p + 0.5 * (1 - outer ** 2) + 0.002 * random(),
      variable: (4 * (1 + random()) ** 2) / reynolds,
      behind: 12 * (along - laminar) + 0.1 * random(),
      damping: 0.1 * (1 + random()) ** 2,
    };
  };
}
