import { fillDefaults } from '../../src/case/defaults/defaults.ts';
import type { Case, CaseInput } from '../../src/case/schema.ts';
import { Loads } from '../../src/flow/output/loads.ts';
import { Operator } from '../../src/flow/operator.ts';
import { atRest, Physics } from '../../src/flow/physics.ts';
import { Gpu, type LinePath } from '../../src/gpu/gpu.ts';
import type { Block } from '../../src/grid/block.ts';
import { Flow, type Surroundings } from '../reference/flow.ts';
import { freeStream, stored, type Primitive, type Vector } from '../reference/gas.ts';
import { Mesh } from '../reference/mesh.ts';
import { seeded } from './grids.ts';

/** The flow at a point, given the free stream. */
export type Field = (
  point: Vector,
  stream: Primitive,
) => Primitive & Partial<Record<'variable' | 'behind' | 'damping', number>>;

/** A field on one block, laid out as the solver's vectors are. */
export function vectorOf(grid: Block, { flow }: Case, field: Field): number[] {
  const stream = freeStream(flow);
  const mesh = new Mesh(grid);
  const cells = mesh.cells.map((cell) => field(mesh.centre(cell), stream));
  const transported = flow.model === 'spalart-allmaras' ? cells : [];
  return [
    ...cells.flatMap((gas) => stored(gas, stream)),
    ...transported.flatMap(({ variable = 0, behind = 0, damping = 0 }) => [variable, behind, damping, 0]),
  ];
}

/** One flow on one grid, rounded to f32 for the GPU and exact in the reference. */
export class Bench {
  readonly setup: Case;
  readonly vector: Float32Array;
  readonly reference: Flow;

  constructor(
    private readonly device: GPUDevice,
    private readonly grid: Block,
    input: CaseInput,
    field: Field,
    private readonly surroundings: Surroundings = {},
  ) {
    this.setup = {
      grid: input.grid ?? {},
      ...(input.bodies && { bodies: [] }),
      ...fillDefaults(input, { bluff: true, closed: true, momentCentre: [0.1, 0.05], size: 1, cellLength: 0.1 }),
    };
    const exact = vectorOf(grid, this.setup, field);
    this.vector = Float32Array.from(exact);
    this.reference = new Flow(grid, this.setup, exact, surroundings);
  }

  /** `R(w) / V` and the loads, from the shaders. */
  async evaluate(lines: LinePath = 'serial') {
    const { pose = atRest, farFieldLift = 0, coarseRate } = this.surroundings;
    const gpu = new Gpu(this.device, lines);
    const physics = new Physics(this.setup, [this.grid]);
    physics.update(this.setup, farFieldLift);
    const { operator, loads } = await gpu.build(() => {
      const finest = new Operator(gpu, [this.grid], physics);
      const operator = coarseRate === undefined ? finest : new Operator(gpu, [this.grid], physics, finest);
      return { operator, loads: new Loads(operator) };
    });
    const [state, result] = [gpu.buffer('state', this.vector), operator.vector('result')];
    operator.residual({ state, anchor: state, rate: coarseRate ?? 0, pose }, result);
    const forces = loads.forces(state, pose);
    await gpu.read();
    const values = {
      forces: forces(),
      residual: await gpu.download(result),
      eddy: operator.eddy && (await gpu.download(operator.eddy)),
      surface: await loads.surface(state, pose),
    };
    gpu.dispose();
    return values;
  }
}

/**
 * Noise about the stream, rough enough that the pressure switch is on at some faces and off at others.
 * `compression` scales that of density and pressure, which is small in a slow stream.
 */
export function noisy(seed: number, reynolds = 1, compression = 1): Field {
  const random = seeded(seed);
  return (_, { u, v, p }) => ({
    rho: 1 + 0.1 * compression * random(),
    u: u + 0.4 * random(),
    v: v + 0.4 * random(),
    p: p * (1 + 0.05 * compression * random()),
    // From the negative branch, through the laminar range, to a ratio of 25.
    variable: (3 * random() + 22 * Math.max(random(), 0) ** 2) / reynolds,
  });
}

/** A field whose density and pressure fall, cell by cell, to as little as 15%. */
export function thinned(seed: number, field: Field): Field {
  const random = seeded(seed);
  return (point, stream) => {
    const gas = field(point, stream);
    const share = 0.15 ** (random() ** 2);
    return { ...gas, rho: share * gas.rho, p: share * gas.p };
  };
}

/** One part of each of the first `cells` entries of a vector; part 4 is the turbulence variable, and 5 and 6 are those of transition. */
export function component(vector: ArrayLike<number>, cells: number, part: number): number[] {
  return Array.from({ length: cells }, (_, cell) => vector[part < 4 ? 4 * cell + part : 4 * (cells + cell) + part - 4]);
}

/** The largest difference in one part of two vectors, over that part's root mean square in the second. */
export function mismatch(found: ArrayLike<number>, wanted: ArrayLike<number>, cells: number, part: number): number {
  const [ours, theirs] = [found, wanted].map((vector) => component(vector, cells, part));
  return largest(difference(ours, theirs)) / rms(theirs);
}

export const rms = (values: number[]) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
export const largest = (values: number[]) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const difference = (a: number[], b: number[]) => a.map((value, index) => value - b[index]);
