// The tables by which the GPU finds the holes and the donors of an overset grid. shaders/overset/search.wgsl reads them.

import type { Gpu } from '../gpu/gpu.ts';
import type { Resources } from '../gpu/recorder.ts';
import type { Atlas } from '../grid/connectivity/atlas.ts';
import { distanceToSegments } from '../grid/connectivity/wall-distance.ts';
import { pointAt, type Block } from '../grid/block.ts';
import { distance, type Point } from '../grid/polygon.ts';
import { searchMapOf } from '../grid/overset/search-map.ts';

/** The layers of `blockTable`. */
const [EXTENT, MAP] = [0, 1];
/** The pixels along each side of a search map. A pixel is then about as large as a body's outer cells. */
const pixelRange = { least: 32, most: 96 };

/**
 * Makes the tables. Each block's positions are stored relative to its pivot. `extended` is the size of the atlas with
 * its halo.
 */
export function oversetResources(gpu: Gpu, atlas: Atlas, pivots: Point[], extended: [number, number]): Resources {
  const { blocks } = atlas;
  const [background, ...bodies] = blocks;
  const around = Math.max(...bodies.map(({ ni }) => ni));
  const pixels = Math.min(Math.max(around >> 1, pixelRange.least), pixelRange.most);
  const table = new Float32Array(8 * blocks.length);
  const put = (layer: number, block: number, values: number[]) =>
    table.set(values, 4 * (layer * blocks.length + block));
  blocks.forEach(({ ni, nj }, block) => put(EXTENT, block, [...atlas.place(block, [0, 0]), ni, nj]));
  const [first, last] = [0, background.ni].map((i) => pointAt(background, i, 0));
  put(
    MAP,
    0,
    last.map((end, axis) => (end - first[axis]) / distance(first, last)),
  );

  const maps = new Float32Array(4 * pixels * pixels * bodies.length);
  bodies.forEach((block, body) => {
    const { corner, pixelSize, cells } = searchMapOf(block, pixels);
    put(MAP, body + 1, [corner[0] - pivots[body + 1][0], corner[1] - pivots[body + 1][1], pixelSize]);
    cells.forEach((cell, pixel) => {
      maps[4 * (body * cells.length + pixel)] = cell % block.ni;
      maps[4 * (body * cells.length + pixel) + 1] = Math.floor(cell / block.ni);
    });
  });
  return {
    overset: { blocks: blocks.length },
    blockTable: gpu.texture('block table', [blocks.length, 1, 2], table),
    gridPoints: gpu.texture('grid points', [atlas.size[0] + 1, atlas.size[1] + 1, 1], pointTexels(atlas, pivots)),
    searchMaps: gpu.texture('search maps', [pixels, pixels, bodies.length], maps),
    owners: gpu.texture('owners', [...extended, 1], undefined, 1),
    assembly: gpu.texture('assembly', [...extended, 2]),
  };
}

/** The `gridPoints`: each grid point, and its distance from its own body. */
function pointTexels(atlas: Atlas, pivots: Point[]): Float32Array {
  const width = atlas.size[0] + 1;
  const texels = new Float32Array(4 * width * (atlas.size[1] + 1));
  atlas.blocks.forEach((grid, block) => {
    const [left, bottom] = atlas.place(block, [0, 0]);
    const pivot = pivots[block];
    const fromBody = block === 0 ? () => 0 : distanceToWall(grid);
    for (let j = 0; j <= grid.nj; j++) {
      for (let i = 0; i <= grid.ni; i++) {
        const point = pointAt(grid, i, j);
        texels.set([point[0] - pivot[0], point[1] - pivot[1], fromBody(point)], 4 * (left + i + (bottom + j) * width));
      }
    }
  });
  return texels;
}

function distanceToWall(block: Block): (point: Point) => number {
  return distanceToSegments(
    Array.from({ length: block.ni }, (_, i) => [pointAt(block, i, 0), pointAt(block, i + 1, 0)]),
  );
}
