import type { Equation } from '../../flow/operator.ts';
import type { Term } from '../../gpu/combine.ts';
import type { CarriedState, StepContext } from '../integrator.ts';
import { lagrangeWeights } from '../../base/lagrange.ts';

/** An earlier state, and how long before the present one it was. */
export interface PastState {
  age: number;
  state: GPUBuffer;
}

/** A level that is closer than this share of the step to a later one is passed over, since it would amplify errors. */
const closest = 0.4;
/** Levels further apart than this many of the case's steps are not used: they would bring in a coarser run's error. */
const furthest = 1.6;

/** The backward difference at time 0 on the earlier `times`, as rate * (new value - sum of weight * earlier value). */
export function backwardDifference(times: number[]): { rate: number; weights: number[] } {
  const rate = times.reduce((sum, time) => sum - 1 / time, 0);
  return { rate, weights: lagrangeWeights(times, 0).map((weight, index) => -weight / (times[index] * rate)) };
}

/** The latest states of a multistep scheme, at any spacing. */
export class PastStates {
  /** Where a step puts its result. */
  next: GPUBuffer;
  /** Where the step after it puts its result, if it runs ahead. */
  private afterNext: GPUBuffer;
  /** Latest first. */
  private states: GPUBuffer[];
  /** The time from each state back to the one before it, as far as they are known. */
  private readonly gaps: number[] = [];
  private readonly anchor: GPUBuffer;

  constructor(
    private readonly context: StepContext,
    count: number,
  ) {
    this.states = Array.from({ length: count }, () => context.operator.vector('past state'));
    this.next = context.operator.vector('next state');
    this.afterNext = context.operator.vector('next state');
    this.anchor = context.operator.vector('anchor');
  }

  get present(): GPUBuffer {
    return this.states[0];
  }

  /** The present state, then the earlier ones that a step of this size can build on. */
  levelsFor(step: number): PastState[] {
    const longest = furthest * (this.context.operator.physics.setup.time.step ?? step);
    const levels = [{ age: 0, state: this.present }];
    let age = 0;
    for (const [index, gap] of this.gaps.entries()) {
      if (gap > longest) break;
      age += gap;
      if (age - levels[levels.length - 1].age >= closest * step) levels.push({ age, state: this.states[index + 1] });
    }
    return levels;
  }

  /** The equation of a backward-difference step, whose order is the number of levels. */
  equation(levels: PastState[], time: number, step: number): Equation {
    const { rate, weights } = backwardDifference(levels.map(({ age }) => -age - step));
    this.blend(this.anchor, levels, weights);
    return { state: this.next, anchor: this.anchor, rate, pose: this.context.poseAt(time + step) };
  }

  /** Fills `next` from the polynomial through the levels. */
  extrapolate(levels: PastState[], step: number): void {
    const times = levels.map(({ age }) => -age);
    this.blend(this.next, levels, lagrangeWeights(times, step));
  }

  /** Makes `next` the present state. */
  advance(step: number): void {
    const { states, next, afterNext } = this;
    this.states = [next, ...states.slice(0, -1)];
    [this.next, this.afterNext] = [afterNext, states[states.length - 1]];
    if (this.gaps.unshift(step) >= states.length) this.gaps.pop();
  }

  /** Advances only for as long as `record` runs. */
  asIfAdvanced<Result>(step: number, record: () => Result): Result {
    const { states, next, afterNext } = this;
    const gaps = [...this.gaps];
    this.advance(step);
    const result = record();
    Object.assign(this, { states, next, afterNext });
    this.gaps.splice(0, Infinity, ...gaps);
    return result;
  }

  forget(): void {
    this.gaps.length = 0;
  }

  memory(): CarriedState {
    const earlier = this.states.slice(1).map((state, index) => [`past${index + 1}`, state] as const);
    return { vectors: Object.fromEntries(earlier), numbers: { gaps: this.gaps } };
  }

  private blend(result: GPUBuffer, levels: PastState[], weights: number[]): void {
    const towards = levels.map(({ state }, index): Term => [weights[index], state]).slice(1);
    if (towards.length === 0) this.context.operator.gpu.copy(result, this.present);
    else this.context.combiner.combine(result, this.present, { towards });
  }
}
