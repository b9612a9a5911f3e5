import type { Case } from '../../src/case/schema.ts';
import type { Pose } from '../../src/flow/physics.ts';
import type { Block } from '../../src/grid/block.ts';
import { baldwinLomax } from './baldwin-lomax.ts';
import { coarseCutoffs, cutoffs, type Cutoffs } from './cutoffs.ts';
import { dissipation, type Tuning } from './dissipation.ts';
import { convection, diffusion, meanOf, type Face } from './fluxes.ts';
import {
  combine,
  cross,
  dot,
  freeStream,
  fromStored,
  length,
  minus,
  ramp,
  staticEnthalpy,
  velocity,
  viscosity,
  type Primitive,
  type Vector,
} from './gas.ts';
import { Ghosts } from './ghosts.ts';
import { Mesh, shifted, sidesOf, type Ghost, type Index } from './mesh.ts';
import { eddyViscosity } from './spalart-allmaras.ts';
import { waveDamping } from './transition.ts';

export interface Surroundings {
  pose?: Pose;
  /** The lift coefficient that the far field's vortex stands for. */
  farFieldLift?: number;
  /** Makes the grid a coarse level of multigrid, in a stage equation of this rate. */
  coarseRate?: number;
  overlap?: Overlap;
}

/** What one block of an overset grid takes from the others. */
export interface Overlap {
  pivot: Vector;
  /** Whether the block is the background of an open stream. */
  spreadsWakes: boolean;
  wallDistances: number[];
  isSolved(cell: Index): boolean;
  /** The entries of a ghost past the block's outer edge: those of the flow, and then those of turbulence. */
  entriesOf(ghost: Ghost): number[];
}

export interface Cell extends Primitive {
  /** The Spalart-Allmaras variable, and the dynamic eddy viscosity. */
  variable: number;
  eddy: number;
  /** How many faces the nearest wall face lies behind transition, and the length over which waves are damped. */
  behind: number;
  damping: number;
}

const still: Pose = { turn: [1, 0], velocity: [0, 0], spin: 0, wallSpeed: 0, time: 0 };

/** One of the solver's vectors, read as a flow on its grid: the value in any cell, and the fluxes through any face. */
export class Flow {
  readonly mesh: Mesh;
  readonly stream: Primitive;
  readonly pose: Pose;
  readonly cutoffs: Cutoffs;
  readonly overlap?: Overlap;
  readonly isCoarse: boolean;
  readonly hasTransition: boolean;
  private readonly coarseRate?: number;
  private readonly ghosts: Ghosts;
  private readonly cells: Cell[];
  private wallDistances?: number[];

  constructor(
    grid: Block,
    readonly setup: Pick<Case, 'flow' | 'space' | 'time' | 'motion'> & Partial<Case>,
    vector: ArrayLike<number>,
    { pose = still, farFieldLift = 0, coarseRate, overlap }: Surroundings = {},
  ) {
    const { flow, motion } = setup;
    const pivot = overlap?.pivot ?? ('pivot' in motion ? motion.pivot : flow.momentCentre);
    this.mesh = new Mesh(grid, pivot, pose.turn);
    this.stream = freeStream(flow);
    this.pose = pose;
    this.cutoffs = cutoffs(setup);
    this.overlap = overlap;
    this.coarseRate = coarseRate;
    this.isCoarse = coarseRate !== undefined;
    this.hasTransition = (flow.transition ?? 'none') !== 'none';
    const vortex = { circulation: (farFieldLift * flow.referenceArea) / 2, centre: minus(flow.momentCentre, pivot) };
    this.ghosts = new Ghosts(this, vortex);

    const values = Array.from(vector);
    const count = grid.ni * grid.nj;
    const entry = (index: number) => values.slice(4 * index, 4 * index + 4);
    this.cells = this.mesh.cells.map((_, index) => this.cellOf([...entry(index), ...entry(count + index)]));
    if (flow.model === 'baldwin-lomax') for (const [cell, eddy] of baldwinLomax(this)) this.at(cell).eddy = eddy;
  }

  at(cell: Index): Cell {
    const found = this.mesh.resolve(cell);
    if (!('kind' in found)) return this.cells[found[0] + found[1] * this.mesh.grid.ni];
    return found.kind === 'overlap' ? this.cellOf(this.overlap!.entriesOf(found)) : this.ghosts.at(found);
  }

  kinematicViscosity(gas: Primitive): number {
    return viscosity(staticEnthalpy(gas), this.setup.flow) / gas.rho;
  }

  wallDistance([i, j]: Index): number {
    this.wallDistances ??= this.overlap?.wallDistances ?? this.mesh.wallDistances();
    return this.wallDistances[i + j * this.mesh.grid.ni];
  }

