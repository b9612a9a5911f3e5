// The reference residual once more, in flat arrays, so that it is fast enough to march with. It knows only a laminar flow
// on an O-grid at rest, with scalar dissipation and no preconditioning.

import type { Case } from '../../src/case/schema.ts';
import type { Block } from '../../src/grid/block.ts';
import { farField } from './boundaries.ts';
import { cross, freeStream, gamma, type Primitive, type Vector } from './gas.ts';
import { Mesh, shifted, type Ghost, type Index } from './mesh.ts';

/** The numbers that are kept of each cell: rho, u, v, p, static enthalpy and total enthalpy. */
export const gasSize = 6;

export class FlatResidual {
  readonly cells: number;
  readonly volumes: Float64Array;
  readonly stream: Primitive;
  /** The real cells, then the ghosts in the wall, then those of the far field. */
  readonly gas: Float64Array;
  /** For each face: the four cells in a row through it, then the two on one side of it and the two on the other. */
  readonly stencils: Int32Array;
  /** For each face: its area vector, then the gradients of the grid's coordinates across it and along it. */
  readonly metrics: Float64Array;
  /** Of the state that was evaluated last. */
  lift = 0;
  private readonly farNormals: Vector[];

  /** `rounding` is the speed over which the corner of |u| in the spectral radius is rounded off. The solver's is 0. */
  constructor(
    grid: Block,
    readonly setup: Pick<Case, 'flow' | 'space'>,
    private readonly rounding = 0,
  ) {
    const { ni, nj } = grid;
    const mesh = new Mesh(grid);
    const indexOf = ([i, j]: Index) => ((i + ni) % ni) + ni * (j < 0 ? nj : j >= nj ? nj + 1 : j);
    const rim = Array.from({ length: ni }, (_, i): Index => [i, nj]);
    const faces = [
      ...mesh.cells.map((cell) => [cell, 0] as const),
      ...[...mesh.cells, ...rim].map((cell) => [cell, 1] as const),
    ];
    const stencils = faces.map(([cell, axis]) => [
      ...[-2, -1, 0, 1].map((by) => shifted(cell, axis, by)),
      ...[-1, 1].flatMap((side) => [-1, 0].map((by) => shifted(shifted(cell, axis, by), 1 - axis, side))),
    ]);
    const metrics = faces.flatMap(([cell, axis], face) => {
      const centres = stencils[face].map((at) => mesh.centre(at));
      const [x, y] = [0, 1].map((part): Vector => {
        const [, left, right, , a, b, c, d] = centres.map((centre) => centre[part]);
        return [right - left, c + d - a - b];
      });
      return [...mesh.face(cell, axis).area, ...[y[1], -x[1], -y[0], x[0]].map((part) => part / cross(x, y))];
    });
    this.cells = ni * nj;
    this.volumes = Float64Array.from(mesh.cells, (cell) => mesh.volume(cell));
    this.stream = freeStream(setup.flow);
    this.gas = new Float64Array(gasSize * ni * (nj + 2));
    this.stencils = Int32Array.from(stencils.flat(), indexOf);
    this.metrics = Float64Array.from(metrics);
    this.farNormals = rim.map((cell) => (mesh.resolve(cell) as Ghost).normal);
  }

