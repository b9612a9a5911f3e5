// The boundaries of boxes and ducts, and the coarse levels of multigrid, against the reference.

import { describe, expect, test } from 'vitest';
import type { Boundary } from '../../src/grid/block.ts';
import { longTest } from '../long.ts';
import { coefficients } from '../reference/loads.ts';
import { referenceResidual } from '../reference/residual.ts';
import { device } from '../time/flows.ts';
import { Bench, mismatch, noisy, thinned } from './bench.ts';
import { hGrid, oGrid } from './grids.ts';

const matrix = { dissipation: 'matrix' } as const;
const kicked = { turn: [1, 0], velocity: [0, 0], spin: 0, wallSpeed: 0.3, time: 0.7 };

/** A bent channel with a body's wall in its floor. Its walls slide, and are hot, cold or adiabatic. */
function duct(left: Partial<Boundary>) {
  const grid = hGrid(1);
  const { ni, nj } = grid;
  const boundaries = [
    { edge: 'imin', from: 0, to: nj, ...left },
    { edge: 'imax', from: 0, to: 6, kind: 'outflow', pressure: 0.98 },
    { edge: 'imax', from: 6, to: nj, kind: 'wall', isSide: true, speed: 0.4, temperature: 1 },
    { edge: 'jmin', from: 0, to: 4, kind: 'wall', isSide: true, speed: -0.6, temperature: 0.5 },
    { edge: 'jmin', from: 4, to: ni, kind: 'wall' },
    { edge: 'jmax', from: 0, to: 5, kind: 'wall', isSide: true, speed: 2.4, temperature: 1.5 },
    { edge: 'jmax', from: 5, to: 9, kind: 'slip', isSide: true },
    { edge: 'jmax', from: 9, to: ni, kind: 'farfield' },
  ];
  return { ...grid, boundaries };
}

/** The gap between two walls that turn opposite ways. */
function annulus() {
  const grid = oGrid(2);
  // As in a grid that was read from a file, the seam is closed exactly.
  for (const values of [grid.x, grid.y]) {
    for (let first = 0; first < values.length; first += grid.ni + 1) values[first + grid.ni] = values[first];
  }
  const walls = { jmin: { speed: 0.5 }, jmax: { kind: 'wall', isSide: true, speed: -0.8, temperature: 1.2 } };
  return { ...grid, boundaries: grid.boundaries.map((boundary) => ({ ...boundary, ...walls[boundary.edge] })) };
}

const fed = duct({ kind: 'inflow', speed: '(0.5 + y - 0.4*y^3 + 0.2*x) * cos(t)' });

async function compare(grid, input, field, surroundings, lines = 'serial') {
  const bench = new Bench(device, grid, { ...input, grid: { boundaries: grid.boundaries } }, field, surroundings);
  const { residual, forces } = await bench.evaluate(lines);
  const [cells, expected] = [grid.ni * grid.nj, referenceResidual(bench.reference)];
  for (let part = 0; part < (expected.length > 4 * cells ? 5 : 4); part++) {
    expect(mismatch(residual, expected, cells, part), `equation ${part}`).toBeLessThan(2e-5);
  }
  const total = coefficients(bench.reference, ['pressure', 'friction']);
  for (const key of ['cl', 'cd', 'cm']) expect(forces[key], key).toBeCloseTo(total[key], 4);
}

describe('the residual matches the reference', () => {
  test('in a slow duct with a changing inflow', () => {
    return compare(fed, { flow: { mach: 0.1, reynolds: 10 } }, noisy(1, 1, 0.25), { pose: kicked });
  });

  longTest.each([
    ['in a turbulent duct', fed, { flow: { model: 'spalart-allmaras', reynolds: 100 }, space: matrix }, noisy(2, 100)],
    ['in an inviscid duct with steep pressures', fed, { flow: { model: 'euler', mach: 0.5 } }, thinned(3, noisy(3))],
    [
      'behind a supersonic inflow',
      duct({ kind: 'inflow', speed: 1.2 }),
      { flow: { model: 'euler', mach: 1.5 } },
      noisy(4),
    ],
    ['at an outflow with no inflow', duct({ kind: 'farfield' }), { flow: { reynolds: 10 } }, noisy(5)],
    ['in a fluid at rest', duct({ kind: 'farfield' }), { flow: { reynolds: 10, still: true } }, noisy(6)],
    [
      'in a creeping flow between rings',
      annulus(),
      { bodies: [], flow: { mach: 0.02, reynolds: 2 } },
      noisy(7, 1, 0.01),
    ],
  ])('%s', (_, grid, input, field) => compare(grid, input, field, { pose: kicked }, 'parallel'));
});

describe('the residual of a coarse level matches the reference', () => {
  test('in a slow viscous stream, with a short time step', () => {
    return compare(hGrid(1), { flow: { mach: 0.05, reynolds: 10 }, space: matrix }, noisy(1, 1, 0.06), {
      coarseRate: 50,
    });
  });

  longTest.each([
    ['under an explicit smoother', oGrid(2), { flow: { mach: 0.1, reynolds: 10 }, solver: { smoother: 'rk5' } }],
    ['in supersonic Euler flow', oGrid(3), { flow: { model: 'euler', mach: 1.2 } }],
    ['in a duct', fed, { flow: { reynolds: 10 } }],
  ])('%s', (_, grid, input) => compare(grid, input, noisy(2), { coarseRate: 0 }));
});
