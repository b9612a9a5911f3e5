// A body and its motion, in the axes of the grid.

import { movesWholeGrid } from '../../case/motion/grid-motion.ts';
import { freedoms, motionsOf, ownPivot, rigidMotionOf, type RigidMotion } from '../../case/motion/rigid.ts';
import type { Case } from '../../case/schema.ts';
import { wallsOfScene } from '../../grid/blocks.ts';
import type { Block } from '../../grid/block.ts';
import { degree, isCircleAbout, type Point } from '../../grid/polygon.ts';
import { constantJet, type Jet } from '../../grid/jet.ts';
import { toScene, unplaced } from '../../grid/overset/placed-body.ts';

/** A body's motion and its reference points, which are given where they lie before any displacement. */
export interface MovingBody extends RigidMotion {
  pivot: Point;
  centreOfMass: Point;
  momentCentre: Point;
  size: number;
  /** The angle that it was placed at, in degrees. */
  restAngle: number;
  /**
   * The speed at which the wall slides counter-clockwise. That stands for the spin of a circle, which needs no moving
   * grid.
   */
  wallSpeed: number;
  /** Whether it spins steadily, in one way or the other. Its angle of attack then leaves the turn out. */
  spins: boolean;
}

/** The moving bodies of a case: one for each of its `bodies`, or else one for the whole grid. */
export function bodiesOf(setup: Case, blocks: Block[]): MovingBody[] {
  return motionsOf(setup).map((motion, at) => {
    const body = setup.bodies?.[at];
    const [placement, centre] = [body ?? unplaced, body?.momentCentre ?? setup.flow.momentCentre];
    const pivot = toScene(placement, ownPivot(motion, centre));
    const moving = {
      ...rigidMotionOf(motion),
      pivot,
      centreOfMass: motion.kind === 'rigid' ? toScene(placement, motion.centreOfMass) : pivot,
      momentCentre: toScene(placement, centre),
      size: placement.size,
      restAngle: placement.angle,
      wallSpeed: 0,
      spins: motion.kind === 'rotate',
    };
    if (motion.kind !== 'rotate') return moving;
    const turns = body ? !isCircleAbout(wallsOfScene(blocks)[at], pivot) : movesWholeGrid(setup, blocks);
    if (!turns) return { ...moving, wallSpeed: motion.surfaceSpeed };
    const rate = (-2 * motion.surfaceSpeed) / placement.size / degree;
    return { ...moving, trajectories: { angle: (time: number): Jet => [rate * time, rate, 0] } };
  });
}

/** Whether the body's grid moves with it. */
export function carriesGrid({ trajectories, springs }: MovingBody): boolean {
  return freedoms.some((freedom) => trajectories[freedom] ?? springs[freedom]);
}

/** The free degrees of freedom of all the bodies. Each has one entry at the end of a vector: its displacement and its rate. */
export function freeEntries(bodies: RigidMotion[]): { body: number; freedom: number }[] {
  return bodies.flatMap(({ springs }, body) =>
    freedoms.flatMap((name, freedom) => (springs[name] ? [{ body, freedom }] : [])),
  );
}

/**
 * A body's prescribed displacements along x, along y and nose-up in radians, each with its rate and acceleration. A
 * degree of freedom that is not prescribed has zeros.
 */
export function prescribedAt({ trajectories }: MovingBody, time: number): Jet[] {
  return freedoms.map((freedom) => {
    const jet = trajectories[freedom]?.(time) ?? constantJet(0);
    // An acceleration may be infinite for an instant, as that of t^1.5 is.
    return jet.map((value, order) =>
      order === 2 && !Number.isFinite(value) ? 0 : freedom === 'angle' ? value * degree : value,
    ) as Jet;
  });
}
