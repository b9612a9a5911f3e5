// Where a grid that follows the wake puts its layers and its lines. The pattern is our own. Its lengths are shares of
// the wake's length, so it serves every body.
import { accumulate, interpolate } from '../shapes/interpolation.ts';
import { geometricPoints } from './stretching.ts';
import { bisect } from '../../base/bisect.ts';

interface WakeExtent {
  wallSpacing: number;
  farField: number;
  wake: number;
}

/** The growth from layer to layer beside the wall, and beyond the wake's end. */
const growth = { wall: 0.1, outer: 0.3 };
/**
 * The height of the layers where the wake starts and where it ends. Vortices cross the layers, and central differences
 * carry them faithfully only at some 40 cells to a wavelength, which is a quarter of the default wake.
 */
const height = { start: 0.005, end: 0.0065 };
/** The share of the grid lines that are drawn into the wake. */
const drawnShare = 0.5;
/** Half the width of the band that they gather in, at the body, and its growth with distance. */
const band = { width: 0.07, spread: 0.07 };

/** Distances from the wall, and the number of layers below each where layers are `coarseness` times the usual height. */
function layerCounts({ wallSpacing, farField, wake }: WakeExtent) {
  const samples = 1000;
  const distances = Array.from(geometricPoints(samples, Math.min(wallSpacing, farField / samples) / 20, farField));
  const countsAt = (coarseness: number) => {
    // A boundary layer suffers more from fast growth than a wake from tall cells.
    const rate = growth.wall * Math.min(coarseness, Math.sqrt(coarseness));
    const layers = distances.slice(1).map((to, k) => {
      const at = 0.5 * (to + distances[k]);
      // The heights of a geometric series with the ratio exp(rate) that starts at the wall spacing.
      const nearWall = rate * (at + wallSpacing / Math.expm1(rate));
      const inWake = height.start * wake + (height.end - height.start) * at + growth.outer * Math.max(at - wake, 0);
      // The smaller of the two, with a smooth change-over.
      return (to - distances[k]) * (nearWall ** -4 + Math.max(coarseness * inWake, wallSpacing) ** -4) ** 0.25;
    });
    return accumulate(layers);
  };
  return { distances, countsAt };
}

/** How many layers of the usual height reach the far field. */
export function usualLayerCount(extent: WakeExtent): number {
  return layerCounts(extent).countsAt(1).at(-1)!;
}

/** `count + 1` distances from the wall. Layers grow from the wall, stay level through the wake, and then grow again. */
export function wakeLayers(extent: WakeExtent, count: number): Float64Array {
  const { distances, countsAt } = layerCounts(extent);
  const counts = countsAt(Math.exp(bisect((log) => count - countsAt(Math.exp(log)).at(-1)!, -12, 8, 20)));
  return Float64Array.from({ length: count + 1 }, (_, j) =>
    interpolate(counts, distances, (j * counts.at(-1)!) / count),
  );
}

/**
 * Gathers lines into the wake: it moves an angle, measured from the wake's direction, towards 0. Evenly spread lines
 * get the density of a Poisson kernel as wide as the band, on top of an even share. Beyond the wake's end they run
 * straight on.
 */
export function drawnIntoWake(angle: number, distance: number, wake: number): number {
  const peak = Math.exp(-((band.width * wake) / Math.min(distance, wake) + band.spread));
  // The integral of that density, which gives the angle that a line had before it was moved.
  const before = (moved: number) =>
    moved + 2 * drawnShare * Math.atan2(peak * Math.sin(moved), 1 - peak * Math.cos(moved));
  return bisect((moved) => before(moved) - angle, angle - Math.PI, angle + Math.PI, 36);
}
