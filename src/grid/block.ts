// One block of a grid, with its boundaries. What holds for a whole grid, which is a list of blocks, is in blocks.ts.

import { isSolid, type BoundaryKind } from './boundary-kinds.ts';
import type { Point } from './polygon.ts';

export const edges = ['imin', 'imax', 'jmin', 'jmax'] as const;
export type Edge = (typeof edges)[number];

/** What a boundary holds the flow to. */
export interface BoundaryValues {
  /** The speed of an inflow, which may be a formula, or that of a wall along itself. */
  speed?: number | string;
  /** The pressure of an outflow, over the free stream's. */
  pressure?: number;
  /** The temperature of a wall, over the free stream's. Without it, no heat crosses the wall. */
  temperature?: number;
}

/** The other side of a join. It has as many cells, from `from` on, and the two edges decide which way they run. */
export interface Partner {
  block: number;
  edge: Edge;
  from: number;
  /** Across a periodic join: what must be added to the partner's points to lay them on this side's. */
  shift?: Point;
}

/** Cells `from` up to but excluding `to` along an edge, counted from 0. */
export interface Boundary extends BoundaryValues {
  edge: Edge;
  from: number;
  to: number;
  kind: BoundaryKind;
  partner?: Partner;
  /** Marks a wall of the domain, such as a channel's. It is no part of a body, so its force is not counted. */
  isSide?: boolean;
}

/**
 * One structured block of `ni` by `nj` cells. Point (i, j) is at index `i + j * (ni + 1)`.
 * It is right-handed, so round a body i runs clockwise, and j runs outward from the wall on jmin.
 * The boundaries cover each edge exactly once.
 */
export interface Block {
  ni: number;
  nj: number;
  x: Float64Array;
  y: Float64Array;
  boundaries: Boundary[];
}

export function pointAt(block: Block, i: number, j: number): Point {
  const index = i + j * (block.ni + 1);
  return [block.x[index], block.y[index]];
}

/** The points on jmin, without the last. On an O-grid they are the body's wall, clockwise, with none repeated. */
export function wallOf(block: Block): Point[] {
  return Array.from({ length: block.ni }, (_, i) => pointAt(block, i, 0));
}

/** Half the cross product of the cell's diagonals. It is negative where the cell is folded. */
export function cellArea(block: Block, i: number, j: number): number {
  const { x, y } = block;
  const low = i + j * (block.ni + 1);
  const high = low + block.ni + 1;
  return 0.5 * ((x[high + 1] - x[low]) * (y[high] - y[low + 1]) - (y[high + 1] - y[low]) * (x[high] - x[low + 1]));
}

export function edgeLength(block: Pick<Block, 'ni' | 'nj'>, edge: Edge): number {
  return edge === 'imin' || edge === 'imax' ? block.nj : block.ni;
}

export function isOnBody({ kind, isSide }: Boundary): boolean {
  return isSolid(kind) && !isSide;
}

/** The axis that crosses an edge: 0 for i, and 1 for j. */
export function axisAcross(edge: Edge): 0 | 1 {
  return edge === 'imin' || edge === 'imax' ? 0 : 1;
}

/** 1 where an edge's index runs counter-clockwise round a right-handed block, with the cells on its left; otherwise -1. */
export function senseOf(edge: Edge): 1 | -1 {
  return edge === 'jmin' || edge === 'imax' ? 1 : -1;
}

export function oGridBoundaries(ni: number, nj: number): Boundary[] {
  return [
    { edge: 'imin', from: 0, to: nj, kind: 'periodic' },
    { edge: 'imax', from: 0, to: nj, kind: 'periodic' },
    { edge: 'jmin', from: 0, to: ni, kind: 'wall' },
    { edge: 'jmax', from: 0, to: ni, kind: 'farfield' },
  ];
}

export function cellCentre({ ni, x, y }: Block, i: number, j: number): Point {
  const low = i + j * (ni + 1);
  const high = low + ni + 1;
  return [0.25 * (x[low] + x[low + 1] + x[high] + x[high + 1]), 0.25 * (y[low] + y[low + 1] + y[high] + y[high + 1])];
}
