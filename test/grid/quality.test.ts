import { expect, test } from 'vitest';
import { describeQuality, blockQuality } from '../../src/grid/quality.ts';
import { plainGridOf } from '../../src/grid/detection/plain/plain-grid.ts';
import { blockOf } from '../formats/plot3d-files.ts';

// Lines that lean by 30 degrees, with cells that double along i and triple along j.
const sheared = () =>
  plainGridOf(
    blockOf(3, 2, (i, j) => [2 ** i + 0.05 * 3 ** j, 0.1 * 3 ** j * Math.cos(Math.PI / 6)]),
    'g.x',
  );

test('measures a sheared, stretched grid', () => {
  expect(describeQuality(blockQuality(sheared())).split('\n')).toEqual([
    'cell angle    60.0 degrees at least, 60.0 on average',
    'stretching    2.00 along the wall, 2.00 in i, 3.00 in j, at most',
    'aspect ratio  20 at most',
    'wall spacing  2.00e-1 to 2.00e-1',
    'folded cells  0',
  ]);
});

test('counts a cell whose sides cross, although its area is positive', () => {
  const grid = sheared();
  grid.y[0] += 0.2;
  expect(blockQuality(grid).foldedCells).toBe(1);
});
