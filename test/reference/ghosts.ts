// Gives each boundary condition of boundaries.ts the values that it needs from the flow and the case.

import { hasSides } from '../../src/grid/blocks.ts';
import { parseFormula } from '../../src/grid/formula.ts';
import {
  extrapolatedPressure,
  farField,
  heldAt,
  impedanceOf,
  inflow,
  mirror,
  noSlip,
  outflow,
  slip,
  vortexFlow,
  type Side,
} from './boundaries.ts';
import type { Cell, Flow } from './flow.ts';
import { meanOf } from './fluxes.ts';
import { combine, cross, dot, length, minus, staticEnthalpy, velocity, type Primitive, type Vector } from './gas.ts';
import type { Ghost } from './mesh.ts';

export class Ghosts {
  /** Whether the grid is a box or a duct, as opposed to an open stream. */
  private readonly hasSides: boolean;
  private loss?: number;

  constructor(
    private readonly flow: Flow,
    private readonly vortex: { circulation: number; centre: Vector },
  ) {
    this.hasSides = hasSides([flow.mesh.grid]);
  }

  at(ghost: Ghost): Cell {
    const { flow } = this;
    const inside = flow.at(ghost.inside);
    const cell = { ...inside, ...this.gasAt(ghost) };
    if (ghost.kind === 'wall') return { ...cell, variable: -inside.variable, eddy: -inside.eddy };
    const enters = dot(minus(velocity(inside), flow.gridVelocity(ghost.middle)), ghost.normal) < 0;
    const isFresh = enters && (ghost.kind === 'farfield' || ghost.kind === 'inflow');
    return isFresh ? { ...cell, variable: (flow.hasTransition ? 0.1 : 3) / flow.setup.flow.reynolds } : cell;
  }

  private gasAt(ghost: Ghost, loss?: number): Primitive {
    const { flow } = this;
    const { kind, normal, middle } = ghost;
    const [inside, deeper] = [flow.at(ghost.inside), flow.at(ghost.deeper)];
    const side = { normal, velocity: flow.gridVelocity(middle) };
    const isViscous = flow.setup.flow.model !== 'euler';
    if (kind === 'farfield') return farField(inside, this.outerFlow(middle), side, this.farCutoff(middle));
    if (kind === 'wall' && isViscous) return this.wall(ghost, side);
    if (kind === 'symmetry' || (kind === 'slip' && isViscous)) return mirror(inside, side);
    if (kind === 'wall' || kind === 'slip') return slip(inside, deeper, this.reach(ghost), side);

    const extrapolated = extrapolatedPressure(inside, deeper, this.reach(ghost));
    if (kind === 'inflow') return inflow(inside, this.inflowSpeed(ghost), extrapolated, side, flow.stream);
    if (!this.hasSides) return outflow(inside, flow.stream.p, side, this.farCutoff(middle));
    // A plane wave of pressure p leaves a face of fixed pressure at the speed 2 p / (rho c). Giving way by p lets it out.
    const given = (impedanceOf(inside, flow.cutoffs.pressure) * (loss ?? this.netLoss())) / 2;
    const p = (ghost.boundary.pressure ?? 1) * flow.stream.p + given;
    return outflow(inside, p, side, flow.cutoffs.pressure, extrapolated - inside.p);
  }

  private wall(ghost: Ghost, side: Side): Primitive {
    const { flow } = this;
    const { normal, boundary } = ghost;
    const inside = flow.at(ghost.inside);
    const spin = boundary.isSide ? 0 : flow.pose.wallSpeed;
    const wall = combine([1, side.velocity], [spin, [normal[1], -normal[0]]], [1, this.sliding(ghost)]) as Vector;
    const gas = noSlip(inside, wall);
    if (boundary.temperature === undefined) return gas;
    return heldAt(boundary.temperature * staticEnthalpy(flow.stream), gas, inside, flow.stream);
  }

  /** A wall's own `speed` is towards +x, or else towards +y; on a ring it is counter-clockwise. */
  private sliding({ boundary, ends }: Ghost): Vector {
    if (typeof boundary.speed !== 'number') return [0, 0];
    const { mesh } = this.flow;
    const faces = mesh.facesOf(boundary).map(({ cell, axis }) => mesh.face(cell, axis).ends);
    const [x, y] = minus(mesh.unplaced(faces.at(-1)![1]), mesh.unplaced(faces[0][0]));
    const enclosed = faces.reduce((sum, [a, b]) => sum + cross(a, b), 0);
    const sense = Math.sign(Math.hypot(x, y) < 1e-9 ? enclosed : Math.abs(x) > 1e-3 * Math.abs(y) ? x : y);
    const along = minus(ends[1], ends[0]);
    return combine([(sense * boundary.speed) / length(along), along]) as Vector;
  }

  /** The formula's mean over the face by Simpson's rule. Like the solver's rule, that is exact up to a cubic. */
  private inflowSpeed({ boundary, ends, middle }: Ghost): number {
    const { mesh, pose } = this.flow;
    const formula = parseFormula(boundary.speed ?? 1, 'The speed of an inflow');
    const speeds = [ends[0], middle, ends[1]].map((point) => formula.at(...mesh.unplaced(point), pose.time));
    return dot(speeds, [1, 4, 1]) / 6;
  }

  /** In a duct: the mass that would leave in unit time at the set pressures, over the length of the outflows. */
  private netLoss(): number {
    if (this.loss !== undefined) return this.loss;
    const { flow } = this;
    const open = flow.mesh.boundaryFaces(['farfield', 'inflow', 'outflow']);
    const ghosts = open.map(({ cell, axis }) => flow.mesh.ghostAt(cell, axis)!);
    const sizes = ghosts.map(({ ends }) => length(minus(...ends)));
    const fluxes = ghosts.map((ghost) =>
      meanOf(flow.at(ghost.inside), this.gasAt(ghost, 0), (gas) => gas.rho * dot(velocity(gas), ghost.normal)),
    );
    const outflows = ghosts.map(({ kind }) => Number(kind === 'outflow'));
    this.loss = ghosts.some(({ kind }) => kind === 'inflow') ? dot(fluxes, sizes) / dot(outflows, sizes) : 0;
    return this.loss;
  }

  /** How far the ghost lies from the cell inside, in that cell's distance from the next. A coarse level extrapolates nothing. */
  private reach({ inside, deeper, middle }: Ghost): number {
    const [near, far] = [inside, deeper].map((cell) => this.flow.mesh.centre(cell));
    return this.flow.isCoarse ? 0 : Math.min((2 * length(minus(near, middle))) / length(minus(far, near)), 1);
  }

  private outerFlow(point: Vector): Primitive {
    const { stream, setup } = this.flow;
    if (setup.flow.still) return { ...stream, u: 0, v: 0 };
    return vortexFlow(stream, this.vortex.circulation, minus(point, this.vortex.centre));
  }

  /** In an unsteady flow it rises with the distance from the body, so that real sound leaves. */
  private farCutoff(point: Vector): number {
    const { cutoffs, setup } = this.flow;
    return Math.max(cutoffs.pressure, setup.time.scheme === 'steady' ? 0 : length(point));
  }
}
