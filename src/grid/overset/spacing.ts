import { accumulate, differences, interpolate } from '../shapes/interpolation.ts';
import { smoothLengths } from '../meshing/wall-points.ts';

/**
 * Passes of smoothing, which spread a sudden change in the growth of cells over a few. Left sudden, it would show as a
 * line in the vorticity.
 */
const smoothingPasses = 6;

/**
 * Points from `from` to `to` whose gaps are at most about `spacingAt` the place. Their count of cells is a multiple of
 * eight, so that coarse levels halve it evenly, unless `cells` is given.
 */
export function gradedPoints(from: number, to: number, spacingAt: (place: number) => number, cells?: number): number[] {
  const samplesPerCell = 16;
  const places = [from];
  for (let place = from; place < to;) places.push((place = Math.min(place + spacingAt(place) / samplesPerCell, to)));
  const counts = accumulate(places.slice(1).map((end, k) => (end - places[k]) / spacingAt(0.5 * (end + places[k]))));
  const total = counts[counts.length - 1];
  const count = cells ?? 8 * Math.max(Math.ceil(total / 8 - 0.2), 1);
  const points = Array.from({ length: count + 1 }, (_, k) => interpolate(counts, places, (k * total) / count));
  return [
    ...accumulate(smoothLengths(differences(points), smoothingPasses).slice(0, -1)).map((offset) => from + offset),
    to,
  ];
}
