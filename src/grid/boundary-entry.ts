import type { BoundaryValues, Edge } from './block.ts';
import type { BoundaryKind } from './boundary-kinds.ts';

/** Points of an edge in a file's own indices. Blocks and points count from 1, and the range defaults to the whole edge. */
export interface EdgeRange {
  block?: number;
  edge: Edge;
  from?: number;
  to?: number;
}

export interface BoundaryEntry extends EdgeRange, Omit<BoundaryValues, 'temperature'> {
  kind: Exclude<BoundaryKind, 'join'>;
  temperature?: number | 'adiabatic';
  /** Where the user wrote it, for messages. A guess has none. */
  where?: string;
  /** The range that a map says it is joined to. */
  meets?: EdgeRange;
}
