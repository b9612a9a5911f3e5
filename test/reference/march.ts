// An ESDIRK march in f64, with every stage converged. What error it has is the scheme's own.

import { solveLinear } from '../../src/base/linear-system.ts';
import { stageTimes, type Tableau } from '../../src/time/families/tableau.ts';
import type { FlatResidual } from './flat-residual.ts';
import { conserved, fromStored } from './gas.ts';
import { IncompleteLu } from './incomplete-lu.ts';

/** A stage has converged when an iteration's root mean square change is below this. */
const tolerance = 2e-10;
const mostIterations = 300;
/** How many earlier iterates Anderson's method mixes. */
const depth = 4;

/** The conserved variables of one of the solver's vectors. */
export function conservedState({ cells, stream }: FlatResidual, vector: Float32Array): Float64Array {
  const cellAt = (cell: number) => conserved(fromStored([...vector.subarray(4 * cell, 4 * cell + 4)], stream));
  return Float64Array.from(Array.from({ length: cells }, (_, cell) => cellAt(cell)).flat());
}

export class March {
  private readonly preconditioner: IncompleteLu;
  private readonly work: Float64Array[];

  constructor(private readonly residual: FlatResidual) {
    this.preconditioner = new IncompleteLu(residual);
    this.work = Array.from({ length: 1 + 2 * (depth + 1) }, () => new Float64Array(4 * residual.cells));
  }

  /** Gives the state and the lift at the start and after each step. */
  run(tableau: Tableau, start: Float64Array, span: number, steps: number): { states: Float64Array[]; lifts: number[] } {
    const { residual } = this;
    const { a } = tableau;
    const times = stageTimes(tableau);
    const step = span / steps;
    const rate = 1 / (a[1][1] * step);
    const state = start.slice();
    const outflows = a.map(() => new Float64Array(state.length));
    residual.evaluate(state, outflows[0]);
    const [states, lifts] = [[start], [residual.lift]];
    for (let taken = 0; taken < steps; taken++) {
      if (taken % Math.ceil(0.1 / step) === 0) this.preconditioner.factor(rate);
      for (let stage = 1; stage < a.length; stage++) {
        const anchor = states[taken].slice();
        for (let earlier = 0; earlier < stage; earlier++) addTo(anchor, -step * a[stage][earlier], outflows[earlier]);
        addTo(state, -step * (times[stage] - times[stage - 1]), outflows[stage - 1]);
        this.solveStage(state, anchor, rate);
        outflows[stage].fill(0);
        addTo(outflows[stage], rate, anchor);
        addTo(outflows[stage], -rate, state);
      }
      outflows[0].set(outflows[a.length - 1]);
      residual.evaluate(state, this.work[0]);
      states.push(state.slice());
      lifts.push(residual.lift);
    }
    return { states, lifts };
  }

  /** Solves `R(w) / V + rate (w - anchor) = 0` by preconditioned iteration, with the acceleration of Anderson (1965). */
  private solveStage(state: Float64Array, anchor: Float64Array, rate: number): void {
    const [defect, ...spare] = this.work;
    // The latest changes, the iterates that they led to, and the changes' inner products.
    const [changes, iterates] = [spare.slice(0, depth + 1), spare.slice(depth + 1)];
    const products = changes.map(() => changes.map(() => 0));
    for (let iteration = 0; iteration < mostIterations; iteration++) {
      const [now, kept] = [iteration % (depth + 1), Math.min(iteration, depth) + 1];
      this.residual.evaluate(state, defect);
      for (let k = 0; k < state.length; k++) defect[k] += rate * (state[k] - anchor[k]);
      this.preconditioner.solve(defect, changes[now]);
      addTo(state, 1, changes[now]);
      for (let k = 0; k < kept; k++) products[now][k] = products[k][now] = inner(changes[now], changes[k]);
      if (products[now][now] < tolerance ** 2 * this.residual.cells) return;

      // The mix of the iterates, with weights that sum to 1, whose mixed change is least.
      iterates[now].set(state);
      const normal = products.slice(0, kept).map((row) => row.slice(0, kept));
      const weights = solveLinear(normal, Array(kept).fill(1));
      const total = weights.reduce((sum, weight) => sum + weight);
      state.fill(0);
      weights.forEach((weight, k) => addTo(state, weight / total, iterates[k]));
    }
    throw new Error('A stage of the f64 march did not converge.');
  }
}

function addTo(sum: Float64Array, weight: number, vector: Float64Array): void {
  for (let k = 0; k < sum.length; k++) sum[k] += weight * vector[k];
}

function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}