  /** By Stokes's theorem: the circulation round a cell, over its area. */
  vorticity(cell: Index): number {
    const parts = sidesOf(cell).map(({ face, axis, outward, neighbour }) => {
      const mean = combine([0.5, velocity(this.at(cell))], [0.5, velocity(this.at(neighbour))]) as Vector;
      return outward * cross(this.mesh.face(face, axis).area, mean);
    });
    return parts.reduce((sum, part) => sum + part) / this.mesh.volume(cell);
  }

  gridVelocity([x, y]: Vector): Vector {
    const { velocity, spin } = this.pose;
    return [velocity[0] - spin * y, velocity[1] + spin * x];
  }

  /** The face on a cell's low side. */
  face(cell: Index, axis: number): Face & Record<'isSolid' | 'isAdiabatic' | 'isInner', boolean> {
    const { area, middle } = this.mesh.face(cell, axis);
    const { kind, temperature } = this.mesh.ghostAt(cell, axis)?.boundary ?? {};
    const isSolid = kind === 'wall' || kind === 'slip' || kind === 'symmetry';
    const [isAdiabatic, isInner] = [isSolid && temperature === undefined, !kind || kind === 'overlap'];
    return { area, sweep: dot(this.gridVelocity(middle), area), isSolid, isAdiabatic, isInner };
  }

  /** Towards the higher index. The whole flux is `convective - artificial - viscous`. */
  fluxes(cell: Index, axis: number): Record<'convective' | 'artificial' | 'viscous', number[]> {
    const face = this.face(cell, axis);
    const row = [-2, -1, 0, 1].map((by) => this.at(shifted(cell, axis, by)));
    const [, left, right] = row;
    const none = [0, 0, 0, 0];
    const convective = convection(face, left, right, face.isSolid);
    const artificial = face.isInner ? dissipation(face, row, this.setup, this.tuning(cell, axis)) : none;
    const { flow } = this.setup;
    if (flow.model === 'euler') return { convective, artificial, viscous: none };

    const gradient = (of: (gas: Primitive) => number) => this.gradient(cell, axis, of, flow.thinLayer || this.isCoarse);
    const gradients = { u: gradient(({ u }) => u), v: gradient(({ v }) => v), enthalpy: gradient(staticEnthalpy) };
    const laminar = viscosity(meanOf(left, right, staticEnthalpy), flow);
    const eddy = Math.max((left.eddy + right.eddy) / 2, 0);
    const conduction = face.isAdiabatic ? 0 : laminar / 0.72 + eddy / 0.9;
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
    const endsCut = axis === 1 && cell[1] === 0 && !this.mesh.boundary(cell, 1) && besideWall;
    // Round a sharp edge, the two differences may be nearly parallel.
    const sine = ((axis === 0 ? 1 : -1) * cross(x, y)) / (Math.hypot(x[0], y[0]) * Math.hypot(x[1], y[1]));
    if (endsCut || sine <= 0.05) return combine([change[0] / (x[0] ** 2 + y[0] ** 2), [x[0], y[0]]]) as Vector;
    return [cross(change, y) / cross(x, y), cross(x, change) / cross(x, y)];
  }

  private cellOf(entries: number[]): Cell {
    const gas = fromStored(entries, this.stream);
    const [variable, behind, damping] = this.setup.flow.model === 'spalart-allmaras' ? entries.slice(4) : [0, 0, 0];
    return { ...gas, variable, behind, damping, eddy: gas.rho * eddyViscosity(variable, this.kinematicViscosity(gas)) };
  }

  private tuning(cell: Index, axis: number): Tuning {
    const { coarseRate, isCoarse, cutoffs, mesh, setup } = this;
    const spreads = this.overlap?.spreadsWakes && setup.space.dissipation === 'matrix';
    if (!isCoarse && !spreads && !this.hasTransition) return { cutoffs, leastSecond: 0, isCoarse };
    const pair = [shifted(cell, axis, -1), cell];
    const size = length(mesh.face(cell, axis).area);
    const width = (mesh.volume(pair[0]) + mesh.volume(pair[1])) / (2 * size);
    if (isCoarse) return { cutoffs: coarseCutoffs(setup, coarseRate! * width), leastSecond: 0, isCoarse };
    const damping = (this.at(pair[0]).damping + this.at(pair[1]).damping) / 2;
    const leastSecond = spreads ? 0.15 * ramp(size / width, 8, 30) : waveDamping(damping, size, width);
    return { cutoffs, leastSecond, isCoarse };
  }
}
