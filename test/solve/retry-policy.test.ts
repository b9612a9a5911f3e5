import fc from 'fast-check';
import { expect, test } from 'vitest';
import { progressOf } from '../../src/solve/iteration-count.ts';
import { RetryPolicy } from '../../src/solve/retry-policy.ts';

const converged = { cycles: 10, error: 1e-4, unconverged: 0, canIterate: false, growingError: 0 };
const slow = { ...converged, unconverged: 1, canIterate: true };
const blowingUp = { ...slow, error: 1, growingError: 1 };

test('a slow stage is iterated on, and one that never converges is accepted only at a fixed step', () => {
  for (const [stepping, last] of [
    ['divisible', 'accept'],
    ['controlled', 'shorten'],
  ] as const) {
    const policy = new RetryPolicy(stepping);
    expect(policy.remedyFor(converged, true, 1, 0)).toBe('accept');
    expect(policy.remedyFor({ ...slow, growingError: 1e-4 }, true, 1, 0)).toBe('iterate');
    expect(policy.remedyFor({ ...slow, canIterate: false }, true, 1, 0)).toBe(last);
    expect(policy.remedyFor(slow, true, 100, 0)).toBe(last);
    expect(policy.isCautious).toBe(false);
  }
});

test('a blow-up is retried before the step is shortened, and good steps undo the caution', () => {
  const policy = new RetryPolicy('divisible');
  const remedies = [1, 2, 3, 4].map((attempts) => policy.remedyFor(blowingUp, true, attempts, 0));
  expect(remedies).toEqual(['retry', 'retry', 'retry', 'shorten']);
  expect(policy.cflScale).toBeLessThan(0.1);
  expect(policy.mayExtrapolate).toBe(false);
  for (let step = 0; step < 12; step++) policy.accepted(converged);
  expect([policy.cflScale, policy.isCautious, policy.mayExtrapolate]).toEqual([1, false, true]);
});

test('error control, and a scheme that does not iterate, shorten the step at once', () => {
  expect(new RetryPolicy('controlled').remedyFor(blowingUp, true, 1, 0)).toBe('shorten');
  expect(new RetryPolicy('divisible').remedyFor({ ...converged, cycles: 0 }, false, 1, 0)).toBe('shorten');
  expect(new RetryPolicy('fixed').mayShorten(0)).toBe(false);
});

test('the planned count meets the tolerance of an error that falls at a steady rate', () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(0.3, 0.8), between(-6, -3), fc.integer({ min: 2, max: 60 }), (rate, exponent, first) => {
      const [errorAfter, tolerance] = [(count: number) => 0.03 * rate ** count, 10 ** exponent];
      let count = first;
      for (let step = 0; step < 6; step++) {
        const errors = Array.from({ length: count }, (_, done) => errorAfter(done + 1)).slice(-8);
        count = progressOf(errors, count, tolerance).wanted;
      }
      expect(errorAfter(count)).toBeLessThan(tolerance);
      expect(errorAfter(count - 2)).toBeGreaterThan(0.3 * tolerance);
    }),
    { seed: 1 },
  );
});
