import { expect, test } from 'vitest';
import { aspectRatios, coarsenings } from '../../src/grid/connectivity/coarsenings.ts';
import type { Block } from '../../src/grid/block.ts';
import { farFieldAllRound, mappedGrid } from '../flow/grids.ts';

const box = (width: number) => mappedGrid([32, 32], farFieldAllRound(32, 32), (s, t) => [width * s, t]);

function sizes(grid: Block | undefined, count: number): string[] {
  return grid && count > 0
    ? [`${grid.ni}x${grid.nj}`, ...sizes(coarsenings.directional([grid])?.blocks[0], count - 1)]
    : [];
}

test('long cells are merged across their short side, until they are no longer long', () => {
  expect(aspectRatios([box(30)])[5]).toBeCloseTo(30, 10);
  expect(sizes(box(30), 4)).toEqual(['32x32', '32x16', '32x8', '16x4']);
  expect(sizes(box(1 / 15), 3)).toEqual(['32x32', '16x32', '8x16']);
  expect(sizes(box(2), 2)).toEqual(['32x32', '16x16']);
});

test('when the short side is used up, the long one is halved', () => {
  expect(sizes(box(1e4), 6)).toEqual(['32x32', '32x16', '32x8', '32x4', '32x2', '16x2']);
});
