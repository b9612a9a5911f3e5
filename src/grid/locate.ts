// Finds where a point lies among the cells of a block.

import Flatbush from 'flatbush';
import { cellCorners, type BlockPoints } from './block-points.ts';
import type { Point } from './polygon.ts';

export interface Location {
  /** In cells from the block's first point, so the centre of cell (i, j) is at (i + 0.5, j + 0.5). */
  index: Point;
  cell: [i: number, j: number];
  /** Whether that cell holds the point. If none does, it is a cell near the point, and `index` is its centre. */
  isInside: boolean;
}

/** Builds the search for one block, which must be right-handed. */
export function locatorOf(block: BlockPoints): (point: Point) => Location {
  const { ni, nj, x, y } = block;
  const indexOf = (cell: number): Point => [cell % ni, Math.floor(cell / ni)];
  const tree = new Flatbush(ni * nj);
  for (let cell = 0; cell < ni * nj; cell++) {
    const corners = cellCorners(block, ...indexOf(cell));
    const [xs, ys] = [x, y].map((values) => corners.map((corner) => values[corner]));
    tree.add(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  }
  tree.finish();

  return (point) => {
    for (const [i, j] of tree.search(...point, ...point).map(indexOf)) {
      const place = placeInCell(block, i, j, point);
      if (place) return { index: [i + place[0], j + place[1]], cell: [i, j], isInside: true };
    }
    const [i, j] = indexOf(tree.neighbors(...point, 1)[0]);
    return { index: [i + 0.5, j + 0.5], cell: [i, j], isInside: false };
  };
}

/** Rounding may leave a point on the side that two cells share just outside both, by this share of a cell. */
const slack = 1e-9;

/** Where a point lies within a right-handed cell, from 0 to 1 along i and j. It gives nothing for a point outside. */
function placeInCell(block: BlockPoints, i: number, j: number, [px, py]: Point): Point | undefined {
  const { x, y } = block;
  const leftOf = (from: number, to: number) => (x[to] - x[from]) * (py - y[from]) - (y[to] - y[from]) * (px - x[from]);
  // The point makes a triangle with each side. The areas of two opposite ones give its place between those sides.
  const [a, b, c, d] = cellCorners(block, i, j);
  const [west, east, south, north] = [leftOf(d, a), leftOf(b, c), leftOf(a, b), leftOf(c, d)];
  if (Math.min(west, east, south, north) < -slack * (west + east + south + north)) return undefined;
  return [west / (west + east), south / (south + north)];
}
