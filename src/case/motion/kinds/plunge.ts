import type { MotionType } from './motion-type.ts';
import { sine, type Sine } from './sine.ts';

/** The body moves to and fro across the stream. The amplitude is in L. */
export const plunge: MotionType<Sine> = {
  name: 'Plunging',
  example: (size) => ({ amplitude: 0.2 * size, reducedFrequency: 0.5 / size }),
  required: ['amplitude', 'reducedFrequency'],
  optional: [],
  asRigid: (motion) => ({ trajectories: { y: sine(motion) } }),
  swing: ({ amplitude, reducedFrequency }) => 10 * amplitude * reducedFrequency,
  peakSpeed: ({ amplitude, reducedFrequency }) => 2 * reducedFrequency * amplitude,
};
