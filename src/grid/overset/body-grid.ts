// The short O-grid that one of several bodies carries.

import { InputError } from '../../base/errors.ts';
import type { Boundary, Block } from '../block.ts';
import type { Point } from '../polygon.ts';
import { nearBodyGrid } from '../meshing/o-grid.ts';
import { gradedPoints } from './spacing.ts';
import { toScene, type PlacedBody } from './placed-body.ts';

/** Lengths are the scene's. */
export interface BodyGridSize {
  /** Cells round the body, before any are added in narrow gaps. */
  around: number;
  /** From the wall to the outer edge, and the layers between them if the case says how many. */
  thickness: number;
  normal?: number;
  /** The height of a layer at a distance from the wall. */
  layerHeight(distance: number): number;
  /** The longest cell that a point of the wall may have. */
  longestCell(point: Point): number;
}

/** The refusal of one body's grid, which says whose it is. */
export class BodyGridError extends InputError {
  constructor(
    readonly body: string,
    cause: string,
  ) {
    super(`The grid of "${body}" cannot be made. ${cause}`);
  }
}

/** `block` is its place in the list of blocks. Its outer edge overlaps other grids, and its seam is a join. */
export function bodyGrid({ name, outline, placement }: PlacedBody, size: BodyGridSize, block: number): Block {
  const heights = gradedPoints(0, size.thickness, size.layerHeight, size.normal);
  let grid: Block;
  try {
    grid = nearBodyGrid(outline, {
      around: size.around,
      heights: Float64Array.from(heights, (height) => height / placement.size),
      longestCell: (point) => size.longestCell(toScene(placement, point)) / placement.size,
    });
  } catch (error) {
    throw error instanceof InputError ? new BodyGridError(name, error.message) : error;
  }
  const { ni, nj, x, y } = grid;
  x.forEach((own, index) => ([x[index], y[index]] = toScene(placement, [own, y[index]])));
  const boundaries: Boundary[] = [
    { edge: 'imin', from: 0, to: nj, kind: 'join', partner: { block, edge: 'imax', from: 0 } },
    { edge: 'imax', from: 0, to: nj, kind: 'join', partner: { block, edge: 'imin', from: 0 } },
    { edge: 'jmin', from: 0, to: ni, kind: 'wall' },
    { edge: 'jmax', from: 0, to: ni, kind: 'overlap' },
  ];
  return { ni, nj, x, y, boundaries };
}
