import type { Kernel, Pending } from '../gpu/gpu.ts';
import type { Sample, SurfacePoint } from '../base/results.ts';
import type { Operator } from './operator.ts';
import { pivotOf, streamDirection, type Pose } from './physics.ts';
import type { Case } from '../case/schema.ts';
import type { Point } from '../grid/grid.ts';
import { toScene } from '../grid/overset/placed-body.ts';

const coefficientNames = ['cl', 'cd', 'cm', 'clFriction', 'cdFriction', 'cmFriction'] as const;
type Coefficients = Pick<Sample, (typeof coefficientNames)[number]>;
export type Forces = Coefficients & Pick<Sample, 'displacement' | 'bodies'>;

/** The most invocations that share the wall faces. */
const mostShares = 256;

/** Forces on the bodies, and their distribution. */
export class Loads {
  private readonly total: Kernel;
  /** The invocations that share each group of wall faces. */
  private readonly shares: number;
  private distributed?: Kernel;
  private readonly surfaceBuffer: GPUBuffer;

  constructor(private readonly operator: Operator) {
    const { faces, bodyCount } = operator.walls;
    // Each of `bodies` is a group of its own. The walls of any other grid are one.
    const starts = operator.physics.setup.bodies?.map((_, at) => faces.findIndex(({ body }) => body === at + 1)) ?? [];
    const groups = (starts.length > 0 ? starts : [0]).flatMap((start, at) => [start, starts[at + 1] ?? bodyCount]);
    this.shares = Math.min(Math.max(bodyCount, 1), Math.floor(mostShares / Math.max(starts.length, 1)));
    this.total = operator.kernel(
      'flow/forces',
      {},
      { groups: operator.gpu.buffer('wall groups', Uint32Array.from(groups)) },
    );
    this.surfaceBuffer = operator.gpu.buffer('surface', 16 * operator.walls.faces.length);
  }

  forces(state: GPUBuffer, pose: Pose): Pending<Forces> {
    const { operator, shares } = this;
    const { setup } = operator.physics;
    const pivot = pivotOf(setup);
    const bodies = setup.bodies?.length ? setup.bodies : undefined;
    const centres = bodies?.map((body) => toScene(body, body.momentCentre)) ?? [setup.flow.momentCentre];
    const { offset, values } = operator.gpu.reserve(4 + 8 * shares * centres.length);
    operator.prepare(state, pose);
    this.total([shares, centres.length], { state, pose, request: { shares, offset } });
    return () => {
      const each = centres.map((centre, group) => {
        const sums = new Array<number>(8).fill(0);
        values()
          .subarray(4 + 8 * shares * group, 4 + 8 * shares * (group + 1))
          .forEach((value, at) => (sums[at % 8] += value));
        const [cos, sin] = pose.turn;
        const [x, y] = [centre[0] - pivot[0], centre[1] - pivot[1]];
        return coefficientsOf(setup, sums, [cos * x - sin * y, sin * x + cos * y]);
      });
      const sum = Object.fromEntries(
        coefficientNames.map((name) => [name, each.reduce((total, one) => total + one[name], 0)]),
      ) as Coefficients;
      return {
        ...sum,
        displacement: operator.conditions.SPRING ? values()[0] : 0,
        ...(bodies && { bodies: each.map(({ cl, cd, cm }, body) => ({ name: bodies[body].name, cl, cd, cm })) }),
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

/** `sums` has the pressure load and then the friction load, about the pivot. `arm` leads from there to the moment's centre. */
function coefficientsOf(setup: Case, sums: number[], [armX, armY]: Point): Coefficients {
  const [alongX, alongY] = streamDirection(setup);
  const scale = 2 / setup.flow.referenceArea;
  const [pressure, friction] = [sums, sums.slice(4)].map(([x, y, moment]) => ({
    cl: scale * (y * alongX - x * alongY),
    cd: scale * (x * alongX + y * alongY),
    cm: scale * (armX * y - armY * x - moment),
  }));
  return {
    cl: pressure.cl + friction.cl,
    cd: pressure.cd + friction.cd,
    cm: pressure.cm + friction.cm,
    clFriction: friction.cl,
    cdFriction: friction.cd,
    cmFriction: friction.cm,
  };
}
