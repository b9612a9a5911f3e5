import { expect, test } from 'vitest';
import { coarsen } from '../../src/grid/connectivity/coarsen.ts';
import { cellArea, edgeLength, edges, pointAt, type Block } from '../../src/grid/block.ts';
import { cGrid, hGrid, oGrid } from '../flow/grids.ts';

const widths = (lines: number[]) => lines.slice(1).map((line, k) => line - lines[k]);

/** Coarsens as far as it goes, checking each level against the one above, and counts the levels. */
function checkedLevels(fine: Block): number {
  const coarsening = coarsen([fine]);
  if (!coarsening) return 1;
  const [[grid], [[iLines, jLines]]] = [coarsening.blocks, coarsening.lines];
  expect([iLines[0], iLines[grid.ni], jLines[0], jLines[grid.nj]]).toEqual([0, fine.ni, 0, fine.nj]);
  expect([...widths(iLines), ...widths(jLines)].filter((width) => width < 1 || width > 3)).toEqual([]);
  const kept = jLines.flatMap((j) => iLines.map((i) => pointAt(fine, i, j)));
  expect([[...grid.x], [...grid.y]]).toEqual([kept.map(([x]) => x), kept.map(([, y]) => y)]);
  const areas = widths(jLines).flatMap((_, j) => widths(iLines).map((_, i) => cellArea(grid, i, j)));
  expect(Math.min(...areas)).toBeGreaterThan(0);

  const kinds = ({ boundaries }: Block, edge: string) =>
    boundaries.filter((range) => range.edge === edge).flatMap(({ from, to, kind }) => Array(to - from).fill(kind));
  for (const edge of edges) {
    const lines = edge[0] === 'i' ? jLines : iLines;
    expect(kinds(grid, edge).length).toBe(edgeLength(grid, edge));
    expect(kinds(grid, edge).flatMap((kind, k) => Array(widths(lines)[k]).fill(kind))).toEqual(kinds(fine, edge));
  }
  kinds(grid, 'jmin').forEach((kind, i) => {
    if (kind === 'cut') expect(iLines[i] + iLines[grid.ni - i]).toBe(fine.ni);
  });
  return 1 + checkedLevels(grid);
}

test('odd and even counts coarsen, keeping every change of boundary', () => {
  for (let ni = 64; ni < 72; ni++) {
    for (const nj of [16, 19, 23]) {
      expect(checkedLevels(oGrid(ni, ni, nj))).toBeGreaterThanOrEqual(4);
      expect(checkedLevels(hGrid(ni, ni, nj))).toBeGreaterThanOrEqual(4);
    }
  }
});

test('the two sides of a cut of any length stay matched', () => {
  for (let wake = 1; wake < 16; wake++) {
    for (const ni of [70, 73]) expect(checkedLevels(cGrid(wake, ni, 17, wake))).toBeGreaterThanOrEqual(4);
  }
});

test('either direction can be halved alone', () => {
  const fine = oGrid(1, 33, 12);
  expect(coarsen([fine], { i: true, j: false })?.blocks[0]).toMatchObject({ ni: 16, nj: 12 });
  expect(coarsen([fine], { i: false, j: true })?.blocks[0]).toMatchObject({ ni: 33, nj: 6 });
  expect(coarsen([fine], { i: false, j: false })).toBeUndefined();
});
