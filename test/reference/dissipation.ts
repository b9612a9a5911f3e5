// Artificial dissipation through one face. Total enthalpy stands in for energy.

import type { Case } from '../../src/case/schema.ts';
import { convection, meanOf, type Face } from './fluxes.ts';
import { combine, dot, gamma, soundSpeed, staticEnthalpy, totalEnthalpy, velocity, type Primitive } from './gas.ts';

type Setup = Pick<Case, 'flow' | 'space'>;

/** The speeds that sound is held to under preconditioning, for a body that moves no faster than the stream. */
export function cutoffs({ space }: Setup): { velocity: number; pressure: number } {
  return space.lowMach ? { velocity: 1.5, pressure: 5 } : { velocity: Infinity, pressure: Infinity };
}

const carried = (gas: Primitive) => [1, gas.u, gas.v, totalEnthalpy(gas)].map((part) => gas.rho * part);
const clamped = (value: number) => Math.min(Math.max(value, 0), 1);

/** Through the middle face of four cells. */
export function dissipation(face: Face, cells: Primitive[], setup: Setup): number[] {
  const [, left, right] = cells;
  const usual = scaledByWaves(face, left, right, switchedJump(cells, setup), setup);
  const share = setup.space.strongShocks ? vacuumShare(left, right, setup) : 0;
  const central = convection(face, left, right, false);
  return combine([1 - share, usual], [share, central], [-share, rusanovFlux(face, left, right)]);
}

/** The blend of Jameson, Schmidt and Turkel. For strong shocks it takes the sensor of Swanson and Turkel. */
function switchedJump(cells: Primitive[], { space }: Setup): number[] {
  const weight = space.strongShocks ? 0.25 : 1;
  const sensors = (space.strongShocks ? (['p', 'rho'] as const) : (['p'] as const)).flatMap((key) =>
    [0, 1].map((first) => {
      const [before, here, after] = cells.slice(first).map((gas) => gas[key]);
      const variation = Math.abs(after - here) + Math.abs(here - before);
      return Math.abs(before - 2 * here + after) / ((1 - weight) * variation + weight * (before + 2 * here + after));
    }),
  );
  const second = space.k2 * Math.max(...sensors);
  const fourth = Math.max(space.k4 - second, 0);
  const [a, b, c, d] = cells.map(carried);
  return combine([fourth, a], [-second - 3 * fourth, b], [second + 3 * fourth, c], [-fourth, d]);
}

function scaledByWaves({ area, sweep }: Face, left: Primitive, right: Primitive, jump: number[], setup: Setup) {
  const mean = (of: (gas: Primitive) => number) => meanOf(left, right, of);
  const [u, v, sound] = [mean(({ u }) => u), mean(({ v }) => v), Math.sqrt((gamma - 1) * mean(staticEnthalpy))];
  const size = Math.hypot(...area);
  const [nx, ny] = [area[0] / size, area[1] / size];
  const [normal, tangential, kinetic] = [u * nx + v * ny, v * nx - u * ny, (u * u + v * v) / 2];
  const speed = normal - sweep / size;
  const [forVelocity, forPressure] = Object.values(cutoffs(setup)).map((cutoff) => Math.min(cutoff, sound));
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
  const slow = Math.max(Math.abs(speed), 0.025 * (Math.abs(speed) + forPressure));
  const speedOf = (c: number) => Math.max(Math.abs(speed + c), 0.25 * (Math.abs(speed) + sound));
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
  const place = clamped((least - 0.05) / 0.25);
  const jump = flow.model === 'euler' ? 1 : clamped((10 * Math.abs(right.p - left.p)) / (left.p + right.p));
  return jump * (1 - place * place * (3 - 2 * place));
}

function rusanovFlux(face: Face, left: Primitive, right: Primitive): number[] {
  const radius = (gas: Primitive) =>
    Math.abs(dot(velocity(gas), face.area) - face.sweep) + soundSpeed(gas) * Math.hypot(...face.area);
  const half = Math.max(radius(left), radius(right)) / 2;
  const [before, after] = [left, right].map((gas) => convection(face, gas, gas, false));
  return combine([0.5, before], [0.5, after], [half, carried(left)], [-half, carried(right)]);
}
