// The points and cells of one block, before it has boundaries.

import type { Edge, Block } from './block.ts';
import type { Point } from './polygon.ts';

/** Points in a file's own order, of either handedness: `ni` by `nj` cells, indexed like a `Block`. */
export type BlockPoints = Omit<Block, 'boundaries'>;

export const oppositeEdge = { imin: 'imax', imax: 'imin', jmin: 'jmax', jmax: 'jmin' } as const;

/** Index of the point `along` an edge and `depth` lines in from it. */
export function edgeIndex({ ni, nj }: BlockPoints, edge: Edge, along: number, depth = 0): number {
  if (edge === 'imin') return depth + along * (ni + 1);
  if (edge === 'imax') return ni - depth + along * (ni + 1);
  return along + (edge === 'jmin' ? depth : nj - depth) * (ni + 1);
}

export function edgePoint(block: BlockPoints, edge: Edge, along: number, depth = 0): Point {
  const index = edgeIndex(block, edge, along, depth);
  return [block.x[index], block.y[index]];
}

export function distanceBetween({ x, y }: BlockPoints, first: number, second: number): number {
  return Math.hypot(x[first] - x[second], y[first] - y[second]);
}

/** Indices of a cell's points, counter-clockwise in a right-handed block. */
export function cellCorners({ ni }: BlockPoints, i: number, j: number): [number, number, number, number] {
  const low = i + j * (ni + 1);
  return [low, low + 1, low + ni + 2, low + ni + 1];
}

/** 1 for a sound right-handed cell, -1 for a sound left-handed one, 0 where it has no area or its sides cross. */
export function cellHandedness(block: BlockPoints, i: number, j: number): number {
  const { x, y } = block;
  const [a, b, c, d] = cellCorners(block, i, j);
  const turn = (p: number, q: number, r: number) => (x[q] - x[p]) * (y[r] - y[p]) - (y[q] - y[p]) * (x[r] - x[p]);
  // A simple quadrilateral has a diagonal that splits it into two triangles of one sense.
  const sense = (first: number, second: number) => (first * second >= 0 ? Math.sign(first + second) : 0);
  return sense(turn(a, b, c), turn(a, c, d)) || sense(turn(a, b, d), turn(b, c, d)) || 0;
}

/** How many cells lack the given handedness, and the first of them. */
export function foldedCells(block: BlockPoints, handedness = 1): { count: number; first?: [i: number, j: number] } {
  let count = 0;
  let first: [number, number] | undefined;
  for (let j = 0; j < block.nj; j++) {
    for (let i = 0; i < block.ni; i++) {
      if (cellHandedness(block, i, j) === handedness) continue;
      count++;
      first ??= [i, j];
    }
  }
  return { count, first };
}

/**
 * How far a point beside a cell of this length and height may lie from its partner by rounding alone. Many files hold
 * only seven digits.
 */
export function joinSlack(point: Point, length: number, height: number): number {
  const rounding = Math.min(2e-6 * Math.hypot(...point), 0.01 * Math.max(length, height), 0.2 * length);
  return Math.max(rounding, 1e-3 * Math.min(length, height));
}
