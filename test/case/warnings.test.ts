import { expect, test } from 'vitest';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';

const warningsOf = async (input: CaseInput) =>
  (await prepareProblem({ grid: { around: 32, normal: 32 }, ...input })).warnings;

test.each<[CaseInput, RegExp]>([
  [{ flow: { reynolds: 1e5 } }, /far beyond laminar/],
  [{ flow: { model: 'spalart-allmaras' } }, /too low for a turbulence model/],
  [{ flow: { model: 'euler' } }, /Euler flow past a bluff body/],
  [{ flow: { mach: 0.002 } }, /outside the validated range, 0.005 to 3/],
  [{ flow: { mach: 0.05 }, space: { lowMach: false } }, /Set space.lowMach to true/],
  [{ flow: { mach: 2 }, space: { strongShocks: false } }, /Set space.strongShocks to true/],
  [{ flow: { alpha: 170 }, grid: { around: 32, normal: 32, wake: 5, wakeAngle: -170 } }, /the wake will blur/],
  [{ time: { scheme: 'steady', duration: 5 } }, /no use for time.duration/],
  [{ time: { scheme: 'rk4' }, solver: { iterations: 3 } }, /solver.iterations has no effect/],
])('%o is warned of', async (input, message) => {
  expect(await warningsOf(input)).toContainEqual(expect.stringMatching(message));
});

test.each<CaseInput>([
  {},
  { flow: { mach: 0.005 } },
  { flow: { mach: 3 } },
  { flow: { alpha: 178 }, grid: { around: 32, normal: 32, wake: 5, wakeAngle: -178 } },
  { time: { scheme: 'steady' } },
  { time: { duration: 5 }, solver: { iterations: 3 } },
])('%o is not', async (input) => expect(await warningsOf(input)).toEqual([]));
