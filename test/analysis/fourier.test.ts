import { describe, expect, test } from 'vitest';
import { eigenvalues, modulus, type Complex } from '../../src/analysis/relaxation/complex.ts';
import { contour } from '../../src/analysis/relaxation/contour.ts';
import { highFrequencyFootprint, modeEigenvalues } from '../../src/analysis/relaxation/footprint.ts';
import { amplification, fiveStages, smoothedAmplification } from '../../src/analysis/relaxation/multistage.ts';
import { minimise } from '../../src/analysis/relaxation/nelder-mead.ts';
import { costOf, reach, stepMargin } from '../../src/analysis/relaxation/scheme-design.ts';
import { designEntry, tabulatedFlows } from '../../src/analysis/relaxation/table-design.ts';
import { twoGridFactor } from '../../src/analysis/relaxation/two-grid.ts';
import { tables } from '../../src/solve/smoothers/auto-rk/scheme-table.ts';

const phases = Array.from({ length: 64 }, (_, k) => (Math.PI * (k + 1)) / 64);

test('the eigenvalues of a companion matrix are the roots of its polynomial', () => {
  // (z - 1)(z^2 + 1/4)
  const real = (row: number[]) => row.map((value): Complex => [value, 0]);
  const matrix = [real([0, 0, 0.25]), real([1, 0, -0.25]), real([0, 1, 1])];
  const found = eigenvalues(matrix).sort((a, b) => a[1] - b[1]);
  [0, -0.5, 1, 0, 0, 0.5].forEach((part, k) => expect(found.flat()[k]).toBeCloseTo(part, 10));
});

test('the simplex search finds the bottom of a curved valley', () => {
  const found = minimise(([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2, [-1.2, 1], {
    size: 0.1,
    restarts: 1,
    moves: 200,
  });
  found.forEach((value) => expect(value).toBeCloseTo(1, 5));
});

test('the contour of a cone is a whole circle', () => {
  const segments = contour(Math.hypot, 0.7, [
    [-1, -1],
    [1, 1],
  ]);
  const length = segments.reduce((sum, [a, b]) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0);
  expect(length).toBeCloseTo(2 * Math.PI * 0.7, 2);
});

test('four plain stages give the Taylor polynomial, and the five are stable for waves up to 4', () => {
  const [real, imaginary] = amplification({ shares: [1 / 4, 1 / 3, 1 / 2, 1], blends: [1, 1, 1, 1] }, 1, 1);
  expect(real).toBeCloseTo(1 / 6, 12);
  expect(imaginary).toBeCloseTo(-1 / 3, 12);
  expect(modulus(amplification(fiveStages, 0, 3.99))).toBeLessThan(1);
  expect(modulus(amplification(fiveStages, 0, 4.01))).toBeGreaterThan(1);
});

test('as Bijl et al. find, smoothing of 1.5 keeps CFL 7 stable at any time step', () => {
  const worst = (smoothing: number, stepRatio: number) =>
    Math.max(...phases.map((phase) => smoothedAmplification(phase, { cfl: 7, smoothing, stepRatio })));
  for (const stepRatio of [0, 0.1, 1, 100]) expect(worst(1.5, stepRatio)).toBeLessThan(1);
  expect(worst(0, 0)).toBeGreaterThan(1);
});

test('a stable scheme can still make multigrid diverge', () => {
  // The same figure comes from the eigenvalues of the whole cycle's matrix on a periodic line of 56 cells.
  expect(twoGridFactor(fiveStages, 2.5, 'fine')).toBeCloseTo(1.3, 2);
  expect(twoGridFactor(fiveStages, 3.5, 'fine')).toBeLessThan(1);
});

test('with scalar dissipation, entropy moves at the speed of the flow over the sum of the spectral radii', () => {
  const flow = { mach: 0.5, angle: 0, aspect: 3 };
  const entropy = modeEigenvalues(flow, { dissipation: 'scalar', level: 'fine' }, [Math.PI / 2, Math.PI])[3];
  expect(entropy[0]).toBeCloseTo((1.5 * 4 + 3 * 16) / 64 / 4.5, 12);
  expect(entropy[1]).toBeCloseTo(0.5 / 4.5, 12);
});

test('block Jacobi gives every wave across a thin cell the same speed', () => {
  const flow = { mach: 0.5, angle: 90, aspect: 1e8 };
  const found = modeEigenvalues(flow, { dissipation: 'matrix', level: 'fine' }, [1, Math.PI / 2]);
  // The extra damping of pressure slows sound a little.
  found.forEach(([, speed]) => expect(Math.abs(speed)).toBeGreaterThan(0.8));
});

describe.each(['scalar', 'matrix'] as const)('the table for %s dissipation', (dissipation) => {
  const { global } = tables[dissipation];

  test.each(['fine', 'coarse'] as const)('is stable with a margin, and beats one scheme, on the %s level', (level) => {
    expect(tables[dissipation][level].length).toBe(tabulatedFlows.length);
    tables[dissipation][level].forEach((scheme, entry) => {
      const flow = tabulatedFlows[entry];
      const targets = [{ level, footprint: highFrequencyFootprint(flow, { dissipation, level }) }];
      expect(costOf(scheme, targets)).toBeLessThan(costOf(global, targets));
      expect(twoGridFactor(scheme, scheme.step, level)).toBeLessThan(0.7);

      // The flow may have moved on since the scheme was chosen, to one that is in no table.
      const other = { mach: 0.03 + 0.04 * entry, angle: (37 * entry) % 90, aspect: 1.3 ** ((11 * entry) % 48) };
      const footprint = highFrequencyFootprint(other, { dissipation, level }, 5);
      expect(footprint.every(([damping, speed]) => damping < reach && Math.abs(speed) < 1.001)).toBe(true);
      const step = stepMargin * scheme.step;
      const gains = footprint.map(([damping, speed]) => modulus(amplification(scheme, step * damping, step * speed)));
      expect(Math.max(...gains)).toBeLessThan(1.005);
    });
  });

  test('is what the optimiser gives', () => {
    const entry = designEntry(tabulatedFlows[17], { dissipation, level: 'fine' }, global);
    expect(entry).toEqual(tables[dissipation].fine[17]);
  });
});
