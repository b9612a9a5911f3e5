// Makes the grid of a single body in an open stream.

import { InputError } from '../../base/errors.ts';
import { limits } from '../../base/limits.ts';
import type { Block } from '../block.ts';
import type { GridSize } from './grid-size.ts';
import { outlineOf, type Body } from '../shapes/bodies.ts';
import { cylinderGrid } from './cylinder.ts';
import { oGrid } from './o-grid.ts';
import { plateGrid } from './plate.ts';

/** The sizes with `refine` worked in. */
function refinedSize({ refine = 1, ...size }: GridSize): GridSize {
  if (refine === 1) return size;
  // Even counts keep a symmetric body's grid symmetric.
  const [around, normal] = [size.around, size.normal].map((count) => 2 * Math.round((refine * count) / 2));
  if (around < 16 || normal < 4) {
    throw new InputError(`grid.refine ${refine} leaves ${around} x ${normal} cells, and a grid needs at least 16 x 4.`);
  }
  return { ...size, around, normal, wallSpacing: size.wallSpacing / refine };
}

function checkSize({ around, normal, wallSpacing, farField }: GridSize, refine = 1): void {
  if (Math.max(around, normal) > limits.cellsAlongEdge || around * normal > limits.cells) {
    throw new InputError(
      `${refine === 1 ? 'grid.around and grid.normal give' : `grid.refine ${refine} gives`} ${around} x ${normal} cells. ` +
        `The limit is ${limits.cellsAlongEdge} along an edge and ${limits.cells} in all.`,
    );
  }
  if (wallSpacing * normal > 2 * farField) {
    throw new InputError(
      `${normal} cells that start at grid.wallSpacing ${wallSpacing} do not fit inside grid.farField ${farField}. ` +
        'Lower grid.wallSpacing or grid.normal, or raise grid.farField.',
    );
  }
}

export function meshBody(body: Body, asked: GridSize): Block {
  const size = refinedSize(asked);
  checkSize(size, asked.refine);
  if (body.kind === 'cylinder' && size.wake === undefined) return cylinderGrid(size);
  const outline = outlineOf(body);
  return outline ? oGrid(outline, size) : plateGrid(size);
}
