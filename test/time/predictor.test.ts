import { expect, test } from 'vitest';
import { predictorWeights } from '../../src/time/families/predictor.ts';
import { stageTimes } from '../../src/time/families/tableau.ts';
import { esdirk4 } from '../../src/time/schemes/esdirk4.ts';

const weights = predictorWeights(esdirk4, 1);

const guess = (stage: number, start: number, earlier: number[]) =>
  weights[stage - 1].reduce((sum, weight, age) => sum + weight * (earlier.at(-1 - age)! - start), start);

test('guesses follow a smooth signal several times better than the stage before does', () => {
  const times = stageTimes(esdirk4);
  const signal = (time: number) => Math.sin(0.5 * time + 1);
  const earlier = times.slice(0, -1).map((time) => signal(time - 1));
  let [guessed, plain] = [0, 0];
  times.slice(1).forEach((time, at) => {
    guessed += Math.abs(guess(at + 1, signal(0), earlier) - signal(time));
    plain += Math.abs(signal(times[at]) - signal(time));
    earlier.push(signal(time));
  });
  expect(guessed).toBeLessThan(0.2 * plain);
});

test.each([0.1, 0.5, 0.9])('a decaying mode still decays when each stage keeps %f of its guess’s error', (kept) => {
  for (const decay of [0.3, 1, 5, 1000]) {
    let [past, slope] = [[0.3, -1, 0.7, 0.2, -0.5, 1], 0.4];
    for (let step = 0; step < 2000; step++) {
      const [start, slopes, values] = [past[5], [slope], past.slice(0, -1)];
      esdirk4.a.slice(1).forEach((row, at) => {
        const anchor = slopes.reduce((sum, earlier, stage) => sum + row[stage] * earlier, start);
        const value = ((1 - kept) * anchor) / (1 + decay / 4) + kept * guess(at + 1, start, values);
        values.push(value);
        slopes.push(4 * (value - anchor));
      });
      [past, slope] = [[start, ...values.slice(5)], slopes[5]];
    }
    expect(Math.abs(past[5]), `decay ${decay}`).toBeLessThan(1e-3);
  }
});
