// The Cartesian block that lies behind the grids of the bodies.

import { InputError } from '../../base/errors.ts';
import { limits } from '../../base/limits.ts';
import type { Block } from '../block.ts';
import type { Point } from '../polygon.ts';
import { rectangleGrid, type Box } from '../meshing/box.ts';
import { toScene } from './placed-body.ts';
import { gradedPoints } from './spacing.ts';

/** A stretch of one axis whose cells are no longer than `spacing`. */
export interface Zone {
  range: Point;
  spacing: number;
}

/** Cells grow gently for the first few beside a zone, and then fast. The rates are shares of the distance. */
const growth = { near: 0.1, far: 0.25, nearCells: 15 };

function spacingAt(zones: Zone[], place: number): number {
  let least = Infinity;
  for (const { range, spacing } of zones) {
    const distance = Math.max(range[0] - place, place - range[1], 0);
    const beyond = Math.max(distance - growth.nearCells * spacing, 0);
    least = Math.min(least, spacing + growth.near * distance + (growth.far - growth.near) * beyond);
  }
  return least;
}

/** The box and its zones are in axes that are turned counter-clockwise by `angle` degrees. `refine` divides every spacing. */
export function backgroundGrid(box: Box, zones: Record<'x' | 'y', Zone[]>, angle: number, refine: number): Block {
  const [columns, rows] = (['x', 'y'] as const).map((axis) => {
    const spacing = (place: number) => spacingAt(zones[axis], place) / refine;
    const [from, to] = box[axis];
    let cells = 0;
    for (let place = from; place < to; place += spacing(place)) {
      if (++cells <= limits.cellsAlongEdge - 16) continue;
      throw new InputError(
        `bodies need more than ${limits.cellsAlongEdge} cells along ${axis}. ` +
          'Lower grid.refine or grid.wake, or bring their sizes or their places closer together.',
      );
    }
    return gradedPoints(from, to, spacing);
  });
  if (columns.length * rows.length > limits.cells) {
    throw new InputError(
      `bodies need ${columns.length - 1} x ${rows.length - 1} cells, and the limit is ${limits.cells}. ` +
        'Lower grid.refine or grid.wake.',
    );
  }
  const block = rectangleGrid(box, columns, rows);
  const { x, y } = block;
  const turn = { size: 1, angle: -angle, at: [0, 0] as Point };
  if (angle !== 0) x.forEach((own, index) => ([x[index], y[index]] = toScene(turn, [own, y[index]])));
  return block;
}
