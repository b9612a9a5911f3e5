import type { Pose } from '../../flow/physics.ts';
import type { StepContext } from '../integrator.ts';

/** The time over which the pose is differenced. It can be small, because the pose is in f64. */
const poseInterval = 1e-5;
/**
 * How far the fastest part of the pose is moved to difference the spatial residual. It is large, because the spatial residual is in f32.
 */
const poseShift = 1e-2;

const flattened = ({ turn, velocity, spin, wallSpeed, prescribed = [] }: Pose) => [
  ...turn,
  ...velocity,
  spin,
  wallSpeed,
  ...prescribed,
];

/** How the spatial residual of a fixed state changes with time, through a forced motion, the starting kick or an inflow. */
export class TimeDerivative {
  private readonly rate: GPUBuffer;
  private readonly ahead: GPUBuffer;

  constructor(private readonly context: StepContext) {
    this.rate = context.operator.vector('drift');
    this.ahead = context.operator.vector('spatial residual ahead');
  }

  at(state: GPUBuffer, time: number): GPUBuffer {
    const { operator, combiner, poseAt } = this.context;
    const [before, now, after] = [-poseInterval, 0, poseInterval].map((offset) => flattened(poseAt(time + offset)));
    const rates = now.map((_, part) => (after[part] - before[part]) / (2 * poseInterval));
    const fastest = Math.max(...rates.map(Math.abs), Number(operator.boundaryFaces.varies));
    if (fastest < 1e-12) {
      operator.gpu.clear(this.rate);
      return this.rate;
    }
    const span = poseShift / fastest;
    const poseAfter = (lapse: number): Pose => {
      const [cos, sin, x, y, spin, wallSpeed, ...prescribed] = now.map((value, part) => value + lapse * rates[part]);
      return { turn: [cos, sin], velocity: [x, y], spin, wallSpeed, prescribed, time: time + lapse };
    };
    operator.residualPerVolume(state, poseAfter(span), this.ahead);
    operator.residualPerVolume(state, poseAfter(-span), this.rate);
    combiner.combine(this.rate, this.rate, { keep: 0, towards: [[0.5 / span, this.ahead]] });
    return this.rate;
  }
}
