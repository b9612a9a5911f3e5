// A grid file becomes a grid in one of two ways, and this file chooses between them. A file with a map, or
// in a case with `bodies: []`, is always joined.
//
// - plain/ takes one O-, C- or H-grid in an open stream. It recognises the shape as a whole, and gives a grid whose
//   cells the kernels find by arithmetic, which is the fastest kind.
// - joined/ takes any other file. It matches faces one by one, and gives blocks whose links the kernels read from tables.
//
// Both check and renumber a block with handedness.ts and orientation.ts, and know its usual shapes from recognise.ts.
import { edgePoint, oppositeEdge, type BlockPoints } from '../block-points.ts';
import type { BoundaryEntry } from '../boundary-entry.ts';
import { boundaryTraits } from '../boundary-kinds.ts';
import { distance } from '../polygon.ts';

/** Whether a file with these boundaries makes a plain grid. */
export function makesPlainGrid(file: BlockPoints[], entries: BoundaryEntry[]): boolean {
  return file.length === 1 && entries.every((entry) => isPlainEntry(entry, file[0]));
}

/**
 * Whether a plain grid can hold this boundary. It cannot hold an inflow, a value, or a periodic pair of edges that lie
 * apart.
 */
function isPlainEntry(
  { block = 1, edge, kind, speed, pressure, temperature }: BoundaryEntry,
  points: BlockPoints,
): boolean {
  const [own, opposite] = [edge, oppositeEdge[edge]].map((side) => edgePoint(points, side, 0));
  const isShifted = kind === 'periodic' && distance(own, opposite) > 1.5 * distance(own, edgePoint(points, edge, 0, 1));
  return block === 1 && !boundaryTraits[kind].needs && !isShifted && (speed ?? pressure ?? temperature) === undefined;
}
