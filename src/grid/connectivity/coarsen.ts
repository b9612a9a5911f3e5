import { cellArea, type Grid } from '../grid.ts';

/** A coarser grid, with the fine grid's line that each of its own lines lies on. */
export interface Coarsening {
  grid: Grid;
  iLines: number[];
  jLines: number[];
}

const fewestAround = 8;
const fewestNormal = 2;

/**
 * Drops every other line in the chosen directions, keeping the lines where a boundary changes kind.
 * Gives nothing where the grid is too small, or a merged cell would fold.
 */
export function coarsen(fine: Grid, directions = { i: true, j: true }): Coarsening | undefined {
  const breaks = (axis: string) =>
    fine.boundaries.filter(({ edge }) => !edge.startsWith(axis)).flatMap(({ from, to }) => [from, to]);
  const iLines = keptLines(fine.ni, breaks('i'), directions.i && fine.ni >= 2 * fewestAround);
  const jLines = keptLines(fine.nj, breaks('j'), directions.j && fine.nj >= 2 * fewestNormal);
  const [ni, nj] = [iLines.length - 1, jLines.length - 1];
  if (ni * nj > 0.75 * fine.ni * fine.nj) return undefined;

  const pick = (values: Float64Array) =>
    Float64Array.from(jLines.flatMap((j) => iLines.map((i) => values[i + j * (fine.ni + 1)])));
  const boundaries = fine.boundaries.map((boundary) => {
    const lines = boundary.edge.startsWith('i') ? jLines : iLines;
    return { ...boundary, from: lines.indexOf(boundary.from), to: lines.indexOf(boundary.to) };
  });
  const grid = { ni, nj, x: pick(fine.x), y: pick(fine.y), boundaries };
  for (let j = 0; j < nj; j++) for (let i = 0; i < ni; i++) if (cellArea(grid, i, j) <= 0) return undefined;
  return { grid, iLines, jLines };
}

/** A stretch of odd length ends in a triple, on the side nearer the middle, so that both sides of a cut agree. */
function keptLines(cells: number, breaks: number[], halve: boolean): number[] {
  if (!halve) return Array.from({ length: cells + 1 }, (_, line) => line);
  const stops = [...new Set([0, cells, ...breaks])].sort((a, b) => a - b);
  const lines = [...stops];
  stops.slice(1).forEach((to, index) => {
    const from = stops[index];
    for (let step = 2; step <= to - from - 2; step += 2) lines.push(from + to > cells ? to - step : from + step);
  });
  return lines.sort((a, b) => a - b);
}
