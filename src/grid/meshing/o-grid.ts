// Makes an O-grid round any outline. It maps the outline onto a circle (conformal-map.ts), places the wall's points
// (wall-points.ts), traces a line outward from each (grid-lines.ts), and places the layers along them (layers.ts).

import { InputError } from '../../base/errors.ts';
import { foldedCells } from '../block-points.ts';
import { conformalMap, type ConformalMap } from './conformal-map.ts';
import { contourOf, type Contour } from '../shapes/contour.ts';
import type { Outline } from '../shapes/corners.ts';
import { traceLines, type TracedLine, type Spreading } from './grid-lines.ts';
import { oGridBoundaries, pointAt, type Block } from '../block.ts';
import { bounds, cyclic, degree, distance, signedArea, type Point } from '../polygon.ts';
import type { GridSize } from './grid-size.ts';
import { differences, interpolate, intervalOf } from '../shapes/interpolation.ts';
import { sum } from '../../base/sum.ts';
import { layerDistances } from './layers.ts';
import { geometricPoints } from './stretching.ts';
import { drawnIntoWake, wakeLayers } from './wake.ts';
import { wallPoints } from './wall-points.ts';
import { limits } from '../../base/limits.ts';

interface Attempt {
  /** Rates at which lines spread, and at which layers settle on the map's rings. */
  spreading: number;
  settling: number;
  /** How far lines follow the exact normal before the map takes over, in lengths of the wall cell. */
  straightness: number;
}

/**
 * The settings that are tried in turn until no cell folds. The first suits nearly everything. The second is for cusps,
 * where the map is least exact, and the rest are for hollows.
 */
const attempts: Attempt[] = [
  { spreading: 0.5, settling: 0.2, straightness: 0.5 },
  { spreading: 0.5, settling: 0.2, straightness: 4 },
  { spreading: 0.15, settling: 0.6, straightness: 0.5 },
  { spreading: 0, settling: 0.9, straightness: 0.1 },
];

/** 0 for a slender body and 1 for one as thick as it is long, by its area. */
function bluffness({ points }: Outline): number {
  const [left, right] = bounds(points, 0);
  return Math.min(1, Math.max(0, (-2 * signedArea(points)) / (right - left) ** 2 - 0.3));
}

/** The wake's direction as an angle of the map, and how it bends the lines. */
function wakeOnMap(map: ConformalMap, wake: number, degrees: number) {
  // Far out, the map only scales and turns.
  const farLevel = 30;
  const [x, y] = map.ring(farLevel)(0);
  const radius = Math.hypot(x, y) / Math.exp(farLevel);
  const angle = Math.atan2(y, x) - degrees * degree;
  const bend = (from: number, level: number) => angle + drawnIntoWake(from - angle, radius * Math.expm1(level), wake);
  return { angle, bend };
}

/** How a bluff body's wall points are biased: towards the map's angle `rear` by a share, and into its corners. */
interface Bias {
  rear: number;
  share: number;
  /** The length of a cell at a corner, over the mean. */
  atCorner: number;
}

/** `rear` is where the wake leaves, if the grid follows one. */
function biasOf(outline: Outline, wake: number | undefined, rear: number): Bias {
  const bluff = bluffness(outline);
  if (!wake) return { rear, share: wake === 0 ? 0 : 0.3 * bluff, atCorner: 0.15 + 0.25 * bluff };
  // A body with corners gets no bias to the rear. Shear layers leave from its corners, where the flow is singular, and
  // those in front need as many points as those behind.
  return { rear, share: outline.isCorner.includes(true) ? 0 : 0.3 * bluff, atCorner: 0.15 - 0.11 * bluff };
}

/** The arc lengths of the wall's points. Their density blends the map's own, the curvature and an even share. */
function placeWallPoints(
  contour: Contour,
  map: ConformalMap,
  cells: number,
  { rear, share, atCorner }: Bias,
  longest?: number[],
): number[] {
  const { stations, curvatures, length } = contour;
  const angles = stations.map(map.angleAt);
  const densities = stations.map((_, k) => {
    const [before, after] = [Math.max(k - 1, 0), Math.min(k + 1, stations.length - 1)];
    const conformal = (angles[after] - angles[before]) / (stations[after] - stations[before]);
    const wanted = conformal + 0.25 * curvatures[k] + (0.25 * 2 * Math.PI) / length;
    return wanted * (1 + share * Math.cos(angles[k] - rear));
  });
  const growth = Math.max(Math.min(0.18, 26 / cells), 12 / cells);
  return wallPoints(contour, { cells, densities, longest, atCorner, least: 0.01, growth });
}

/** The outward normal, which at a corner bisects it. */
function wallNormal(before: Point, point: Point, after: Point): Point {
  const [back, ahead] = [distance(before, point), distance(point, after)];
  const [x, y] = [0, 1].map((axis) => (point[axis] - before[axis]) / back + (after[axis] - point[axis]) / ahead);
  return [-y / Math.hypot(x, y), x / Math.hypot(x, y)];
}

