import type { Loads } from '../flow/output/loads.ts';
import type { Norms } from '../flow/output/norms.ts';
import type { Counters, Sample } from '../base/results.ts';
import type { CarriedState, StepContext } from './integrator.ts';
import type { Overlaps } from '../flow/overlaps.ts';

/** The parts of the solver that a march uses: those of an integrator, and those that measure a state. */
export interface SolverParts extends StepContext {
  loads: Loads;
  norms: Norms;
  /** Checks the donors of an overset grid. No other grid has it. */
  overlaps?: Overlaps;
  /** The work so far, which the march adds to. */
  tally: Pick<Counters, 'steps' | 'rejectedSteps' | 'unconvergedStages' | 'cycles'>;
}

/** What is known of a step besides the state that it led to. */
export type StepReport = Pick<Sample, 'step' | 'cycles' | 'residual' | 'errorL2' | 'errorMax' | 'fieldRate'>;

/** The report of a state that no step has led to. */
export const noStep: StepReport = { step: 0, cycles: 0, residual: 0, errorL2: 0, errorMax: 0 };

/** Moves a state on, in time or towards a steady flow. */
export interface March {
  readonly state: GPUBuffer;
  /** Time, or cycles in a steady run. */
  time: number;
  /** Turns the free stream in `state` into the flow that the run starts from. */
  start(): Promise<void>;
  /** Prepares to go on from a flow in `state` that was remapped from a grid with other walls. */
  startFromGuess(): Promise<void>;
  /** Takes one accepted step, which does not pass `until`. */
  step(until: number): Promise<Omit<Sample, 'time'>>;
  /** Drops all but the state, because the equations have changed. */
  forget(): void;
  memory(): CarriedState;
}
