import type { Kernel, Pending } from '../../gpu/gpu.ts';
import type { Sample, SurfacePoint, Transition } from '../../base/results.ts';
import type { Operator } from '../operator.ts';
import { streamDirection, type Pose } from '../physics.ts';
import type { Case } from '../../case/schema.ts';
import { degree, type Point } from '../../grid/polygon.ts';
import type { Jet } from '../../grid/jet.ts';
import { freeEntries, prescribedAt, type MovingBody } from '../bodies/moving-body.ts';
import { intermittencyOf, transitionsOf } from './transition-points.ts';
import { isMoving } from '../../case/motion/rigid.ts';

const coefficientNames = ['cl', 'cd', 'cm', 'clFriction', 'cdFriction', 'cmFriction'] as const;
type Coefficients = Pick<Sample, (typeof coefficientNames)[number]>;
export type Forces = Coefficients & Pick<Sample, 'alpha' | 'displacement' | 'displacementX' | 'power' | 'bodies'>;

/** The most invocations that share the wall faces. */
const mostShares = 256;

/** Forces on the bodies, and their distribution. */
export class Loads {
  private readonly forcesKernel: Kernel;
  /** The invocations that share each group of wall faces. */
  private readonly shares: number;
  private surfaceKernel?: Kernel;
  private readonly surfaceBuffer: GPUBuffer;

  constructor(private readonly operator: Operator) {
    const { faces, bodyFaceCount } = operator.walls;
    // Each of `bodies` is a group of its own. The walls of any other grid are one.
    const starts = operator.physics.setup.bodies?.map((_, at) => faces.findIndex(({ body }) => body === at + 1)) ?? [];
    const groups = (starts.length > 0 ? starts : [0]).flatMap((start, at) => [start, starts[at + 1] ?? bodyFaceCount]);
    this.shares = Math.min(Math.max(bodyFaceCount, 1), Math.floor(mostShares / Math.max(starts.length, 1)));
    this.forcesKernel = operator.kernel(
      'output/forces',
      {},
      { groups: operator.gpu.buffer('wall groups', Uint32Array.from(groups)) },
    );
    this.surfaceBuffer = operator.gpu.buffer('surface', 16 * operator.walls.faces.length);
  }

  forces(state: GPUBuffer, pose: Pose): Pending<Forces> {
    const { operator, shares } = this;
    const { setup, bodies, freeCount, isScene } = operator.physics;
    const { offset, values } = operator.gpu.reserve(4 * freeCount + 8 * shares * bodies.length);
    operator.prepare(state, pose);
    this.forcesKernel([shares, bodies.length], { state, pose, request: { shares, free: freeCount, offset } });
    return () => {
      const jets = bodies.map((body) => prescribedAt(body, pose.time));
      freeEntries(bodies).forEach(
        ({ body, freedom }, entry) => (jets[body][freedom] = [values()[4 * entry], values()[4 * entry + 1], 0]),
      );
      const each = bodies.map((body, at) => {
        const sums = new Array<number>(8).fill(0);
        const first = 4 * freeCount + 8 * shares * at;
        values()
          .subarray(first, first + 8 * shares)
          .forEach((value, part) => (sums[part % 8] += value));
        const { isPosed } = operator.physics;
        const [cos, sin] = isPosed ? [Math.cos(jets[at][2][0]), -Math.sin(jets[at][2][0])] : pose.turn;
        const pivot = operator.physics.pivotOfBlock(isScene ? at + 1 : 0);
        const [x, y] = [body.momentCentre[0] - pivot[0], body.momentCentre[1] - pivot[1]];
        return {
          ...coefficientsOf(setup, sums, [cos * x - sin * y, sin * x + cos * y]),
          ...placeAndPower(setup, body, jets[at], sums),
        };
      });
      return isScene ? forcesOfScene(setup, each) : each[0];
    };
  }

  async surface(state: GPUBuffer, pose: Pose): Promise<SurfacePoint[]> {
    const { walls, atlas, conditions } = this.operator;
    const values = await this.wallValues(state, pose);
    return walls.faces.map(({ face: { centre, block }, body, sense }, index) => {
      const [cp, cf, yPlus, behind] = values.subarray(4 * index);
      return {
        ...{ x: centre[0], y: centre[1], cp, cf: cf * sense + 0, yPlus },
        ...(!atlas.isPlain && { body, block: block + 1 }),
        ...(conditions.TRANSITION && { intermittency: intermittencyOf(behind) }),
      };
    });
  }

  /** Where each body's boundary layers turn turbulent. */
  async transition(state: GPUBuffer, pose: Pose): Promise<Transition[]> {
    const values = await this.wallValues(state, pose);
    return transitionsOf(this.operator.walls.faces, this.operator.physics.setup, (face) => values[4 * face + 3]);
  }

  /** The four values that shaders/output/surface.wgsl gives for each wall face. */
  private async wallValues(state: GPUBuffer, pose: Pose): Promise<Float32Array> {
    const { operator } = this;
    const wallCount = operator.walls.faces.length;
    if (wallCount === 0) return new Float32Array();
    this.surfaceKernel ??= await operator.gpu.build(() => operator.kernel('output/surface'));
    operator.prepare(state, pose);
    this.surfaceKernel([wallCount], { pose, surface: this.surfaceBuffer, request: { wallCount } });
    return operator.gpu.download(this.surfaceBuffer);
  }
}

/** The sum of the forces on several bodies, with a list of each one's own. */
function forcesOfScene(setup: Case, each: Forces[]): Forces {
  const summed = [...coefficientNames, 'power' as const].map((name) => [
    name,
    each.reduce((total, one) => total + one[name], 0),
  ]);
  const moves = setup.bodies!.some(({ motion }) => isMoving(motion));
  return {
    ...(each.length === 1 ? each[0] : { alpha: setup.flow.alpha, displacement: 0, displacementX: 0 }),
    ...Object.fromEntries(summed),
    bodies: each.map(({ cl, cd, cm, alpha, displacement, displacementX, power }, at) => ({
      ...{ name: setup.bodies![at].name, cl, cd, cm },
      ...(moves && { alpha, displacement, displacementX, power }),
    })),
  };
}

/**
 * Turns a load into coefficients. `sums` has the pressure load and then the friction load, about the pivot. The arm
 * leads from there to the moment's centre.
 */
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

/**
 * Where a body is, and the power that the flow gives it. The jets are its displacements along x, along y and nose-up in
 * radians.
 */
function placeAndPower(
  setup: Case,
  body: MovingBody,
  [x, y, angle]: Jet[],
  sums: number[],
): Omit<Forces, keyof Coefficients> {
  const { cl, cd, cm } = coefficientsOf(setup, sums, [0, 0]);
  const noseUp = angle[1] - (2 * body.wallSpeed) / body.size;
  return {
    alpha: setup.flow.alpha + body.restAngle + (body.spins ? 0 : angle[0] / degree),
    displacement: y[0],
    displacementX: x[0],
    power: setup.flow.referenceArea * (cd * x[1] + cl * y[1] + cm * noseUp) + 0,
  };
}
