import { Esdirk } from './esdirk.ts';
import type { StepContext } from '../integrator.ts';
import { Multistep } from './multistep.ts';
import type { Tableau } from './tableau.ts';

/**
 * A backward differentiation formula (Curtiss and Hirschfelder 1952) with coefficients for the actual steps.
 * Where it lacks the past that it needs, it takes a step of the ESDIRK scheme `starter`, so it loses no order at a start or a restart.
 */
export class Bdf extends Multistep {
  private readonly starter?: Esdirk;

  constructor(
    context: StepContext,
    private readonly order: number,
    starter?: Tableau,
  ) {
    // One state more than the order is kept. It serves the first guess, or replaces one that a short step has left too
    // close.
    super(context, order + 1);
    this.starter = starter && new Esdirk(context, starter);
  }

  protected fillNext(time: number, step: number): void {
    const { operator, stages, policy } = this.context;
    const { past, starter, order } = this;
    const levels = past.levelsFor(step);
    if (starter && levels.length < order) {
      operator.gpu.copy(starter.state, past.present);
      operator.gpu.copy(past.next, starter.attempt(time, step).state);
    } else {
      // The first guess is at most linear, and only under a tolerance, because extrapolation amplifies iteration error.
      const extrapolates = policy.mayExtrapolate && operator.physics.setup.solver.iterations === undefined;
      const guess = () => past.extrapolate(levels.slice(0, extrapolates ? 2 : 1), step);
      stages.solve(0, past.equation(levels.slice(0, order), time, step), guess);
    }
  }
}
