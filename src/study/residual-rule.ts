// The iteration rule of Bijl, Carpenter and Vatsa (2001): cycle each stage until its largest residual is small.
// It records the step again for every cycle, and reads back after each, so only a study uses it.

import type { TimeScheme } from '../case/schemes.ts';
import type { Equation } from '../flow/operator.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { RetryPolicy } from '../solve/retry-policy.ts';
import { Stages } from '../solve/stages.ts';
import { integrators } from '../time/integrators.ts';
import type { Baseline } from './baseline.ts';
import { settingsFor } from './step-refinement.ts';
import { InterruptedError } from './study.ts';

export interface RuledRun {
  liftError: number;
  cycles: number;
  solves: number;
  /** The solves whose residual stopped falling above the tolerance, as it does at the rounding of f32. */
  stalled: number;
}

/** The paper's unit of time, in periods: it says that a step of 2 is a twelfth of one. */
const timeUnit = 1 / 24;
/**
 * A residual has stopped falling when this many cycles do not bring it under this share of its last low. The cycles
 * after that low are not counted as work.
 */
const [patience, newLow] = [3, 0.9];
/** The largest residual may rise in the first cycles, so one that is over this many tolerances is given longer. */
const nearTolerance = 100;
const mostCycles = 300;

/** Hands one stage of a step to `visit`, and leaves the others as they stand. */
class OneStage extends Stages {
  chosen = 0;
  /** How many stages the latest attempt had. */
  count = 0;
  visit: (equation: Equation, guess: () => void) => void = () => {};

  override solve(stage: number, equation: Equation, guess: () => void): void {
    this.count = stage + 1;
    if (stage === this.chosen) this.visit(equation, guess);
  }
}

/** The paper names no extrapolation, so each stage starts from the latest state. */
class PlainGuesses extends RetryPolicy {
  override get mayExtrapolate(): boolean {
    return false;
  }
}

/** Runs the baseline's span in equal steps of an ESDIRK or BDF scheme, under the rule. `tolerance` is in the paper's units. */
export function runUnderRule(
  baseline: Baseline,
  scheme: TimeScheme,
  steps: number,
  tolerance: number,
): Promise<RuledRun> {
  const settings = settingsFor(baseline, { scheme, step: baseline.span / steps });
  return baseline.withSimulation(settings, (simulation) => march(baseline, simulation, scheme, steps, tolerance));
}

async function march(
  baseline: Baseline,
  simulation: Simulation,
  scheme: TimeScheme,
  steps: number,
  tolerance: number,
): Promise<RuledRun> {
  const { parts } = simulation.engine;
  const { operator, norms, loads, poseAt } = parts;
  const { gpu } = operator;
  const { solver } = parts.stages;
  const step = baseline.span / steps;
  const policy = new PlainGuesses('fixed');
  const stages = new OneStage(operator, solver, policy, { maxIterations: mostCycles });
  const [integrator, residual] = await gpu.build(
    () => [integrators[scheme]({ ...parts, stages, policy }), operator.vector('residual')] as const,
  );
  gpu.copy(integrator.state, simulation.engine.march.state);

  /** Records the step again with one more cycle of the chosen stage, and gives that stage's largest residual. */
  const cycle = async (time: number, isFirst: boolean) => {
    let largest = () => NaN;
    stages.visit = (equation, guess) => {
      if (isFirst) guess();
      if (isFirst && stages.chosen === 0) solver.invalidate(1);
      solver.iterate(equation, false);
      operator.residual(equation, residual);
      const measured = norms.measure(residual, equation.state);
      // The bracket of their equation 8 is a_kk times our residual. It is taken in speeds of sound, and their unit of time.
      const scale = (simulation.case.flow.mach * timeUnit * baseline.period) / (equation.rate * step);
      largest = () => scale * measured().max;
    };
    integrator.attempt(time, step);
    await gpu.read();
    return largest();
  };

  const run = { liftError: 0, cycles: 0, solves: 0, stalled: 0 };
  for (let taken = 0; taken < steps; taken++) {
    if (baseline.request.signal?.aborted) throw new InterruptedError();
    const time = simulation.time + taken * step;
    for (stages.chosen = 0; stages.chosen === 0 || stages.chosen < stages.count; stages.chosen++) {
      const { cycles, lowest } = await converge((count) => cycle(time, count === 1), tolerance);
      run.cycles += cycles;
      run.solves++;
      run.stalled += Number(lowest > tolerance);
    }
    integrator.accept(step);
    const forces = loads.forces(integrator.state, poseAt(time + step));
    await gpu.read();
    run.liftError = Math.max(run.liftError, Math.abs(forces().cl - baseline.referenceAt(time + step, 'cl')));
  }
  return run;
}

/** Cycles until the residual meets the tolerance or stops falling. Gives its lowest value, and the cycles to that. */
async function converge(cycle: (count: number) => Promise<number>, tolerance: number) {
  const best = { cycles: 0, lowest: Infinity };
  for (let count = 1; count <= mostCycles && best.lowest > tolerance; count++) {
    const residual = await cycle(count);
    if (!Number.isFinite(residual)) break;
    if (residual < newLow * best.lowest || residual <= tolerance)
      Object.assign(best, { cycles: count, lowest: residual });
    if (count - best.cycles >= patience && best.lowest < nearTolerance * tolerance) break;
  }
  return best;
}
