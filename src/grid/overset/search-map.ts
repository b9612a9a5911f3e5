// Where a search of a body's grid for the cell that holds a point should start.

import { cellCorners } from '../block-points.ts';
import type { Block } from '../block.ts';
import type { Point } from '../polygon.ts';
import { boundsOfGrid } from '../blocks.ts';

/** A square of pixels that covers a grid. */
export interface SearchMap {
  corner: Point;
  pixelSize: number;
  /** For each pixel, row after row: the cell that holds its centre, or else one near it, as `i + j * ni`. */
  cells: Int32Array;
}

export function searchMapOf(block: Block, pixels: number): SearchMap {
  const { ni, nj, x, y } = block;
  const [[left, right], [bottom, top]] = boundsOfGrid([block]);
  const pixelSize = Math.max(right - left, top - bottom) / pixels;
  const cells = new Int32Array(pixels * pixels).fill(-1);
  const queue: number[] = [];
  for (let cell = 0; cell < ni * nj; cell++) {
    const corners = cellCorners(block, cell % ni, Math.floor(cell / ni));
    const us = corners.map((corner) => (x[corner] - left) / pixelSize - 0.5);
    const vs = corners.map((corner) => (y[corner] - bottom) / pixelSize - 0.5);
    for (let v = Math.ceil(Math.min(...vs)); v <= Math.max(...vs); v++) {
      for (let u = Math.ceil(Math.min(...us)); u <= Math.max(...us); u++) {
        const isLeftOf = (a: number, b: number) => (us[b] - us[a]) * (v - vs[a]) >= (vs[b] - vs[a]) * (u - us[a]);
        if (!(isLeftOf(0, 1) && isLeftOf(1, 2) && isLeftOf(2, 3) && isLeftOf(3, 0))) continue;
        cells[u + v * pixels] = cell;
        queue.push(u + v * pixels);
      }
    }
  }
  // Pixels inside the body and beyond the grid take the cell of the nearest pixel that has one.
  for (const pixel of queue) {
    const column = pixel % pixels;
    for (const next of [
      column > 0 ? pixel - 1 : -1,
      column < pixels - 1 ? pixel + 1 : -1,
      pixel - pixels,
      pixel + pixels,
    ]) {
      if (cells[next] !== -1) continue;
      cells[next] = cells[pixel];
      queue.push(next);
    }
  }
  return { corner: [left, bottom], pixelSize, cells };
}
