import type { LineKernel, Operator } from '../flow/operator.ts';
import type { Pose } from '../flow/physics.ts';
import type { Pending } from '../gpu/gpu.ts';
import type { StabilityReach } from './families/tableau.ts';
import { freedoms } from '../case/motion/rigid.ts';
import { distance } from '../grid/polygon.ts';

/** Estimates the largest stable step of an explicit scheme from each cell's wave speeds and diffusion. */
export class StabilityLimit {
  private readonly kernel: LineKernel;

  constructor(
    private readonly operator: Operator,
    private readonly reach: StabilityReach,
  ) {
    this.kernel = operator.columnKernel('time/fastest_rate');
  }

  /** Measures the limit at the state whose residual was last evaluated. */
  measure(pose: Pose): Pending<number> {
    const { gpu, columns } = this.operator;
    const { offset, values } = gpu.reserve(columns);
    this.kernel({ pose, request: { ...this.reach, offset } });
    return () => 1 / values().reduce((most, rate) => Math.max(most, rate), this.bodyRate());
  }

  /**
   * The inverse of the stable step of the free bodies, by our own estimate. A very light body, or a very stiff spring,
   * is faster than any cell. The sound that a body sends out pushes back on it, and counts as a damper.
   */
  private bodyRate(): number {
    const { bodies, setup } = this.operator.physics;
    const rates = bodies.flatMap(({ springs, mass, inertia, size, pivot, centreOfMass }) =>
      freedoms.map((freedom) => {
        const spring = springs[freedom];
        if (!spring) return 0;
        const ownInertia = springs.x || springs.y ? inertia - mass * distance(pivot, centreOfMass) ** 2 : inertia;
        const [ownMass, wetted] = freedom === 'angle' ? [ownInertia, size ** 3] : [mass, size];
        const decay = (spring.damping + (8 * wetted) / setup.flow.mach) / ownMass;
        return decay / this.reach.real + Math.sqrt(spring.stiffness / ownMass) / this.reach.imaginary;
      }),
    );
    return Math.max(0, ...rates);
  }
}
