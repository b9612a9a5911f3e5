// Reads a motion of any kind as a rigid motion with three degrees of freedom. The kinds are in kinds/table.ts.

import type { Point } from '../../grid/polygon.ts';
import { freedoms, type Freedom, type RigidMotion } from './kinds/motion-type.ts';
import { motionTypeOf, type Motion } from './kinds/table.ts';

export { freedoms, type Freedom, type RigidMotion, type Trajectory } from './kinds/motion-type.ts';

const cache = new WeakMap<Motion, RigidMotion>();

export function rigidMotionOf(motion: Motion): RigidMotion {
  if (!cache.has(motion))
    cache.set(motion, { trajectories: {}, springs: {}, mass: 0, inertia: 0, ...motionTypeOf(motion).asRigid(motion) });
  return cache.get(motion)!;
}

export function freeFreedoms(motion: Motion): Freedom[] {
  return freedoms.filter((freedom) => rigidMotionOf(motion).springs[freedom]);
}

export const noMotion: Motion = { kind: 'none' };

/** The motion of each of `bodies`, or else the one motion of `body`. */
export function motionsOf({ motion, bodies }: { motion: Motion; bodies?: { motion?: Motion }[] }): Motion[] {
  return bodies?.length ? bodies.map((body) => body.motion ?? noMotion) : [motion];
}

/** The pivot, in the body's own axes. A motion that has none takes `centre`. */
export function ownPivot(motion: Motion, centre: Point): Point {
  return 'pivot' in motion ? motion.pivot : centre;
}

/** When the first of these motions' tables ends. It is infinite if none has one. */
export function lastTabledTime(motions: Motion[]): number {
  return Math.min(
    ...motions.map((motion) => (motion.kind === 'rigid' ? motion.table?.time.at(-1) : undefined) ?? Infinity),
  );
}

/** Whether a motion is given, and is of another kind than `none`. */
export function isMoving<Given extends { kind?: string }>(
  motion: Given | undefined,
): motion is Given & { kind: Exclude<Motion['kind'], 'none'> } {
  return (motion?.kind ?? 'none') !== 'none';
}
