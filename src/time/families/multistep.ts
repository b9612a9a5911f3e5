import type { Attempt, Integrator, CarriedState, StepContext } from '../integrator.ts';
import { PastStates } from './past-states.ts';

/** A scheme that steps on from its latest states. */
export abstract class Multistep implements Integrator {
  protected readonly past: PastStates;

  constructor(
    protected readonly context: StepContext,
    keptStates: number,
  ) {
    this.past = new PastStates(context, keptStates);
  }

  get state(): GPUBuffer {
    return this.past.present;
  }

  attempt(time: number, step: number): Attempt {
    this.fillNext(time, step);
    return { state: this.past.next };
  }

  accept(step: number): void {
    this.past.advance(step);
  }

  asIfAccepted<Result>(step: number, record: () => Result): Result {
    return this.past.asIfAdvanced(step, record);
  }

  forget(): void {
    this.past.forget();
  }

  memory(): CarriedState {
    return this.past.memory();
  }

  /** Records the step that leaves its result in `past.next`. */
  protected abstract fillNext(time: number, step: number): void;
}
