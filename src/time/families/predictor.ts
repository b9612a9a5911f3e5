import { over, type Complex } from '../../analysis/relaxation/complex.ts';
import { solveLinear } from '../../base/linear-system.ts';
import { stageTimes, type Tableau } from './tableau.ts';

/** How many of the latest stage values a guess is made from, besides the step's starting state. */
export const predictorDepth = 6;

/**
 * The oscillations that guesses are fitted to: the `turn` of each, in radians a step, and its weight. Fitting to slow
 * ones alone would guess better, but amplify whatever the iteration is slow to correct.
 */
const frequencies = [0.05, 0.1, 0.2, 0.4, 0.8, 1.2, 1.8, 2.6, 4].map((turn) => ({
  turn,
  weight: 1 / (turn * (1 + (turn / 3) ** 2)),
}));

/** The iteration error that the fit assumes, relative to the oscillations. It keeps the weights small and stable. */
const noise = 0.15;

/**
 * First guesses for the implicit stages of a step, from the latest stage values, those of the step before included.
 * Stage values are only second-order accurate, so a polynomial through them guesses poorly. These weights are instead
 * our own least-squares fit to what the scheme itself makes of an oscillation, free or stiffly forced.
 *
 * `ratio` is the step before over this one, or 0 if there was none. For each implicit stage, gives the weights of
 * (value - starting state), latest first.
 */
export function predictorWeights(tableau: Tableau, ratio: number): number[][] {
  const histories = frequencies.flatMap(({ turn, weight }) =>
    [freeOscillation, forcedOscillation].map((respond) => {
      const before = respond(tableau, turn * ratio);
      const start = before[before.length - 1];
      const earlier = ratio > 0 ? before.slice(0, -1).map((value) => over(value, start)) : [];
      const values = [...earlier, ...respond(tableau, turn).slice(1)];
      return values.map(([re, im]): Complex => [weight * (re - 1), weight * im]);
    }),
  );
  const inner = (a: number, b: number) =>
    histories.reduce((sum, values) => sum + values[a][0] * values[b][0] + values[a][1] * values[b][1], 0);

  const implicitStages = tableau.a.length - 1;
  return Array.from({ length: implicitStages }, (_, stage) => {
    const wanted = histories[0].length - implicitStages + stage;
    const known = Array.from({ length: Math.min(wanted, predictorDepth) }, (_, age) => wanted - 1 - age);
    const normal = known.map((a) => known.map((b) => inner(a, b) + noise ** 2 * (a === b ? 2 : 1)));
    return solveLinear(
      normal,
      known.map((a) => inner(a, wanted)),
    );
  });
}

/** The stage values of one step of y' = i turn y, from 1. */
export function freeOscillation({ a }: Tableau, turn: number): Complex[] {
  const values: Complex[] = [];
  a.forEach((row, stage) => {
    const sum = (part: number) => values.reduce((total, value, index) => total + row[index] * value[part], 0);
    values.push(over([1 - turn * sum(1), turn * sum(0)], [1, -turn * row[stage]]));
  });
  return values;
}

/** The stage values of a stiff component, which follows its forcing exp(i turn t) exactly. */
function forcedOscillation(tableau: Tableau, turn: number): Complex[] {
  return stageTimes(tableau).map((time) => [Math.cos(turn * time), Math.sin(turn * time)]);
}
