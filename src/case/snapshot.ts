import type { Block } from '../grid/block.ts';
import type { Case } from './schema.ts';

/** All that a restart needs. A checkpoint is its encoding. */
export interface Snapshot {
  case: Case;
  blocks: Block[];
  time: number;
  /** Host state of the integrator, by name. */
  numbers: Record<string, number[]>;
  /** GPU state, by name. */
  arrays: Record<string, Float32Array>;
}

/**
 * A steady flow is used as the first guess only within this many degrees of its own angle of attack. From farther off
 * it saves little, and may bring a stall along.
 */
export const widestAlphaChange = 10;

/**
 * The snapshot with only its flow, so that a run from it counts its cycles from 0. The simulation turns the flow to its
 * own angle of attack.
 */
export function asFirstGuess(saved: Snapshot): Snapshot {
  const { farFieldLift = [0] } = saved.numbers;
  return { ...saved, time: 0, numbers: { farFieldLift }, arrays: { state: saved.arrays.state } };
}
