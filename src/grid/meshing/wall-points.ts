// Places the points of a wall: at a wanted density, with one on each corner, and with cells that grow gently.

import type { Contour } from '../shapes/contour.ts';
import { accumulate, differences, interpolate, intervalOf } from '../shapes/interpolation.ts';
import { sum } from '../../base/sum.ts';

export interface WallSpacing {
  cells: number;
  /** Wanted points per length at each station of the contour, to any scale. */
  densities: number[];
  /** The longest that a cell may be at each station, if there is such a limit. */
  longest?: number[];
  /** Cell length at a corner, and the least anywhere, over the mean. */
  atCorner: number;
  least: number;
  /** How much longer than its neighbour a cell may be, as a fraction. */
  growth: number;
}

/** A side with fewer cells is divided evenly, and its neighbours adapt to it. */
const shortSide = 6;

/** Lowers sizes round the ring until none grows faster than allowed. */
function grade(sizes: number[], widths: number[], growth: number): number[] {
  const last = widths.length;
  for (let lap = 0; lap < 2; lap++) {
    for (let k = 1; k <= last; k++) sizes[k] = Math.min(sizes[k], sizes[k - 1] + growth * widths[k - 1]);
    sizes[0] = sizes[last];
    for (let k = last - 1; k >= 0; k--) sizes[k] = Math.min(sizes[k], sizes[k + 1] + growth * widths[k]);
    sizes[last] = sizes[0];
  }
  return sizes;
}

/**
 * The number of cells, not yet rounded, from the seam to each station. `sideSizes` fixes the cell length of short
 * sides.
 */
function countCells(contour: Contour, spacing: WallSpacing, sideSizes: (number | undefined)[]): number[] {
  const { stations, breaks, length, isSeamSharp } = contour;
  const mean = length / spacing.cells;
  const widths = differences(stations);
  const ceilings = stations.map((arc) => sideSizes[intervalOf(breaks, arc)] ?? Infinity);
  breaks.forEach((arc, index) => {
    const k = arc === length ? widths.length : intervalOf(stations, arc);
    const isCorner = isSeamSharp || (arc > 0 && arc < length);
    const short = Math.min(sideSizes[index - 1] ?? Infinity, sideSizes[index] ?? Infinity);
    ceilings[k] = Math.min(short, isCorner ? spacing.atCorner * mean : Infinity);
  });
  spacing.longest?.forEach((limit, k) => (ceilings[k] = Math.min(ceilings[k], limit)));
  // Near a corner no cell may be much shorter than the corner's own, because the wanted density there is infinite.
  const toCorner = stations.map((arc) => {
    const side = intervalOf(breaks, arc);
    const before = side > 0 || isSeamSharp ? arc - breaks[side] : Infinity;
    return Math.min(before, side < breaks.length - 2 || isSeamSharp ? breaks[side + 1] - arc : Infinity);
  });
  const floors = toCorner.map((gap) => Math.max(spacing.least * mean, spacing.atCorner * mean - 0.05 * gap));
  const counts = (scale: number, growth: number) => {
    const wanted = spacing.densities.map((density, k) => Math.min(ceilings[k], Math.max(floors[k], scale / density)));
    const sizes = grade(wanted, widths, growth);
    return accumulate(widths.map((width, k) => (2 * width) / (sizes[k] + sizes[k + 1])));
  };
  const typical = sum(widths.map((width, k) => width * spacing.densities[k])) / spacing.cells;
  // Allow faster growth if gentle growth from the corners would leave too few cells for the nose.
  let growth = spacing.growth;
  while (growth < 4 && counts(4 * typical, growth)[widths.length] > spacing.cells) growth *= 1.05;
  let [fine, coarse] = [0.1 * typical, 100 * typical];
  while (coarse > 1.0001 * fine) {
    const scale = Math.sqrt(fine * coarse);
    if (counts(scale, growth)[widths.length] > spacing.cells) fine = scale;
    else coarse = scale;
  }
  const found = counts(fine, growth);
  return found.map((count) => (count * spacing.cells) / found[widths.length]);
}

/**
 * The index of each corner. It is rounded to a multiple of 2, 4 or 8 where the sides have room, so that corners survive
 * coarsening.
 */
function roundBreaks(ideal: number[], cells: number): number[] {
  const sides = differences(ideal);
  const indices = ideal.map((index, k) => {
    // The sharp nose of a symmetric body stays halfway round, because its grid is mirrored about that point.
    if (cells % 2 === 0 && Math.abs(index - cells / 2) < 0.01) return cells / 2;
    const room = Math.min(sides[k - 1] ?? Infinity, sides[k] ?? Infinity);
    const multiple = room >= 32 ? 8 : room >= 14 ? 4 : room >= shortSide + 1 ? 2 : 1;
    // Counting from the nearer end of the seam keeps a symmetric body symmetric.
    const round = (count: number) => multiple * Math.round(count / multiple);
    return index <= cells / 2 ? round(index) : cells - round(cells - index);
  });
  for (let k = 1; k < indices.length - 1; k++) indices[k] = Math.max(indices[k], indices[k - 1] + 1);
  for (let k = indices.length - 2; k > 0; k--) indices[k] = Math.min(indices[k], indices[k + 1] - 1);
  return indices;
}

/** Evens out the noise that tabulated curvature leaves in the cell lengths, keeping their sum. */
export function smoothLengths(lengths: number[], passes: number): number[] {
  let logs = lengths.map(Math.log);
  for (let pass = 0; pass < passes; pass++) {
    logs = logs.map((value, k, old) =>
      k === 0 || k === old.length - 1 ? value : 0.25 * (old[k - 1] + 2 * value + old[k + 1]),
    );
  }
  const scale = sum(lengths) / sum(logs.map(Math.exp));
  return logs.map((value) => scale * Math.exp(value));
}

/** Arc lengths of `cells + 1` points round the wall, with one on each corner. There must be more cells than corners. */
export function wallPoints(contour: Contour, spacing: WallSpacing): number[] {
  const { stations, breaks } = contour;
  const countsAtBreaks = (counts: number[]) => breaks.map((arc) => interpolate(stations, counts, arc));
  const sideLengths = differences(breaks);
  const sideSizes = differences(countsAtBreaks(countCells(contour, spacing, []))).map((cells, side) =>
    cells < shortSide ? sideLengths[side] / 2 ** Math.max(0, Math.ceil(Math.log2(cells) - 0.1)) : undefined,
  );
  const counts = countCells(contour, spacing, sideSizes);
  const ideal = countsAtBreaks(counts);
  const indices = roundBreaks(ideal, spacing.cells);

  const arcs = sideLengths.flatMap((_, side) => {
    const cells = indices[side + 1] - indices[side];
    const wanted = ideal[side + 1] - ideal[side];
    // Rounding is taken up in the middle of the side, so that cells match across its corners.
    const endSlope = Math.min(cells / wanted, 2);
    const points = Array.from({ length: cells + 1 }, (_, k) => {
      const t = k / cells;
      return interpolate(counts, stations, ideal[side] + wanted * (t + (endSlope - 1) * t * (1 - t) * (1 - 2 * t)));
    });
    const lengths = smoothLengths(differences(points), Math.ceil((spacing.cells / 80) ** 2));
    return accumulate(lengths.slice(0, -1)).map((offset) => breaks[side] + offset);
  });
  return [...arcs, contour.length];
}
