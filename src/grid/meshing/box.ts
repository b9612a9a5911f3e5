// A rectangle of cells that are finer at its walls.
import { InputError } from '../../base/errors.ts';
import { limits } from '../../base/limits.ts';
import { describedBoundary } from '../boundary-values.ts';
import type { BoundaryEntry } from '../boundary-entry.ts';
import { oppositeEdge } from '../block-points.ts';
import { axisAcross, edgeLength, edges, type Boundary, type Edge, type Block } from '../block.ts';
import type { Point } from '../polygon.ts';
import { isSolid } from '../boundary-kinds.ts';
import { bisect } from '../../base/bisect.ts';

export type BoxSide = Omit<BoundaryEntry, 'edge'>;

export interface Box {
  x: Point;
  y: Point;
  sides: Record<Edge, BoxSide>;
}

export interface BoxSize {
  /** Cells along x and along y. */
  around: number;
  normal: number;
  /** Absent where no side is a wall. */
  wallSpacing?: number;
  refine?: number;
}

/** Cells at an inflow are at most this many times as long as the mean across it, because its flow changes fastest there. */
const inflowAspect = 2;

/** Solves sinh(d) / d = 1 / slope for the steepness d of a tanh curve that starts with this share of its mean slope. */
function steepnessFor(slope: number): number {
  return bisect((steepness) => Math.sinh(steepness) / steepness - 1 / slope, 1e-6, 60);
}

/** Points from 0 to 1 whose gaps start and end at these shares of the mean gap, after Vinokur (1983). At 1 an end is free. */
function clusteredPoints(cells: number, [first, last]: number[]): number[] {
  const shares = Array.from({ length: cells + 1 }, (_, at) => at / cells);
  if (first >= 1 && last >= 1) return shares;
  if (first >= 1)
    return clusteredPoints(cells, [last, first])
      .map((place) => 1 - place)
      .reverse();
  if (last >= 1) {
    const half = steepnessFor(first) / 2;
    return shares.map((share) => 1 - Math.tanh(half * (1 - share)) / Math.tanh(half));
  }
  const [half, skew] = [steepnessFor(Math.sqrt(first * last)) / 2, Math.sqrt(last / first)];
  const even = shares.map((share) => 0.5 + (0.5 * Math.tanh(half * (2 * share - 1))) / Math.tanh(half));
  return even.map((place) => place / (skew + (1 - skew) * place));
}

export function boxGrid({ x, y, sides }: Box, { around, normal, wallSpacing = Infinity, refine = 1 }: BoxSize): Block {
  const [ni, nj] = [around, normal].map((count) =>
    refine === 1 ? count : 2 * Math.max(Math.round((refine * count) / 2), 2),
  );
  if (Math.max(ni, nj) > limits.cellsAlongEdge || ni * nj > limits.cells) {
    throw new InputError(
      `grid.refine ${refine} gives ${ni} x ${nj} cells. The limit is ${limits.cellsAlongEdge} along an edge and ${limits.cells} in all.`,
    );
  }
  const lengths = [x[1] - x[0], y[1] - y[0]];
  const means = [lengths[0] / around, lengths[1] / normal];
  // The spacing is a share of the mean, so a refined grid is the same curve at more points.
  const slopeAt = (edge: Edge) => {
    const axis = axisAcross(edge);
    const spacing = { wall: wallSpacing, inflow: inflowAspect * means[1 - axis] }[sides[edge].kind as string];
    return (spacing ?? Infinity) / means[axis];
  };
  const columns = clusteredPoints(ni, [slopeAt('imin'), slopeAt('imax')]);
  const rows = clusteredPoints(nj, [slopeAt('jmin'), slopeAt('jmax')]);
  const between = ([from, to]: Point, shares: number[]) => shares.map((share) => from * (1 - share) + to * share);
  return rectangleGrid({ x, y, sides }, between(x, columns), between(y, rows));
}

/** The box with grid lines at these values of x and of y. */
export function rectangleGrid({ x, y, sides }: Box, columns: number[], rows: number[]): Block {
  const [ni, nj] = [columns.length - 1, rows.length - 1];
  const lengths = [x[1] - x[0], y[1] - y[0]];
  const length = (ni + 1) * (nj + 1);
  const boundaries = edges.map((edge): Boundary => {
    const range = { edge, from: 0, to: edgeLength({ ni, nj }, edge) };
    if (sides[edge].kind !== 'periodic')
      return { ...range, ...describedBoundary(sides[edge], isSolid(sides[edge].kind)) };
    const shift: Point = [0, 0];
    shift[axisAcross(edge)] = lengths[axisAcross(edge)] * (edge.endsWith('min') ? -1 : 1);
    return { ...range, kind: 'join', partner: { block: 0, edge: oppositeEdge[edge], from: 0, shift } };
  });
  return {
    ni,
    nj,
    x: Float64Array.from({ length }, (_, index) => columns[index % (ni + 1)]),
    y: Float64Array.from({ length }, (_, index) => rows[Math.floor(index / (ni + 1))]),
    boundaries,
  };
}
