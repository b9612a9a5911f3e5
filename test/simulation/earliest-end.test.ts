import { expect, test } from 'vitest';
import { afterLastSwitch } from '../../src/simulation/earliest-end.ts';

test.each([
  ['a constant', () => 0.3, 0, 0],
  ['a sine wave', (t) => 1e-3 * Math.sin(t / 9), 0, 0],
  ['a jump at a round time', (t) => Number(t >= 200), 208, 230],
  ['a jump just after it', (t) => Number(t > 200), 208, 230],
  ['a ramp', (t) => Math.min(t / 20, 1), 28, 45],
  ['three gusts', (t) => [60, 180, 300].reduce((sum, at) => sum + Math.exp(-((t - at) ** 2)), 0), 310, 330],
  ['pulses that never end', (t) => Math.max(0, Math.sin((2 * Math.PI * t) / 20)), 0, 120],
  ['a square wave', (t) => Math.tanh(20 * Math.sin(t / 4)), 0, 120],
])('the wait for %s ends between its bounds', (_, velocityAt, least, most) => {
  const time = afterLastSwitch(velocityAt, 600);
  expect(time).toBeGreaterThanOrEqual(least);
  expect(time).toBeLessThanOrEqual(most);
});
