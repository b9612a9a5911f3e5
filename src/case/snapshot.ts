import type { Grid } from '../grid/grid.ts';
import type { Case } from './schema.ts';

/** All that a restart needs. A checkpoint is its encoding. */
export interface Snapshot {
  case: Case;
  blocks: Grid[];
  time: number;
  /** Host state of the integrator, by name. */
  numbers: Record<string, number[]>;
  /** GPU state, by name. */
  arrays: Record<string, Float32Array>;
}
