import type { Point } from '../../../grid/polygon.ts';
import type { MotionType } from './motion-type.ts';
import { filledPivot } from './pivot.ts';

/** The body spins steadily about a pivot. */
export const rotate: MotionType<{ surfaceSpeed: number; pivot: Point }> = {
  name: 'Spinning',
  example: () => ({ surfaceSpeed: 1 }),
  required: ['surfaceSpeed'],
  optional: ['pivot'],
  defaults: filledPivot,
  // A spinning circle only slides its wall, while any other body turns its grid. That depends on the body, so
  // src/flow/bodies/moving-body.ts adds the turn.
  asRigid: () => ({}),
  peakSpeed: ({ surfaceSpeed }) => Math.abs(surfaceSpeed),
};
