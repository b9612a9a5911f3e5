// Artificial dissipation through one face. Total enthalpy stands in for energy.

import type { Case } from '../../src/case/schema.ts';
import { cutoffs, type Cutoffs } from './cutoffs.ts';
import { convection, meanOf, type Face } from './fluxes.ts';
import {
  clamped,
  combine,
  dot,
  gamma,
  ramp,
  soundSpeed,
  staticEnthalpy,
  totalEnthalpy,
  velocity,
  type Primitive,
} from './gas.ts';

type Setup = Pick<Case, 'flow' | 'space'> & Partial<Case>;

/** What may differ from face to face, or from level to level. */
export interface Tuning {
  cutoffs: Cutoffs;
  /** The least coefficient of the second difference. */
  leastSecond: number;
  /** A coarse level of multigrid has only a second difference, of 1/4. */
  isCoarse: boolean;
}

const carried = (gas: Primitive) => [1, gas.u, gas.v, totalEnthalpy(gas)].map((part) => gas.rho * part);

/** Through the middle face of four cells. */
export function dissipation(
  face: Face,
  cells: Primitive[],
  setup: Setup,
  tuning: Tuning = { cutoffs: cutoffs(setup), leastSecond: 0, isCoarse: false },
): number[] {
  const [, left, right] = cells;
  const jump = tuning.isCoarse
    ? combine([0.25, carried(right)], [-0.25, carried(left)])
    : switchedJump(cells, setup, tuning.leastSecond);
  const usual = scaledByWaves(face, left, right, jump, setup, tuning);
  const share = setup.space.strongShocks ? vacuumShare(left, right, setup) : 0;
  const central = convection(face, left, right, false);
  return combine([1 - share, usual], [share, central], [-share, rusanovFlux(face, left, right)]);
}

/** The blend of Jameson, Schmidt and Turkel. For strong shocks it takes the sensor of Swanson and Turkel. */
function switchedJump(cells: Primitive[], { space }: Setup, leastSecond: number): number[] {
  const weight = space.strongShocks ? 0.25 : 1;
  const sensors = (space.strongShocks ? (['p', 'rho'] as const) : (['p'] as const)).flatMap((key) =>
    [0, 1].map((first) => {
      const [before, here, after] = cells.slice(first).map((gas) => gas[key]);
      const variation = Math.abs(after - here) + Math.abs(here - before);
      return Math.abs(before - 2 * here + after) / ((1 - weight) * variation + weight * (before + 2 * here + after));
    }),
  );
  const second = Math.max(space.k2 * Math.max(...sensors), leastSecond);
  const fourth = Math.max(space.k4 - second, 0);
  const [a, b, c, d] = cells.map(carried);
  return combine([fourth, a], [-second - 3 * fourth, b], [second + 3 * fourth, c], [-fourth, d]);
}

/** The least shares of the spectral radius that sound, and that shear and entropy, are damped with. */
function floorsOf({ flow }: Setup, isCoarse: boolean): [sound: number, carried: number] {
  return isCoarse ? [0.3, 0.1] : [0.25, (flow.transition ?? 'none') === 'none' ? 0.025 : 0.005];
}

function scaledByWaves(
  { area, sweep }: Face,
  left: Primitive,
  right: Primitive,
  jump: number[],
  setup: Setup,
  tuning: Tuning,
) {
  const mean = (of: (gas: Primitive) => number) => meanOf(left, right, of);
  const [u, v, sound] = [mean(({ u }) => u), mean(({ v }) => v), Math.sqrt((gamma - 1) * mean(staticEnthalpy))];
  const size = Math.hypot(...area);
  const [nx, ny] = [area[0] / size, area[1] / size];
  const [normal, tangential, kinetic] = [u * nx + v * ny, v * nx - u * ny, (u * u + v * v) / 2];
  const speed = normal - sweep / size;
  const [forVelocity, forPressure] = [tuning.cutoffs.velocity, tuning.cutoffs.pressure].map((cutoff) =>
    Math.min(cutoff, sound),
  );
  const pressure = ((gamma - 1) / gamma) * dot([kinetic, -u, -v, 1], jump);
  const enthalpy = sound ** 2 / (gamma - 1) + kinetic;
  const compression = combine([pressure / sound ** 2, [1, u, v, enthalpy]]);
  if (setup.space.dissipation === 'scalar') {
    const rest = combine([1, jump], [-1, compression]);
    const [slow, fast] = [forVelocity, sound ** 2 / forPressure].map((wave) => size * (Math.abs(speed) + wave));
    return combine([slow, rest], [fast, compression]);
  }

  // Roe's decomposition into four waves, each scaled by its own speed.
  const [push, shear] = [dot([-normal, nx, ny, 0], jump), dot([-tangential, -ny, nx, 0], jump)];
  const [soundFloor, slowFloor] = floorsOf(setup, tuning.isCoarse);
  const slow = Math.max(Math.abs(speed), slowFloor * (Math.abs(speed) + forPressure));
  const speedOf = (c: number) => Math.max(Math.abs(speed + c), soundFloor * (Math.abs(speed) + sound));
  const acoustic = (c: number): [number, number[]] => [
    (speedOf(c) * (pressure + c * push)) / (2 * c * c),
    [1, u + c * nx, v + c * ny, enthalpy + c * normal],
  ];
  // Preconditioning scales what the two sound waves do alike: up for pressure, and down for velocity.
  const alike = (speedOf(sound) + speedOf(-sound)) / 2;
  const changeFor = (scale: number) => (setup.space.lowMach ? Math.max(scale * alike, slow) - alike : 0);
  const waves = combine(
    acoustic(sound),
    acoustic(-sound),
    [slow * (jump[0] - pressure / sound ** 2), [1, u, v, kinetic]],
    [slow * shear, [0, -ny, nx, tangential]],
    [slow * pressure, [0, 0, 0, 1]],
    [changeFor(sound / forPressure), compression],
    [changeFor(forVelocity / sound) * push, [0, nx, ny, normal]],
  );
  return combine([size, waves]);
}

function vacuumShare(left: Primitive, right: Primitive, { flow }: Setup): number {
  const least = Math.min(...[left, right].flatMap(({ rho, p }) => [rho, gamma * flow.mach ** 2 * p]));
  const jump = flow.model === 'euler' ? 1 : clamped((10 * Math.abs(right.p - left.p)) / (left.p + right.p));
  return jump * (1 - ramp(least, 0.05, 0.3));
}

function rusanovFlux(face: Face, left: Primitive, right: Primitive): number[] {
  const radius = (gas: Primitive) =>
    Math.abs(dot(velocity(gas), face.area) - face.sweep) + soundSpeed(gas) * Math.hypot(...face.area);
  const half = Math.max(radius(left), radius(right)) / 2;
  const [before, after] = [left, right].map((gas) => convection(face, gas, gas, false));
  return combine([0.5, before], [0.5, after], [half, carried(left)], [-half, carried(right)]);
}
