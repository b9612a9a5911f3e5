import { beforeAll, expect, test } from 'vitest';
import type { CaseInput } from '../../src/case/schema.ts';
import { openDevice } from '../../src/cli/device.ts';
import type { Pose } from '../../src/flow/physics.ts';
import { oGridBoundaries } from '../../src/grid/block.ts';
import type { Point } from '../../src/grid/polygon.ts';
import { diffusion } from '../reference/fluxes.ts';
import {
  combine,
  conserved,
  dot,
  staticEnthalpy,
  storedRate,
  velocity,
  viscosity,
  type Primitive,
  type Vector,
} from '../reference/gas.ts';
import { wallLoads } from '../reference/loads.ts';
import { Mesh } from '../reference/mesh.ts';
import { referenceResidual } from '../reference/residual.ts';
import { Bench, component, difference, largest, rms, type Field } from './bench.ts';
import { farFieldAllRound, mappedGrid } from './grids.ts';

let device: GPUDevice;
beforeAll(async () => void ({ device } = await openDevice()));

const waves: Field = ([x, y], { u, v, p }) => ({
  rho: 1 + 0.2 * Math.sin(2 * x + y),
  u: u + 0.3 * Math.cos(3 * y - x),
  v: v + 0.3 * Math.sin(2 * x) * Math.cos(2 * y),
  p: p * (1 + 0.1 * Math.cos(x - 2 * y)),
});

function derivative(of: (point: Vector) => number[], [x, y]: Vector, axis: number): number[] {
  const step = 1e-4;
  const at = (by: number) => of(axis === 0 ? [x + by, y] : [x, y + by]);
  return combine([0.5 / step, at(step)], [-0.5 / step, at(-step)]);
}

/** The divergence of the Navier-Stokes fluxes of `waves`, seen from a grid that moves with `pose`. */
function exactResidual({ setup, reference: { stream } }: Bench, point: Vector, pose: Pose): number[] {
  const flux = (axis: number) => (at: Vector) => {
    const gas = waves(at, stream);
    const normal: Vector = [1 - axis, axis];
    const gradient = (of: (gas: Primitive) => number) =>
      [0, 1].map((along) => derivative((near) => [of(waves(near, stream))], at, along)[0]) as Vector;
    const gradients = { u: gradient(({ u }) => u), v: gradient(({ v }) => v), enthalpy: gradient(staticEnthalpy) };
    const mu = viscosity(staticEnthalpy(gas), setup.flow);
    const speed = dot(velocity(gas), normal);
    const gridSpeed = dot([pose.velocity[0] - pose.spin * at[1], pose.velocity[1] + pose.spin * at[0]], normal);
    return combine(
      [speed - gridSpeed, conserved(gas)],
      [gas.p, [0, ...normal, speed]],
      [-1, diffusion(normal, velocity(gas), gradients, mu, mu / 0.72)],
    );
  };
  return storedRate(combine([1, derivative(flux(0), point, 0)], [1, derivative(flux(1), point, 1)]), stream);
}

const still: Pose = { turn: [1, 0], velocity: [0, 0], spin: 0, wallSpeed: 0, time: 0 };

test.each<[string, CaseInput, Pose]>([
  ['a fixed grid', { flow: { mach: 0.5, reynolds: 5 } }, still],
  [
    'a moving grid',
    { flow: { mach: 0.5, reynolds: 5 }, motion: { kind: 'pitch', amplitude: 1, reducedFrequency: 1, pivot: [0, 0] } },
    { ...still, velocity: [0.2, -0.3], spin: 0.5 },
  ],
])('the residual of a manufactured flow is second order on %s', async (_, input, pose) => {
  const map = (s: number, t: number): Point => [
    s + 0.3 * s * s + 0.1 * Math.sin(4 * t),
    t + 0.15 * Math.sin(3 * s + t),
  ];
  const errors = [];
  for (const size of [24, 48]) {
    const grid = mappedGrid([size, size], farFieldAllRound(size, size), map);
    const bench = new Bench(device, grid, input, waves, { pose });
    const { residual } = await bench.evaluate();
    const mesh = new Mesh(grid);
    // The boundaries do not know the manufactured flow, so the same strip is left out of both grids.
    const inner = mesh.cells.filter((cell) => cell.every((at) => at >= size / 8 && at < size - size / 8));
    const misses = inner.map(([i, j]) =>
      exactResidual(bench, mesh.centre([i, j]), pose).map((rate, part) => residual[4 * (i + j * size) + part] - rate),
    );
    errors.push([0, 1, 2, 3].map((part) => rms(misses.map((miss) => miss[part]))));
  }
  const [coarse, fine] = errors;
  coarse.forEach((error, part) => expect(Math.log2(error / fine[part]), `equation ${part}`).toBeGreaterThan(1.9));
});

test.each([0.05, 0.15, 0.75])('f32 does not show at y+ = 1, at Mach %s and Re 6 million', async (mach) => {
  const [reynolds, frictionSpeed, ni, nj] = [6e6, 0.037, 96, 20];
  const wallUnit = 1 / (reynolds * frictionSpeed);
  const grid = mappedGrid([ni, nj], oGridBoundaries(ni, nj), (s, t) => {
    const radius = 0.5 + (2 * wallUnit * (1.2 ** (t * nj) - 1)) / 0.2;
    return [radius * Math.cos(2 * Math.PI * s), -radius * Math.sin(2 * Math.PI * s)];
  });
  // Reichardt's law of the wall round a circle, under a pressure that varies as on an airfoil.
  const layer: Field = ([x, y], stream) => {
    const radius = Math.hypot(x, y);
    const yPlus = (radius - 0.5 * Math.cos(Math.PI / ni)) / wallUnit;
    const damping = 1 - Math.exp(-yPlus / 11) - (yPlus / 11) * Math.exp(-yPlus / 3);
    const speed = frictionSpeed * (Math.log(1 + 0.41 * yPlus) / 0.41 + 7.8 * damping);
    const p = stream.p + (0.5 * x) / radius;
    const rho = p / stream.p / (1 + 0.18 * mach ** 2 * (1 - speed ** 2));
    return { rho, u: (speed * y) / radius, v: (-speed * x) / radius, p, variable: (0.41 * yPlus) / reynolds };
  };
  const input: CaseInput = { flow: { model: 'spalart-allmaras', mach, reynolds }, space: { dissipation: 'matrix' } };
  const bench = new Bench(device, grid, input, layer);
  const { residual, surface } = await bench.evaluate();

  const loads = wallLoads(bench.reference);
  expect(largest(surface.map(({ yPlus }) => Math.log(yPlus)))).toBeLessThan(0.5);
  const frictionError = largest(loads.map(({ cf }, face) => Math.abs(surface[face].cf) / cf - 1));

  // A cell's error in each balance, beside what the wall itself puts into it.
  const { mesh } = bench.reference;
  const heights = mesh.cells.map((cell) => mesh.volume(cell) / (Math.PI / ni));
  const expected = referenceResidual(bench.reference);
  const shear = frictionSpeed ** 2;
  const errors = [frictionSpeed, shear, shear, frictionSpeed / mach ** 2, shear * wallUnit].map((scale, part) => {
    const [found, wanted] = [residual, expected].map((vector) => component(vector, ni * nj, part));
    // The last rows feel a far field that does not belong on this thin ring.
    return largest(difference(found, wanted).map((miss, k) => (k < ni * (nj - 2) ? miss * heights[k] : 0))) / scale;
  });
  expect(frictionError).toBeLessThan(1e-5);
  expect(largest(errors)).toBeLessThan(1e-3);
});
