import { degree, type Point } from '../../../grid/polygon.ts';
import type { MotionType } from './motion-type.ts';
import { filledPivot } from './pivot.ts';
import { sine, type Sine } from './sine.ts';

/** The body turns to and fro about a pivot. The amplitude is in degrees. */
export const pitch: MotionType<Sine & { pivot: Point }> = {
  name: 'Pitching',
  example: (size) => ({ amplitude: 10, reducedFrequency: 0.5 / size }),
  required: ['amplitude', 'reducedFrequency'],
  optional: ['pivot'],
  defaults: filledPivot,
  asRigid: (motion) => ({ trajectories: { angle: sine(motion) } }),
  swing: ({ amplitude }) => amplitude / 10,
  peakSpeed: ({ amplitude, reducedFrequency }) => 2 * reducedFrequency * amplitude * degree,
};
