import type { Case } from '../../src/case/schema.ts';
import type { Pose } from '../../src/flow/physics.ts';
import type { Grid } from '../../src/grid/grid.ts';
import { farField, mirror, noSlip, outflow, slip, vortexFlow } from './boundaries.ts';
import { cutoffs, dissipation } from './dissipation.ts';
import { convection, diffusion, meanOf, type Face } from './fluxes.ts';
import { combine, cross, dot, freeStream, fromStored, minus, staticEnthalpy, velocity, viscosity } from './gas.ts';
import type { Primitive, Vector } from './gas.ts';
import { Mesh, shifted, type Ghost, type Index } from './mesh.ts';
import { eddyViscosity } from './spalart-allmaras.ts';

export interface Surroundings {
  pose?: Pose;
  /** The lift coefficient that the far field's vortex stands for. */
  farFieldLift?: number;
}

export interface Cell extends Primitive {
  /** The Spalart-Allmaras variable, and the dynamic eddy viscosity. */
  variable: number;
  eddy: number;
}

const still: Pose = { turn: [1, 0], velocity: [0, 0], spin: 0, wallSpeed: 0, time: 0 };

/** One of the solver's vectors, read as a flow on its grid: the value in any cell, and the fluxes through any face. */
export class Flow {
  readonly mesh: Mesh;
  readonly stream: Primitive;
  private readonly pose: Pose;
  private readonly circulation: number;
  private readonly vortexCentre: Vector;
  private readonly cells: Cell[];

  constructor(
    grid: Grid,
    readonly setup: Pick<Case, 'flow' | 'space' | 'time' | 'motion'>,
    vector: ArrayLike<number>,
    { pose = still, farFieldLift = 0 }: Surroundings = {},
  ) {
    const { flow, motion } = setup;
    if (flow.model === 'baldwin-lomax' || motion.kind === 'spring') throw new Error('The reference has no such model.');
    const pivot = 'pivot' in motion ? motion.pivot : flow.momentCentre;
    this.mesh = new Mesh(grid, pivot, pose.turn);
    this.stream = freeStream(flow);
    this.pose = pose;
    this.circulation = (farFieldLift * flow.referenceArea) / 2;
    this.vortexCentre = minus(flow.momentCentre, pivot);
    const values = Array.from(vector);
    const count = grid.ni * grid.nj;
    this.cells = this.mesh.cells.map((_, index) => {
      const gas = fromStored(values.slice(4 * index, 4 * index + 4), this.stream);
      const variable = flow.model === 'spalart-allmaras' ? values[4 * (count + index)] : 0;
      return { ...gas, variable, eddy: gas.rho * eddyViscosity(variable, this.kinematicViscosity(gas)) };
    });
  }

  at(cell: Index): Cell {
    const found = this.mesh.resolve(cell);
    return 'kind' in found ? this.ghost(found) : this.cells[found[0] + found[1] * this.mesh.grid.ni];
  }

  kinematicViscosity(gas: Primitive): number {
    return viscosity(staticEnthalpy(gas), this.setup.flow) / gas.rho;
  }

  /** The face on a cell's low side. */
  face(cell: Index, axis: number): Face & { isSolid: boolean; isInner: boolean } {
    const { area, middle } = this.mesh.face(cell, axis);
    const kind = this.mesh.boundary(cell, axis);
    const isSolid = kind === 'wall' || kind === 'slip' || kind === 'symmetry';
    return { area, sweep: dot(this.gridVelocity(middle), area), isSolid, isInner: !kind };
  }

