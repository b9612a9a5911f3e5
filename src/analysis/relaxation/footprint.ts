// Fourier analysis of the Euler residual under the block-Jacobi preconditioner, on a uniform grid.

import { eigenvalues, type Complex } from './complex.ts';
import { gamma } from '../../base/gas.ts';

export interface CellFlow {
  mach: number;
  /** In degrees from the cell's long side. */
  angle: number;
  /** The long side over the short one. */
  aspect: number;
}

export interface Discretisation {
  dissipation: 'scalar' | 'matrix';
  level: 'fine' | 'coarse';
}

/** As in shaders/flow/dissipation.wgsl, with the default k4. */
const levels = {
  fine: { floors: [0.25, 0.025], second: 0, fourth: 1 / 64 },
  coarse: { floors: [0.3, 0.1], second: 0.25, fourth: 0 },
};

/** What the artificial dissipation multiplies a wave of unit speed by. */
export function dissipationSymbol(level: Discretisation['level'], phase: number): number {
  const { second, fourth } = levels[level];
  const difference = 2 - 2 * Math.cos(phase);
  return difference * (second + fourth * difference);
}

/** A matrix on (p / rho c, u, v), row by row, and then a factor on the entropy, which does not act back on them. */
type Block = number[];

/** The flux Jacobian through faces of unit normal `(nx, ny)`, and the wave speeds that scale their dissipation. */
function blocksThrough(speed: number, nx: number, ny: number, { dissipation, level }: Discretisation): [Block, Block] {
  const radius = Math.abs(speed) + 1;
  const [sonic, slow] = dissipation === 'scalar' ? [1, 1] : levels[level].floors;
  const [ahead, behind] = [1, -1].map((sound) => Math.max(Math.abs(speed + sound), sonic * radius));
  const [even, odd, carried] = [(ahead + behind) / 2, (ahead - behind) / 2, Math.max(Math.abs(speed), slow * radius)];
  // Dissipating total enthalpy in place of energy adds to the damping of pressure.
  const pressure = even + (gamma - 1) * carried;
  return [
    [speed, nx, ny, nx, speed, 0, ny, 0, speed, speed],
    [pressure, odd * nx, odd * ny, odd * nx, nx ? even : carried, 0, odd * ny, 0, ny ? even : carried, carried],
  ];
}

function inverse(m: Block): Block {
  const at = (row: number, column: number) => m[3 * (row % 3) + (column % 3)];
  const cofactor = (r: number, c: number) => at(r + 1, c + 1) * at(r + 2, c + 2) - at(r + 1, c + 2) * at(r + 2, c + 1);
  const determinant = m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2);
  return [...m.slice(0, 9).map((_, k) => cofactor(k % 3, Math.floor(k / 3)) / determinant), 1 / m[9]];
}

/** The four eigenvalues of the preconditioned residual, for one mode. Phases are along the long side, then the short. */
export function modeEigenvalues(flow: CellFlow, discretisation: Discretisation, phases: [number, number]): Complex[] {
  const { mach, aspect } = flow;
  const angle = (flow.angle * Math.PI) / 180;
  const along = blocksThrough(mach * Math.cos(angle), 1, 0, discretisation);
  const across = blocksThrough(mach * Math.sin(angle), 0, 1, discretisation);
  const summed = (part: number, weight: (phase: number) => number) =>
    along[part].map((entry, k) => weight(phases[0]) * entry + aspect * weight(phases[1]) * across[part][k]);

  const preconditioner = inverse(summed(1, () => 1));
  const parts = [summed(1, (phase) => dissipationSymbol(discretisation.level, phase)), summed(0, Math.sin)];
  const entry = (row: number, column: number): Complex => {
    const [real, imaginary] = parts.map((part) =>
      [0, 1, 2].reduce((sum, k) => sum + preconditioner[3 * row + k] * part[3 * k + column], 0),
    );
    return [real, imaginary];
  };
  const matrix = [0, 1, 2].map((row) => [0, 1, 2].map((column) => entry(row, column)));
  return [...eigenvalues(matrix), [preconditioner[9] * parts[0][9], preconditioner[9] * parts[1][9]]];
}

/**
 * The eigenvalues of the modes that are too short for a grid of twice the spacing, sampled `samples` times in half a
 * turn of phase. Their conjugates are left out.
 */
export function highFrequencyFootprint(flow: CellFlow, discretisation: Discretisation, samples = 6): Complex[] {
  const phases = Array.from({ length: 2 * samples }, (_, k) => (Math.PI * (k + 0.5)) / samples - Math.PI);
  return phases
    .flatMap((along) => phases.slice(samples).map((across): [number, number] => [along, across]))
    .filter((mode) => mode.some((phase) => Math.abs(phase) > Math.PI / 2))
    .flatMap((mode) => modeEigenvalues(flow, discretisation, mode));
}
