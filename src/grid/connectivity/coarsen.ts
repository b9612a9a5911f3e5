// Makes the next coarser grid of multigrid.

import { cellCountOf, isOverset, isPlain } from '../blocks.ts';
import { axisAcross, cellArea, senseOf, type Boundary, type Block } from '../block.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';

/** For one block, along i and along j: the fine line that each coarse line lies on. */
export type KeptLines = [i: number[], j: number[]];

export interface Coarsening {
  blocks: Block[];
  lines: KeptLines[];
}

export type Directions = Record<'i' | 'j', boolean>;

const fewestAround = 8;
const fewestNormal = 2;
/** The fewest rows of a coarse block in an overset grid, which must still hold a stencil of donors. */
const fewestDonors = 3;

/**
 * Drops every other line in the chosen directions, keeping the lines where a boundary changes kind.
 * Gives nothing where the grid is too small, or a merged cell would fold.
 */
export function coarsen(fine: Block[], directions: Directions = { i: true, j: true }): Coarsening | undefined {
  const lines = isOverset(fine)
    ? fine.map((block) => linesOfOneBlock(block, directions, fewestDonors))
    : isPlain(fine)
      ? [linesOfOneBlock(fine[0], directions, fewestNormal)]
      : linesAcrossJoins(fine, directions);
  const coarseAt = (block: number, { edge }: Pick<Boundary, 'edge'>, line: number) =>
    lines[block][1 - axisAcross(edge)].indexOf(line);
  const blocks = fine.map((grid, block): Block => {
    const [iLines, jLines] = lines[block];
    const pick = (values: Float64Array) =>
      Float64Array.from(jLines.flatMap((j) => iLines.map((i) => values[i + j * (grid.ni + 1)])));
    const boundaries = grid.boundaries.map((boundary) => {
      const { from, to, partner } = boundary;
      const range = { from: coarseAt(block, boundary, from), to: coarseAt(block, boundary, to) };
      const moved = partner && { partner: { ...partner, from: coarseAt(partner.block, partner, partner.from) } };
      return { ...boundary, ...range, ...moved };
    });
    return { ni: iLines.length - 1, nj: jLines.length - 1, x: pick(grid.x), y: pick(grid.y), boundaries };
  });
  if (cellCountOf(blocks) > 0.75 * cellCountOf(fine) || blocks.some(isFolded)) return undefined;
  return { blocks, lines };
}

function isFolded(block: Block): boolean {
  for (let j = 0; j < block.nj; j++) for (let i = 0; i < block.ni; i++) if (cellArea(block, i, j) <= 0) return true;
  return false;
}

/** The lines along an axis at which the block ends, or a boundary changes. */
function breaksOf({ boundaries }: Block, axis: number): number[] {
  const lines = boundaries.filter(({ edge }) => axisAcross(edge) !== axis).flatMap(({ from, to }) => [from, to]);
  return [...new Set(lines)].sort((a, b) => a - b);
}

function everyLine(cells: number): number[] {
  return Array.from({ length: cells + 1 }, (_, line) => line);
}

function linesOfOneBlock(block: Block, directions: Directions, fewestRows: number): KeptLines {
  const { ni, nj } = block;
  return [
    directions.i && ni >= 2 * fewestAround ? everyOther(ni, breaksOf(block, 0)) : everyLine(ni),
    directions.j && nj >= 2 * fewestRows ? everyOther(nj, breaksOf(block, 1)) : everyLine(nj),
  ];
}

/**
 * Keeps every other line between the stops. A stretch of odd length merges three cells at its end nearer the middle, so
 * that both sides of a wake cut agree.
 */
function everyOther(cells: number, stops: number[]): number[] {
  const lines = [...stops];
  stops.slice(1).forEach((to, index) => {
    const from = stops[index];
    for (let step = 2; step <= to - from - 2; step += 2) lines.push(from + to > cells ? to - step : from + step);
  });
  return lines.sort((a, b) => a - b);
}

/** The lines to keep in a grid of joined blocks. A line that crosses a join is kept in both blocks or in neither. */
function linesAcrossJoins(blocks: Block[], directions: Directions): KeptLines[] {
  const axes = blocks.flatMap((grid, block) => [grid.ni, grid.nj].map((cells, axis) => ({ block, axis, cells })));
  const stride = Math.max(...axes.map(({ cells }) => cells)) + 1;
  const idOf = (block: number, axis: number, line: number) => (2 * block + axis) * stride + line;
  const same = new DisjointSets();
  blocks.forEach(({ boundaries }, block) => {
    for (const { edge, from, to, partner } of boundaries) {
      for (let line = from; partner && line <= to; line++) {
        const other = partner.from + (senseOf(edge) === senseOf(partner.edge) ? to - line : line - from);
        same.unite(idOf(block, 1 - axisAcross(edge), line), idOf(partner.block, 1 - axisAcross(partner.edge), other));
      }
    }
  });

  const isKept = new Map<number, boolean>();
  const setsAlong = axes.map(({ block, axis, cells }) =>
    everyLine(cells).map((line) => same.find(idOf(block, axis, line))),
  );
  axes.forEach(({ block, axis, cells }, at) => {
    const isHalved = axis === 0 ? directions.i : directions.j;
    for (const line of isHalved ? breaksOf(blocks[block], axis) : everyLine(cells))
      isKept.set(setsAlong[at][line], true);
  });
  for (const sets of setsAlong) {
    // Keep a line if neither neighbour is kept. A stretch of odd length then merges its last three cells.
    sets.forEach((set, line) => {
      if (!isKept.has(set)) isKept.set(set, !isKept.get(sets[line - 1]) && !isKept.get(sets[line + 1]));
    });
  }
  const kept = setsAlong.map((sets) => sets.flatMap((set, line) => (isKept.get(set) ? [line] : [])));
  return blocks.map((_, block) => [kept[2 * block], kept[2 * block + 1]]);
}