  /** Towards the higher index. The whole flux is `convective - artificial - viscous`. */
  fluxes(cell: Index, axis: number): Record<'convective' | 'artificial' | 'viscous', number[]> {
    const face = this.face(cell, axis);
    const row = [-2, -1, 0, 1].map((by) => this.at(shifted(cell, axis, by)));
    const [, left, right] = row;
    const none = [0, 0, 0, 0];
    const convective = convection(face, left, right, face.isSolid);
    const artificial = face.isInner ? dissipation(face, row, this.setup) : none;
    const { flow } = this.setup;
    if (flow.model === 'euler') return { convective, artificial, viscous: none };

    const gradient = (of: (gas: Primitive) => number) => this.gradient(cell, axis, of, flow.thinLayer);
    const gradients = { u: gradient(({ u }) => u), v: gradient(({ v }) => v), enthalpy: gradient(staticEnthalpy) };
    const laminar = viscosity(meanOf(left, right, staticEnthalpy), flow);
    const eddy = Math.max((left.eddy + right.eddy) / 2, 0);
    const conduction = face.isSolid ? 0 : laminar / 0.72 + eddy / 0.9;
    const mean = combine([0.5, velocity(left)], [0.5, velocity(right)]) as Vector;
    return { convective, artificial, viscous: diffusion(face.area, mean, gradients, laminar + eddy, conduction) };
  }

  /** By the chain rule through the grid's own coordinates, at a cell's low face. A thin layer varies only across it. */
  gradient(cell: Index, axis: number, of: (cell: Cell) => number, isThin: boolean): Vector {
    const differences = (value: (cell: Index) => number) => {
      const pair = [shifted(cell, axis, -1), cell];
      const sideways = pair.map((at) => value(shifted(at, 1 - axis, 1)) - value(shifted(at, 1 - axis, -1)));
      return [value(pair[1]) - value(pair[0]), (sideways[0] + sideways[1]) / 4] as Vector;
    };
    const [x, y] = [0, 1].map((part) => differences((at) => this.mesh.centre(at)[part]));
    const change = differences((at) => of(this.at(at)));
    if (isThin) change[1] = 0;
    // The last face of a cut has no sides that both its cells agree on.
    const besideWall = [-1, 1].some((by) => this.mesh.boundary(shifted(cell, 0, by), 1) === 'wall');
    if (axis === 1 && cell[1] === 0 && !this.mesh.boundary(cell, 1) && besideWall) {
      return combine([change[0] / (x[0] ** 2 + y[0] ** 2), [x[0], y[0]]]) as Vector;
    }
    return [cross(change, y) / cross(x, y), cross(x, change) / cross(x, y)];
  }

  private gridVelocity([x, y]: Vector): Vector {
    const { velocity, spin } = this.pose;
    return [velocity[0] - spin * y, velocity[1] + spin * x];
  }

  private ghost(ghost: Ghost): Cell {
    const { kind, normal, middle } = ghost;
    const inside = this.at(ghost.inside);
    const side = { normal, velocity: this.gridVelocity(middle) };
    const { model, reynolds } = this.setup.flow;
    const distance = this.setup.time.scheme === 'steady' ? 0 : Math.hypot(...middle);
    const cutoff = Math.max(cutoffs(this.setup).pressure, distance);
    if (kind === 'outflow') return { ...inside, ...outflow(inside, this.stream.p, side, cutoff) };
    if (kind === 'farfield') {
      const outside = vortexFlow(this.stream, this.circulation, minus(middle, this.vortexCentre));
      const enters = dot(minus(velocity(inside), side.velocity), normal) < 0;
      const variable = enters ? 3 / reynolds : inside.variable;
      return { ...farField(inside, outside, side, cutoff), variable, eddy: inside.eddy };
    }
    if (model === 'euler' && kind !== 'symmetry') {
      const [near, far] = [ghost.inside, ghost.deeper].map((cell) => this.mesh.centre(cell));
      const reach = Math.min((2 * Math.hypot(...minus(near, middle))) / Math.hypot(...minus(far, near)), 1);
      return { ...inside, ...slip(inside, this.at(ghost.deeper), reach, side) };
    }
    if (kind !== 'wall') return { ...inside, ...mirror(inside, side) };
    const wall = combine([1, side.velocity], [this.pose.wallSpeed, [normal[1], -normal[0]]]) as Vector;
    return { ...noSlip(inside, wall), variable: -inside.variable, eddy: -inside.eddy };
  }
}