  /** Writes `R(w) / V` for the conserved variables `w`. */
  evaluate(w: Float64Array, result: Float64Array): void {
    const { gas, stencils, metrics, cells, volumes, rounding, stream } = this;
    const { mach, reynolds, referenceArea } = this.setup.flow;
    const { k2, k4 } = this.setup.space;
    const firstFarGhost = cells + this.farNormals.length;
    this.prepare(w);
    result.fill(0);
    let lift = 0;
    for (let face = 0; 8 * face < stencils.length; face++) {
      const s = 8 * face;
      const m = 6 * face;
      const left = stencils[s + 1];
      const right = stencils[s + 2];
      const l = gasSize * left;
      const r = gasSize * right;
      const sx = metrics[m];
      const sy = metrics[m + 1];
      const isWall = left >= cells && left < firstFarGhost;
      const u = (gas[l + 1] + gas[r + 1]) / 2;
      const v = (gas[l + 2] + gas[r + 2]) / 2;
      const p = (gas[l + 3] + gas[r + 3]) / 2 - stream.p;
      const enthalpy = (gas[l + 4] + gas[r + 4]) / 2;
      const both = gas[l] * (gas[l + 1] * sx + gas[l + 2] * sy) + gas[r] * (gas[r + 1] * sx + gas[r + 2] * sy);
      let mass = isWall ? 0 : both / 2;

      const heat = enthalpy * (gamma - 1) * mach * mach;
      const mu = (heat * Math.sqrt(heat) * 410.4) / ((300 * heat + 110.4) * reynolds);
      const a = gasSize * stencils[s + 4];
      const b = gasSize * stencils[s + 5];
      const c = gasSize * stencils[s + 6];
      const d = gasSize * stencils[s + 7];
      const ax = metrics[m + 2];
      const ay = metrics[m + 3];
      const bx = metrics[m + 4];
      const by = metrics[m + 5];
      const uAcross = gas[r + 1] - gas[l + 1];
      const uAlong = gas[c + 1] + gas[d + 1] - gas[a + 1] - gas[b + 1];
      const vAcross = gas[r + 2] - gas[l + 2];
      const vAlong = gas[c + 2] + gas[d + 2] - gas[a + 2] - gas[b + 2];
      const hAcross = gas[r + 4] - gas[l + 4];
      const hAlong = gas[c + 4] + gas[d + 4] - gas[a + 4] - gas[b + 4];
      const ux = uAcross * ax + uAlong * bx;
      const vy = vAcross * ay + vAlong * by;
      const shear = uAcross * ay + uAlong * by + vAcross * ax + vAlong * bx;
      const stressX = mu * (((4 * ux - 2 * vy) / 3) * sx + shear * sy);
      const stressY = mu * (shear * sx + ((4 * vy - 2 * ux) / 3) * sy);
      const conduction = isWall ? 0 : (mu / 0.72) * (hAcross * (ax * sx + ay * sy) + hAlong * (bx * sx + by * sy));
      let x = mass * u + p * sx - stressX;
      let y = mass * v + p * sy - stressY;
      let energy = (mass * (gas[l + 5] + gas[r + 5])) / 2 - stressX * u - stressY * v - conduction;
      if (isWall) lift -= stream.u * y - stream.v * x;

      if (left < cells && right < cells) {
        const k = gasSize * stencils[s];
        const n = gasSize * stencils[s + 3];
        const p0 = gas[k + 3];
        const p1 = gas[l + 3];
        const p2 = gas[r + 3];
        const p3 = gas[n + 3];
        const second =
          k2 *
          Math.max(Math.abs(p0 - 2 * p1 + p2) / (p0 + 2 * p1 + p2), Math.abs(p1 - 2 * p2 + p3) / (p1 + 2 * p2 + p3));
        const fourth = Math.max(k4 - second, 0);
        const flow = u * sx + v * sy;
        const size = sx * sx + sy * sy;
        const radius = Math.sqrt(flow * flow + rounding * rounding * size) + Math.sqrt((gamma - 1) * enthalpy * size);
        const outer = radius * fourth;
        const inner = radius * (second + 3 * fourth);
        const w0 = outer * gas[k];
        const w1 = -inner * gas[l];
        const w2 = inner * gas[r];
        const w3 = -outer * gas[n];
        mass -= w0 + w1 + w2 + w3;
        x -= w0 * gas[k + 1] + w1 * gas[l + 1] + w2 * gas[r + 1] + w3 * gas[n + 1];
        y -= w0 * gas[k + 2] + w1 * gas[l + 2] + w2 * gas[r + 2] + w3 * gas[n + 2];
        energy -= w0 * gas[k + 5] + w1 * gas[l + 5] + w2 * gas[r + 5] + w3 * gas[n + 5];
      }
      if (left < cells) add(result, 4 * left, 1 / volumes[left], mass, x, y, energy);
      if (right < cells) add(result, 4 * right, -1 / volumes[right], mass, x, y, energy);
    }
    this.lift = (2 * lift) / referenceArea;
  }

  private prepare(w: Float64Array): void {
    const { gas, cells, farNormals } = this;
    for (let cell = 0; cell < cells; cell++) {
      const rho = w[4 * cell];
      const u = w[4 * cell + 1] / rho;
      const v = w[4 * cell + 2] / rho;
      this.set(cell, rho, u, v, (gamma - 1) * (w[4 * cell + 3] - 0.5 * rho * (u * u + v * v)));
    }
    const at = (k: number): Primitive => ({ rho: gas[k], u: gas[k + 1], v: gas[k + 2], p: gas[k + 3] });
    const around = farNormals.length;
    farNormals.forEach((normal, i) => {
      const near = at(gasSize * i);
      const far = farField(at(gasSize * (cells - around + i)), this.stream, { normal, velocity: [0, 0] }, Infinity);
      this.set(cells + i, near.rho, -near.u, -near.v, near.p);
      this.set(cells + around + i, far.rho, far.u, far.v, far.p);
    });
  }

  private set(cell: number, rho: number, u: number, v: number, p: number): void {
    const { gas } = this;
    const k = gasSize * cell;
    gas[k] = rho;
    gas[k + 1] = u;
    gas[k + 2] = v;
    gas[k + 3] = p;
    gas[k + 4] = (gamma * p) / ((gamma - 1) * rho);
    gas[k + 5] = gas[k + 4] + 0.5 * (u * u + v * v);
  }
}

function add(to: Float64Array, at: number, weight: number, mass: number, x: number, y: number, energy: number): void {
  to[at] += weight * mass;
  to[at + 1] += weight * x;
  to[at + 2] += weight * y;
  to[at + 3] += weight * energy;
}
