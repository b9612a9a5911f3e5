// What each kind of motion must define, and the rigid motion in terms of which all of them are solved.

import type { Point } from '../../../grid/polygon.ts';
import type { Jet } from '../../../grid/jet.ts';

/** The degrees of freedom: downstream, across the stream, and nose-up in degrees. */
export const freedoms = ['x', 'y', 'angle'] as const;
export type Freedom = (typeof freedoms)[number];

/** A prescribed displacement, with its velocity and acceleration, as a function of time. */
export type Trajectory = (time: number) => Jet;

/** The spring and damper of a free degree of freedom. `start` is the displacement at time 0. */
export type Spring = Record<'stiffness' | 'damping' | 'start', number>;

/** Each degree of freedom follows a trajectory, or is free on a spring, or has neither and is held still. */
export interface RigidMotion {
  trajectories: Partial<Record<Freedom, Trajectory>>;
  springs: Partial<Record<Freedom, Spring>>;
  mass: number;
  inertia: number;
}

/** One value of `motion.kind`. `Keys` are its keys in a case, with their defaults filled in. */
export interface MotionType<Keys> {
  /** What the page calls it. */
  name: string;
  /** The keys that the page starts it with, which show its effect on a body of this size. */
  example(size: number): Partial<Record<keyof Keys, number | string>>;
  /** The keys that a case must give. */
  required: (keyof Keys)[];
  /** The keys that a case may give. Any other key is refused. */
  optional: (keyof Keys)[];
  /** The values to lay over the given keys. `centre` is the body's moment centre, in its own axes. */
  defaults?(given: Partial<Keys>, centre: Point): Partial<Keys>;
  /** The same motion as a rigid one. Whatever it leaves out is held still. */
  asRigid(motion: Keys): Partial<RigidMotion>;
  /**
   * Only for a motion that swings the body from side to side: its size, where 1 disturbs the flow about as much as a
   * bluff body's shedding does. Such a motion needs no kick at the start, and a small one gets a tighter tolerance.
   */
  swing?(motion: Keys): number;
  /** The body's greatest speed, if a formula gives it. Otherwise samples of the motion do. */
  peakSpeed?(motion: Keys): number;
  /**
   * Set it if the motion may drift, turn far or never repeat. The default step and the direction of the grid's wake then
   * follow from samples of the motion. Otherwise the body is taken to stay near its place in the stream.
   */
  isGeneral?: boolean;
}
