import { expect, test } from 'vitest';
import { checkCase } from '../../src/case/input/check.ts';
import { withScheme } from '../../src/case/input/edit.ts';

const inTime = {
  time: { scheme: 'esdirk3', tolerance: 1e-3, duration: 5 },
  solver: { method: 'newton-krylov', smoother: 'rk5' },
  output: { averageFrom: 2 },
};
const steady = { time: { scheme: 'steady', maxDuration: 3000 }, solver: { tolerance: 1e-7 } };

test.each([
  [inTime, 'bdf2', { ...inTime, time: { scheme: 'bdf2', duration: 5 } }],
  [inTime, 'steady', { time: { scheme: 'steady' }, solver: { smoother: 'rk5' } }],
  [inTime, 'auto', { ...inTime, time: { scheme: 'auto', duration: 5 }, solver: { smoother: 'rk5' } }],
  [steady, 'auto', { ...steady, time: { scheme: 'auto' } }],
  [steady, 'bdf2', { time: { scheme: 'bdf2' } }],
  [steady, undefined, {}],
])('%j under the scheme %s keeps only the keys that still mean the same', (input, scheme, expected) => {
  const changed = withScheme(input, scheme);
  expect(changed).toEqual(expected);
  expect(() => checkCase(changed)).not.toThrow();
});
