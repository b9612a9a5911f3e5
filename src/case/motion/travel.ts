// Where one of several bodies may get to, so that the grids can be made ready for it.

import { degree, type Point } from '../../grid/polygon.ts';
import { toScene, type Placement } from '../../grid/overset/placed-body.ts';
import type { CaseInput, Motion, SceneBody } from '../schema.ts';
import { forcingOf } from './forcing.ts';
import { freedoms, lastTabledTime, ownPivot, rigidMotionOf, type Freedom } from './rigid.ts';

export type Displacement = Record<Freedom, number>;

/** How far a free body is expected to swing either way: in its own sizes, and in degrees. */
const freeSwing: Displacement = { x: 1, y: 1, angle: 45 };
/** For how long a motion that never repeats is followed, in L/U, if the case gives no duration. */
const longestFollowed = 40;
const periodsFollowed = 20;
const instants = 64;

/** A displacement as a placement of the scene's points. `alpha` is the stream's direction. */
export function moveOf(pivot: Point, displacement: Displacement, alpha: number): Placement {
  return { size: 1, angle: displacement.angle, at: displaced([0, 0], pivot, displacement, alpha) };
}

/** Where a displacement takes a point of the scene. */
export function displaced(point: Point, pivot: Point, { x, y, angle }: Displacement, alpha: number): Point {
  const [cos, sin] = [Math.cos(alpha * degree), Math.sin(alpha * degree)];
  const moved: Placement = { size: 1, angle, at: [pivot[0] + cos * x - sin * y, pivot[1] + sin * x + cos * y] };
  return toScene(moved, [point[0] - pivot[0], point[1] - pivot[1]]);
}

/** Where a body's motion has it at time 0. */
export function firstDisplacement(motion: Motion): Displacement {
  const { trajectories, springs } = rigidMotionOf(motion);
  const [x, y, angle] = freedoms.map((freedom) => trajectories[freedom]?.(0)[0] ?? springs[freedom]?.start ?? 0);
  return { x, y, angle };
}

export function pivotInScene(body: SceneBody): Point {
  return toScene(body, ownPivot(body.motion ?? { kind: 'none' }, body.momentCentre));
}

/** For each body, its displacements at the same instants, of which the first is time 0. A body at rest has none. */
export function travelsOf(bodies: SceneBody[], { duration }: CaseInput['time'] = {}): Displacement[][] {
  const spans = bodies.flatMap(({ motion }) => {
    const forcing = motion && forcingOf(motion);
    if (!forcing) return [];
    const tableEnd = lastTabledTime([motion]);
    const whole = tableEnd < Infinity ? tableEnd : (duration ?? longestFollowed);
    return [{ whole, period: Math.hypot(...forcing.drift) < 1e-6 ? forcing.period : undefined }];
  });
  // A motion that does not repeat is followed to its end and no further. Otherwise the samples reach past any ramp.
  const ends = spans.flatMap(({ whole, period }) => (period ? [] : [whole]));
  const end = Math.max(0, ...(ends.length > 0 ? ends : spans.map(({ period }) => periodsFollowed * period!)));
  // The times are uneven, so that they cannot alias a periodic motion.
  const timeOf = (instant: number) => end * (instant / instants) ** 1.1;
  return bodies.map(({ motion, size }) => {
    if (!motion || motion.kind === 'none') return [];
    const { trajectories, springs } = rigidMotionOf(motion);
    const tableEnd = lastTabledTime([motion]);
    return Array.from({ length: instants + 1 }, (_, instant) => {
      const [x, y, angle] = freedoms.map((freedom, at) => {
        const spring = springs[freedom];
        if (!spring) return trajectories[freedom]?.(Math.min(timeOf(instant), tableEnd))[0] ?? 0;
        const swing = Math.max(freeSwing[freedom] * (freedom === 'angle' ? 1 : size), Math.abs(spring.start));
        return instant === 0 ? spring.start : swing * Math.sin((at + 1) * instant);
      });
      return { x, y, angle: motion.kind === 'rotate' ? (360 * instant) / instants : angle };
    });
  });
}
