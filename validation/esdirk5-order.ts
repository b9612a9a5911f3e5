// Why ESDIRK5 fits less than fifth order on the Re 1200 cylinder. docs/time-integration.md tells it in words.

import { logSlope } from '../src/analysis/order-fit.ts';
import type { Baseline, Trial } from '../src/study/baseline.ts';
import { freeOscillation } from '../src/time/families/predictor.ts';
import type { Tableau } from '../src/time/families/tableau.ts';
import { esdirk5 } from '../src/time/schemes/esdirk5.ts';
import { FlatResidual } from '../test/reference/flat-residual.ts';
import { conservedState, March } from '../test/reference/march.ts';
import { between, within, type Check } from './check.ts';

/** A part of the flow's history: its frequency in radians per L/U, and its root mean square over the cells. */
interface Wave {
  frequency: number;
  size: number;
}

/** Over the span. They resolve 40 harmonics of the shedding. */
const recordedSteps = 100;

/**
 * The evidence that the fitted order is the scheme's own on this flow. `trials` are the runs that it was fitted to.
 * 1. Rounding and iteration do not make the errors: a converged march in f64 repeats each run's lift.
 * 2. The steps are too long for the harmonic that carries the error: it turns by more than a radian in each.
 * 3. That accounts for the order: the scheme's exact error on each of the flow's waves gives it, within the usual 0.4.
 */
export function esdirk5Evidence(baseline: Baseline, trials: Trial[], order: number): Check[] {
  const { start, span, period } = baseline;
  const residual = new FlatResidual(start.blocks[0], start.case);
  const march = (steps: number) =>
    new March(residual).run(esdirk5, conservedState(residual, start.arrays.state), span, steps);
  const gaps = trials.map(({ steps, samples, errors }) => {
    const { lifts } = march(steps);
    return Math.max(...samples.map(({ cl }, at) => Math.abs(cl - lifts[at]))) / errors.cl;
  });

  const waves = spectrumOf(march(recordedSteps).states.slice(1), span);
  const steps = trials.map(({ step }) => step);
  const predicted = logSlope(steps.map((step) => [step, Math.hypot(...linearErrors(esdirk5, waves, step))]));
  const shortest = Math.min(...steps);
  const errors = linearErrors(esdirk5, waves, shortest);
  const { frequency } = waves[errors.indexOf(Math.max(...errors))];
  const harmonic = Math.round((frequency * period) / (2 * Math.PI));
  return [
    between('Gap to a converged f64 march, over the error', Math.max(...gaps), -Infinity, 0.2),
    between(`Radians of harmonic ${harmonic} in the shortest step`, frequency * shortest, 1, Infinity),
    within('Order against that of the flow’s spectrum', order, predicted, 0.4),
  ];
}

/** Of the momentum. The window sin^8 keeps the shedding's own large wave from leaking into its small harmonics. */
function spectrumOf(states: Float64Array[], span: number): Wave[] {
  const count = states.length;
  const window = states.map((_, at) => Math.sin((Math.PI * at) / count) ** 8);
  return Array.from({ length: count / 2 }, (_, turns) => {
    const [cosines, sines] = [Math.cos, Math.sin].map((part) =>
      window.map((weight, at) => (weight * part((2 * Math.PI * turns * at) / count)) / count),
    );
    const cells = states[0].length / 4;
    let sum = 0;
    for (let cell = 0; cell < cells; cell++) {
      for (const entry of [4 * cell + 1, 4 * cell + 2]) {
        for (const factors of [cosines, sines])
          sum += states.reduce((total, state, at) => total + factors[at] * state[entry], 0) ** 2;
      }
    }
    return { frequency: (2 * Math.PI * turns) / span, size: Math.sqrt(sum / cells) };
  });
}

/** Each wave's error in unit time, if it obeyed y' = i frequency y: size |R(i frequency step) - exp(i frequency step)| / step. */
function linearErrors(tableau: Tableau, waves: Wave[], step: number): number[] {
  return waves.map(({ frequency, size }) => {
    const turn = frequency * step;
    const [re, im] = freeOscillation(tableau, turn).at(-1)!;
    return (size * Math.hypot(re - Math.cos(turn), im - Math.sin(turn))) / step;
  });
}