/** Puts the points on the lines. Each line leaves the wall along the normal, and blends into its traced course. */
function assemble(
  wall: Point[],
  lines: TracedLine[],
  heights: Float64Array,
  { settling, straightness }: Attempt,
): Block {
  const [ni, nj] = [wall.length, heights.length - 1];
  const [x, y] = [0, 1].map(() => new Float64Array((ni + 1) * (nj + 1)));
  const cellLengths = wall.map((point, i) => distance(point, cyclic(wall, i + 1)));
  const layers = layerDistances(lines, heights, Math.min(...cellLengths), settling);
  for (let i = 0; i <= ni; i++) {
    const [point, line] = [cyclic(wall, i), lines[i % ni]];
    const normal = wallNormal(cyclic(wall, i - 1), point, cyclic(wall, i + 1));
    const normalReach = 0.5 * straightness * (cyclic(cellLengths, i - 1) + cyclic(cellLengths, i));
    layers.forEach((layer, j) => {
      const along = layer[i % ni];
      const straight = Math.exp(-along / normalReach);
      const offset = (axis: 0 | 1, values: number[]) =>
        straight * along * normal[axis] + (1 - straight) * interpolate(line.lengths, values, along);
      x[i + j * (ni + 1)] = point[0] + offset(0, line.x);
      y[i + j * (ni + 1)] = point[1] + offset(1, line.y);
    });
  }
  return { ni, nj, x, y, boundaries: oGridBoundaries(ni, nj) };
}

function isSymmetric({ points }: Outline): boolean {
  return points.every(([x, y], k) => distance([x, -y], cyclic(points, -k)) < 1e-9);
}

/** Copies the lower half onto the upper, so that rounding cannot give a symmetric flow any lift. */
function mirror({ ni, nj, x, y }: Block): void {
  for (let row = 0; row <= nj * (ni + 1); row += ni + 1) {
    for (let i = 0; 2 * i <= ni; i++) {
      if (i === 0 || 2 * i === ni) y[row + i] = 0;
      x[row + ni - i] = x[row + i];
      y[row + ni - i] = 0 - y[row + i];
    }
  }
}

function checkCorners({ isCorner }: Outline, around: number): void {
  const corners = isCorner.filter(Boolean).length;
  if (around < 3 * corners || corners > 100) {
    throw new InputError(
      `The body has ${corners} corners, too many for ${around} cells round it. Smooth it, or raise grid.around.`,
    );
  }
}

/** Where a grid's lines start on the wall and how they run, and the heights of its layers. */
interface Layout extends Pick<Spreading, 'gaps' | 'bend'> {
  arcs: number[];
  heights: Float64Array;
  isMirrored: boolean;
}

function unfoldedGrid(contour: Contour, map: ConformalMap, { arcs, heights, gaps, bend, isMirrored }: Layout): Block {
  const wall = arcs.slice(0, -1).map(contour.at);
  const reach = 1.2 * heights[heights.length - 1];
  let fold: Point = wall[0];
  for (const attempt of attempts) {
    const lines = traceLines(map, arcs.map(map.angleAt), { rate: attempt.spreading, gaps, bend }, reach);
    const grid = assemble(wall, lines, heights, attempt);
    if (isMirrored) mirror(grid);
    const { first } = foldedCells(grid);
    if (!first) return grid;
    fold = pointAt(grid, ...first);
  }
  throw new InputError(
    `The grid would fold near x = ${fold[0].toFixed(3)}, y = ${fold[1].toFixed(3)}. ` +
      'Raise grid.around or grid.normal, lower grid.wallSpacing, or smooth any notch in the outline there.',
  );
}

/** An O-grid whose lines follow the conformal map of the outline onto a circle. */
export function oGrid(outline: Outline, size: GridSize): Block {
  checkCorners(outline, size.around);
  const contour = contourOf(outline);
  const map = conformalMap(contour);
  const { wake, wakeAngle = 0, around } = size;
  const followed = wake ? wakeOnMap(map, wake, wakeAngle) : undefined;
  const gathering = wake === undefined ? 0.3 + 0.25 * bluffness(outline) : 0;
  return unfoldedGrid(contour, map, {
    arcs: placeWallPoints(contour, map, around, biasOf(outline, wake, followed?.angle ?? 0)),
    heights: wake
      ? wakeLayers({ ...size, wake }, size.normal)
      : geometricPoints(size.normal, size.wallSpacing, size.farField),
    gaps: Array.from({ length: around }, (_, i) => 1 - gathering * Math.cos((2 * Math.PI * (i + 0.5)) / around)),
    bend: followed?.bend,
    isMirrored: isSymmetric(outline) && (!wake || wakeAngle % 180 === 0),
  });
}

export interface NearBodySize {
  around: number;
  heights: Float64Array;
  /** The longest cell that a point of the wall may have. Cells are added to `around` to meet it. */
  longestCell(point: Point): number;
}

/** A short O-grid that favours no direction, for a body among others. */
export function nearBodyGrid(outline: Outline, { around, heights, longestCell }: NearBodySize): Block {
  checkCorners(outline, around);
  const contour = contourOf(outline);
  const map = conformalMap(contour);
  const bias = { ...biasOf(outline, 1, 0), share: 0 };
  const longest = contour.stations.map((arc) => longestCell(contour.at(arc)));
  let arcs = placeWallPoints(contour, map, around, bias);
  const lacking = sum(
    differences(contour.stations).map((width, k) => {
      const cell = intervalOf(arcs, contour.stations[k]);
      return width * Math.max(1 / longest[k] - 1 / (arcs[cell + 1] - arcs[cell]), 0);
    }),
  );
  // Add a quarter more, for the cells that grade down to the short ones.
  const cells = around + 8 * Math.ceil((1.25 * lacking) / 8);
  if (cells > limits.cellsAlongEdge) throw new InputError(`Its gaps need ${cells} cells round it. Widen them.`);
  if (cells > around) arcs = placeWallPoints(contour, map, cells, bias, longest);
  const isMirrored = cells === around && isSymmetric(outline);
  return unfoldedGrid(contour, map, { arcs, heights, gaps: new Array<number>(cells).fill(1), isMirrored });
}
