import { describe, expect, test } from 'vitest';
import type { BlockPoints } from '../../src/grid/block-points.ts';
import { pointAt, type Block } from '../../src/grid/block.ts';
import { describeGrid, topologyOf } from '../../src/grid/describe.ts';
import { plainGridOf } from '../../src/grid/detection/plain/plain-grid.ts';
import type { BoundaryEntry } from '../../src/grid/boundary-entry.ts';
import { blockOf } from '../formats/plot3d-files.ts';

const ring = (sweep: number) =>
  blockOf(12, 5, (i, j) => [2 ** j * Math.cos((sweep * i) / 12), -(2 ** j) * Math.sin((sweep * i) / 12)]);
const oBlock = ring(2 * Math.PI);
// Parabolic coordinates, with a body between i = 3 and 11.
const cBlock = blockOf(14, 4, (i, j) => {
  const along = (i - 7) / 4;
  const out = 0.3 * j + 0.1 * Math.max(0, 1 - along * along);
  return [along * along - out * out, 2 * along * out];
});
const hBlock = blockOf(7, 4, (i, j) => [i - 2, 0.1 * j * j]);
const bumpBlock = blockOf(8, 5, (i, j) => [i, 0.1 * j * j + 0.2 * Math.sin((Math.PI * i) / 8)]);

function renumbered(block: BlockPoints, transpose: boolean, flipI: boolean, flipJ: boolean): BlockPoints {
  const { ni, nj } = block;
  const at = (i: number, j: number) => pointAt({ ...block, boundaries: [] }, flipI ? ni - i : i, flipJ ? nj - j : j);
  return transpose ? blockOf(nj, ni, (i, j) => at(j, i)) : blockOf(ni, nj, at);
}

const summary = ({ boundaries }: Block) =>
  boundaries.map(({ edge, from, to, kind }) => `${edge} ${from}-${to} ${kind}`).join(', ');

test.each([
  ['O', oBlock, 'imin 0-5 periodic, imax 0-5 periodic, jmin 0-12 wall, jmax 0-12 farfield'],
  [
    'C',
    cBlock,
    'imin 0-4 farfield, imax 0-4 farfield, jmin 0-3 cut, jmin 3-11 wall, jmin 11-14 cut, jmax 0-14 farfield',
  ],
  ['H', hBlock, 'imin 0-4 farfield, imax 0-4 outflow, jmin 0-2 symmetry, jmin 2-7 wall, jmax 0-7 farfield'],
  ['H', bumpBlock, 'imin 0-5 farfield, imax 0-5 farfield, jmin 0-8 wall, jmax 0-8 farfield'],
])('an %s-grid is the same in all eight numberings', (topology, block, boundaries) => {
  const grid = plainGridOf(block, 'g.x');
  expect(topologyOf(grid)).toBe(topology);
  expect(summary(grid)).toBe(boundaries);
  for (let bits = 1; bits < 8; bits++) {
    expect(plainGridOf(renumbered(block, (bits & 1) > 0, (bits & 2) > 0, (bits & 4) > 0), 'g.x')).toEqual(grid);
  }
});

test('the sides of a cut that differ by rounding are made to coincide', () => {
  const grid = plainGridOf({ ...cBlock, y: cBlock.y.map((y, k) => (k < 4 ? y - 1e-7 : y)) }, 'g.x');
  for (let i = 0; i <= 3; i++) expect(pointAt(grid, i, 0)).toEqual(pointAt(grid, 14 - i, 0));
});

test('a folded cell is refused with the indices of the file', () => {
  const block = renumbered(hBlock, true, true, false);
  block.x[2 + 4 * 5] += 3;
  expect(() => plainGridOf(block, 'g.x')).toThrow(/g.x: the cell at i = 2, j = 4 .* is folded/);
});

test('an O-grid whose seam is open is not taken for an H-grid', () => {
  expect(() => plainGridOf(ring(6.1), 'g.x')).toThrow('do not coincide');
});

test('the description gives topology, cells, wall and far field', () => {
  expect(describeGrid([plainGridOf(oBlock, 'g.x')])).toBe(
    'O-grid of 12 x 5 cells, wall on jmin 1-13, far field 31 from the wall',
  );
});

describe('overrides', () => {
  test("follow the file's own numbering, over what is detected", () => {
    const grid = plainGridOf(renumbered(hBlock, true, true, true), 'g.x', [
      { edge: 'imax', from: 1, to: 3, kind: 'slip' },
      { edge: 'jmax', from: 1, to: 2, kind: 'symmetry' },
    ]);
    expect(summary(grid)).toBe(
      'imin 0-3 farfield, imin 3-4 symmetry, imax 0-4 outflow, jmin 0-2 symmetry, jmin 2-5 wall, jmin 5-7 slip, jmax 0-7 farfield',
    );
  });

  test('can leave a box with no wall', () => {
    expect(describeGrid([plainGridOf(hBlock, 'g.x', [{ edge: 'jmin', kind: 'farfield' }])])).toContain('no wall');
  });

  test('turn the grid so that a wall given elsewhere is on jmin', () => {
    const grid = plainGridOf(hBlock, 'g.x', [
      { edge: 'jmin', kind: 'farfield' },
      { edge: 'jmax', kind: 'wall' },
    ]);
    expect(summary(grid)).toContain('jmin 0-7 wall');
    expect(pointAt(grid, 0, 0)).toEqual([5, 1.6]);
  });

  test('may restate a cut, backwards too', () => {
    const restated = plainGridOf(cBlock, 'g.x', [{ edge: 'jmin', from: 15, to: 12, kind: 'cut' }]);
    expect(restated).toEqual(plainGridOf(cBlock, 'g.x'));
  });

  test.each<[BlockPoints, BoundaryEntry[], string]>([
    [hBlock, [{ edge: 'jmin', to: 9, kind: 'wall' }], 'runs from 1 to 9, but jmin has points 1 to 8'],
    [hBlock, [{ edge: 'jmin', from: 8, kind: 'wall' }], 'covers no cell'],
    [
      hBlock,
      [
        { edge: 'jmin', to: 4, kind: 'wall' },
        { edge: 'jmin', from: 3, kind: 'slip' },
      ],
      'overlaps grid.boundaries[0]',
    ],
    [hBlock, [{ edge: 'imin', kind: 'periodic' }], 'point 1 of imin does not coincide with point 1 of imax'],
    [oBlock, [{ edge: 'imin', to: 3, kind: 'periodic' }], 'must cover the whole of imin'],
    [oBlock, [{ edge: 'imin', kind: 'wall' }], 'Set both sides'],
    [cBlock, [{ edge: 'jmin', to: 5, kind: 'cut' }], 'point 5 of jmin does not coincide with point 11 of jmin'],
    [cBlock, [{ edge: 'jmin', to: 2, kind: 'wall' }], 'Set both sides'],
  ])('are checked: %#', (block, overrides, message) => {
    expect(() => plainGridOf(block, 'g.x', overrides)).toThrow(message);
  });
});
