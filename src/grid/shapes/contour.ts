// Turns the points of an outline into a smooth curve, with splines between its corners.

import type { Outline } from './corners.ts';
import { cyclic, distance, findCrossing, midpoint, turns, type Point } from '../polygon.ts';
import { accumulate, intervalOf, spline } from './interpolation.ts';

/** A body's wall as a curve, by the arc length clockwise from the seam. */
export interface Contour {
  length: number;
  at(arc: number): Point;
  /** Arc lengths of the seam, of each corner, and of the seam again. The sides between them are smooth. */
  breaks: number[];
  isSeamSharp: boolean;
  /** Arc lengths from 0 to `length` that resolve the shape, and the size of the curvature at each. */
  stations: number[];
  curvatures: number[];
}

const fewestStations = 2000;
/** A spline runs this many points past a smooth seam, by when its end conditions no longer matter. */
const seamOverlap = 16;

/** Splines through the points, as a function of the length along the polygon. */
function fitSplines({ points, isCorner }: Outline): { arcs: number[]; breaks: number[]; at(arc: number): Point } {
  const count = points.length;
  const arcs = accumulate(points.map((point, k) => distance(point, cyclic(points, k + 1))));
  const ends = [0, ...points.flatMap((_, k) => (k > 0 && isCorner[k] ? [k] : [])), count];
  const sides = ends.slice(1).map((end, side) => {
    let [from, to] = [ends[side], end];
    while (!cyclic(isCorner, from) && from > -seamOverlap) from--;
    while (!cyclic(isCorner, to) && to < count + seamOverlap) to++;
    const indices = Array.from({ length: to - from + 1 }, (_, k) => from + k);
    const laps = (k: number) => Math.floor(k / count);
    const knots = indices.map((k) => arcs[k - laps(k) * count] + laps(k) * arcs[count]);
    return [0, 1].map((axis) =>
      spline(
        knots,
        indices.map((k) => cyclic(points, k)[axis]),
      ),
    );
  });
  const breaks = ends.map((k) => arcs[k]);
  const at = (arc: number): Point => {
    if (arc >= arcs[count]) return points[0];
    const [x, y] = sides[intervalOf(breaks, arc)];
    return [x(arc), y(arc)];
  };
  return { arcs, breaks, at };
}

/** Adds points along the splines, closest together at the corners. */
function densify(outline: Outline): Outline {
  const { arcs, at } = fitSplines(outline);
  const length = cyclic(arcs, -1);
  const dense: Outline = { points: [], isCorner: [] };
  outline.points.forEach((point, k) => {
    const width = arcs[k + 1] - arcs[k];
    const [sharpStart, sharpEnd] = [outline.isCorner[k], cyclic(outline.isCorner, k + 1)];
    const share = Math.max(width / length, 0.5 / outline.points.length);
    const pieces = Math.max(Math.ceil(fewestStations * share - 1e-6), sharpStart || sharpEnd ? 16 : 1);
    for (let piece = 0; piece < pieces; piece++) {
      const t = piece / pieces;
      const eased = t + t * (1 - t) * ((sharpEnd ? t : 0) - (sharpStart ? 1 - t : 0));
      dense.points.push(piece === 0 ? point : at(arcs[k] + eased * width));
      dense.isCorner.push(piece === 0 && sharpStart);
    }
  });
  return dense;
}

/** Halves each side of the polygon, which holds a spline closer to it. */
function withMidpoints({ points, isCorner }: Outline): Outline {
  return {
    points: points.flatMap((point, k) => [point, midpoint(point, cyclic(points, k + 1))]),
    isCorner: isCorner.flatMap((flag) => [flag, false]),
  };
}

export function contourOf(outline: Outline): Contour {
  // Add midpoints while the curve crosses itself. Between sparse points on a thin tail, the splines of the two surfaces
  // can cross.
  let dense = densify(outline);
  for (
    let tight = outline;
    findCrossing(dense.points) && tight.points.length < fewestStations;
    dense = densify(tight)
  ) {
    tight = withMidpoints(tight);
  }
  const { arcs, breaks, at } = fitSplines(dense);
  const length = cyclic(arcs, -1);
  const span = (k: number) => arcs[k + 1] - (k > 0 ? arcs[k - 1] : cyclic(arcs, -2) - length);
  const curvatures = turns(dense.points).map((angle, k) => (dense.isCorner[k] ? 0 : (2 * Math.abs(angle)) / span(k)));
  return {
    length,
    at,
    breaks,
    isSeamSharp: outline.isCorner[0],
    stations: arcs,
    curvatures: [...curvatures, curvatures[0]],
  };
}
