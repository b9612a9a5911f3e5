import type { BoundaryValues, Edge } from './block.ts';
import type { BoundaryKind } from './boundary-kinds.ts';
import { InputError } from '../base/errors.ts';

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

/** The cells of a range on an edge with this many, counted from 0 and with the end excluded. It may be written backwards. */
export function cellRangeOf(
  { from, to }: EdgeRange,
  cells: number,
  where: string | undefined,
  edgeName: string,
): [number, number] {
  const [first, last] = [from ?? 1, to ?? cells + 1].sort((a, b) => a - b);
  if (!Number.isInteger(first) || !Number.isInteger(last) || first < 1 || last > cells + 1)
    throw new InputError(`${where} runs from ${first} to ${last}, but ${edgeName} has points 1 to ${cells + 1}.`);
  if (first === last) throw new InputError(`${where} starts and ends at point ${first}, so it covers no cell.`);
  return [first - 1, last - 1];
}
