import type { Kernel, Pending } from '../gpu/gpu.ts';
import type { Sample, SurfacePoint } from '../base/results.ts';
import type { Operator } from './operator.ts';
import { pivotOf, streamDirection, type Pose } from './physics.ts';

export type Forces = Pick<Sample, 'cl' | 'cd' | 'cm' | 'clFriction' | 'cdFriction' | 'cmFriction' | 'displacement'>;

/** The most invocations that share the wall faces. */
const mostShares = 256;

/** Forces on the body, and their distribution. */
export class Loads {
  private readonly total: Kernel;
  private distributed?: Kernel;
  private readonly surfaceBuffer: GPUBuffer;

  constructor(private readonly operator: Operator) {
    this.total = operator.kernel('flow/forces');
    this.surfaceBuffer = operator.gpu.buffer('surface', 16 * operator.walls.faces.length);
  }

  forces(state: GPUBuffer, pose: Pose): Pending<Forces> {
    const { operator } = this;
    const wallCount = operator.walls.bodyCount;
    const shares = Math.min(Math.max(wallCount, 1), mostShares);
    const { offset, values } = operator.gpu.reserve(4 + 8 * shares);
    operator.prepare(state, pose);
    this.total([shares], { state, pose, request: { wallCount, shares, offset } });

    const { setup } = operator.physics;
    const [alongX, alongY] = streamDirection(setup);
    const [offsetX, offsetY] = pivotOf(setup).map((pivot, axis) => setup.flow.momentCentre[axis] - pivot);
    const [cos, sin] = pose.turn;
    const [armX, armY] = [cos * offsetX - sin * offsetY, sin * offsetX + cos * offsetY];
    const scale = 2 / setup.flow.referenceArea;
    const coefficients = ([x, y, moment]: number[]) => ({
      cl: scale * (y * alongX - x * alongY),
      cd: scale * (x * alongX + y * alongY),
      cm: scale * (armX * y - armY * x - moment),
    });
    return () => {
      const sums = new Array<number>(8).fill(0);
      values()
        .subarray(4)
        .forEach((value, at) => (sums[at % 8] += value));
      const [pressure, friction] = [coefficients(sums), coefficients(sums.slice(4))];
      return {
        cl: pressure.cl + friction.cl,
        cd: pressure.cd + friction.cd,
        cm: pressure.cm + friction.cm,
        clFriction: friction.cl,
        cdFriction: friction.cd,
        cmFriction: friction.cm,
        displacement: operator.conditions.SPRING ? values()[0] : 0,
      };
    };
  }

  async surface(state: GPUBuffer, pose: Pose): Promise<SurfacePoint[]> {
    const { operator } = this;
    const { faces } = operator.walls;
    if (faces.length === 0) return [];
    this.distributed ??= await operator.gpu.build(() => operator.kernel('flow/surface'));
    operator.prepare(state, pose);
    this.distributed([faces.length], { pose, surface: this.surfaceBuffer, request: { wallCount: faces.length } });
    const values = await operator.gpu.download(this.surfaceBuffer);
    return faces.map(({ face: { centre, block }, body, sense }, index) => {
      const [cp, cf, yPlus] = values.subarray(4 * index);
      const point = { x: centre[0], y: centre[1], cp, cf: cf * sense + 0, yPlus };
      return operator.atlas.isPlain ? point : { ...point, body, block: block + 1 };
    });
  }
}
