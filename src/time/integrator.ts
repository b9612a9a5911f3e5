import type { Operator } from '../flow/operator.ts';
import type { Pose } from '../flow/physics.ts';
import type { Combiner } from '../gpu/combine.ts';
import type { RetryPolicy } from '../solve/retry-policy.ts';
import type { Stages } from '../solve/stages.ts';
import type { StabilityReach } from './families/tableau.ts';

/** The parts of the solver that an integrator records its steps with. */
export interface StepContext {
  operator: Operator;
  combiner: Combiner;
  /** Solves implicit stages. */
  stages: Stages;
  /** Says whether first guesses may be extrapolated, and whether pseudo-steps must be shortened. */
  policy: RetryPolicy;
  poseAt(time: number): Pose;
  /** Whether work is submitted before the reports that it depends on have arrived. It changes no result. */
  runsAhead: boolean;
}

/** What is carried from one step to the next, by name. A checkpoint stores it, and fills it in again in place. */
export interface CarriedState {
  vectors: Record<string, GPUBuffer>;
  numbers: Record<string, number[]>;
  /** The part that a run can do without, if a checkpoint lacks it. */
  optional?: CarriedState;
}

export interface Attempt {
  state: GPUBuffer;
  /** The embedded estimate of the step's error, where the scheme has one. */
  error?: GPUBuffer;
}

/** A scheme for advancing in time. It only records commands; the stepper reads the outcome and judges it. */
export interface Integrator {
  /** The state at the last accepted step. */
  readonly state: GPUBuffer;
  /** How far the stability region reaches along each axis. Only a scheme with a stability limit has it. */
  readonly reach?: StabilityReach;
  /** Records one step. It must leave all that is in `memory` as it was, since the step may be tried again. */
  attempt(time: number, step: number): Attempt;
  /** Makes the last attempt, which took this step, the present. */
  accept(step: number): void;
  /**
   * Has `record` attempt the next step as though the last attempt had been accepted, and then undoes the acceptance.
   * After that, `accept` leaves the next step's attempt in place. Or the step may be tried again, with plain first guesses.
   */
  asIfAccepted?<Result>(step: number, record: () => Result): Result;
  /** Drops all but the state, which no longer follows from the past: it was replaced, or the equations changed. */
  forget(): void;
  memory(): CarriedState;
}

export type IntegratorFactory = (context: StepContext) => Integrator;
