// Finds where a point lies among the cells of a block.

import Flatbush from 'flatbush';
import { cellCorners, placeInCell, type BlockPoints } from './block-points.ts';
import type { Point } from './polygon.ts';

export interface Location {
  /** In cells from the block's first point, so the centre of cell (i, j) is at (i + 0.5, j + 0.5). */
  index: Point;
  /** Whether a cell holds the point. If none does, `index` is the centre of a cell near it. */
  isInside: boolean;
}

/** Builds the search for one block, which must be right-handed. */
export function locatorOf(block: BlockPoints): (point: Point) => Location {
  const { ni, nj, x, y } = block;
  const indexOf = (cell: number): Point => [cell % ni, Math.floor(cell / ni)];
  const tree = new Flatbush(ni * nj);
  for (let cell = 0; cell < ni * nj; cell++) {
    const [xs, ys] = [x, y].map((values) => cellCorners(block, ...indexOf(cell)).map((corner) => values[corner]));
    tree.add(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  }
  tree.finish();

  return (point) => {
    for (const [i, j] of tree.search(...point, ...point).map(indexOf)) {
      const place = placeInCell(block, i, j, point);
      if (place) return { index: [i + place[0], j + place[1]], isInside: true };
    }
    const [i, j] = indexOf(tree.neighbors(...point, 1)[0]);
    return { index: [i + 0.5, j + 0.5], isInside: false };
  };
}
