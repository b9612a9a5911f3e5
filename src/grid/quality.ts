import { cellCorners, edgePoint, foldedCells } from './block-points.ts';
import { cellCountOf } from './blocks.ts';
import type { Block } from './block.ts';
import { degree, distance, midpoint, type Point } from './polygon.ts';
import { isSolid } from './boundary-kinds.ts';
import { toDigits } from '../base/to-digits.ts';

export interface GridQuality {
  /** Degrees between the two lines that join the middles of a cell's opposite sides: 90 where it is orthogonal. */
  leastAngle: number;
  meanAngle: number;
  /** The largest ratio between neighbouring cells: of wall face lengths, and of cell sizes along i and along j. */
  stretching: { wall: number; i: number; j: number };
  aspectRatio: number;
  /** Length of the first step off the wall. Absent where there is no wall. */
  wallSpacing?: { least: number; most: number };
  foldedCells: number;
}

const ratio = (a: number, b: number) => Math.max(a / b, b / a);

function cellShape(block: Block, i: number, j: number): { length: number; height: number; angle: number } {
  const [a, b, c, d] = cellCorners(block, i, j).map((index): Point => [block.x[index], block.y[index]]);
  const across = (from: Point, to: Point) => [to[0] - from[0], to[1] - from[1]];
  const [ix, iy] = across(midpoint(a, d), midpoint(b, c));
  const [jx, jy] = across(midpoint(a, b), midpoint(d, c));
  const angle = Math.atan2(ix * jy - iy * jx, Math.abs(ix * jx + iy * jy)) / degree;
  return { length: Math.hypot(ix, iy), height: Math.hypot(jx, jy), angle };
}

function wallQuality(block: Block, isPeriodic: boolean): { stretching: number; spacing: GridQuality['wallSpacing'] } {
  let stretching = 1;
  const steps: number[] = [];
  for (const { edge, from, to } of block.boundaries.filter(({ kind }) => isSolid(kind))) {
    const face = (cell: number) => distance(edgePoint(block, edge, cell), edgePoint(block, edge, cell + 1));
    for (let along = from; along <= to; along++) {
      steps.push(distance(edgePoint(block, edge, along), edgePoint(block, edge, along, 1)));
      if (along > from && along < to) stretching = Math.max(stretching, ratio(face(along - 1), face(along)));
    }
    if (isPeriodic && to - from === block.ni) stretching = Math.max(stretching, ratio(face(from), face(to - 1)));
  }
  return {
    stretching,
    spacing: steps.length > 0 ? { least: Math.min(...steps), most: Math.max(...steps) } : undefined,
  };
}

export function blockQuality(block: Block): GridQuality {
  const isPeriodic = block.boundaries.some(({ kind }) => kind === 'periodic');
  const wall = wallQuality(block, isPeriodic);
  const stretching = { wall: wall.stretching, i: 1, j: 1 };
  let [leastAngle, angleSum, aspectRatio] = [90, 0, 1];
  let below: ReturnType<typeof cellShape>[] = [];
  for (let j = 0; j < block.nj; j++) {
    const row = Array.from({ length: block.ni }, (_, i) => cellShape(block, i, j));
    row.forEach(({ length, height, angle }, i) => {
      leastAngle = Math.min(leastAngle, angle);
      angleSum += angle;
      aspectRatio = Math.max(aspectRatio, ratio(length, height));
      if (i > 0 || isPeriodic) stretching.i = Math.max(stretching.i, ratio(length, row[(i || block.ni) - 1].length));
      if (j > 0) stretching.j = Math.max(stretching.j, ratio(height, below[i].height));
    });
    below = row;
  }
  const meanAngle = angleSum / (block.ni * block.nj);
  return {
    leastAngle,
    meanAngle,
    stretching,
    aspectRatio,
    wallSpacing: wall.spacing,
    foldedCells: foldedCells(block).count,
  };
}

/** The worst of each measure over the blocks, and the mean angle of all their cells. */
export function gridQuality(blocks: Block[]): GridQuality {
  const each = blocks.map(blockQuality);
  const most = (read: (quality: GridQuality) => number) => Math.max(...each.map(read));
  const spacings = each.flatMap(({ wallSpacing }) => (wallSpacing ? [wallSpacing.least, wallSpacing.most] : []));
  const angles = each.reduce((sum, { meanAngle }, at) => sum + meanAngle * blocks[at].ni * blocks[at].nj, 0);
  const [wall, i, j] = (['wall', 'i', 'j'] as const).map((way) => most(({ stretching }) => stretching[way]));
  return {
    leastAngle: -most(({ leastAngle }) => -leastAngle),
    meanAngle: angles / cellCountOf(blocks),
    stretching: { wall, i, j },
    aspectRatio: most(({ aspectRatio }) => aspectRatio),
    wallSpacing: spacings.length > 0 ? { least: Math.min(...spacings), most: Math.max(...spacings) } : undefined,
    foldedCells: each.reduce((sum, quality) => sum + quality.foldedCells, 0),
  };
}

/** One measure a line. */
export function describeQuality(quality: GridQuality): string {
  const { stretching, wallSpacing } = quality;
  const rows = [
    ['cell angle', `${quality.leastAngle.toFixed(1)} degrees at least, ${quality.meanAngle.toFixed(1)} on average`],
    [
      'stretching',
      `${stretching.wall.toFixed(2)} along the wall, ${stretching.i.toFixed(2)} in i, ${stretching.j.toFixed(2)} in j, at most`,
    ],
    ['aspect ratio', `${toDigits(quality.aspectRatio, 3)} at most`],
    [
      'wall spacing',
      wallSpacing ? `${wallSpacing.least.toExponential(2)} to ${wallSpacing.most.toExponential(2)}` : 'no wall',
    ],
    ['folded cells', `${quality.foldedCells}`],
  ];
  return rows.map(([label, value]) => `${label.padEnd(14)}${value}`).join('\n');
}
