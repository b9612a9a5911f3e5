import { nearestOnSide, type Point } from '../polygon.ts';
import type { Halo } from './halo.ts';
import { cellCentre } from '../block.ts';

type Segment = [Point, Point];

/** The distance where there is no wall. It is so large that the wall terms of a turbulence model vanish. */
const noWall = 1e6;

/** For each block, the distance from each cell's centre to the nearest no-slip wall, up to `reach`. */
export function wallDistance(halo: Halo, reach = noWall, ownWallsOnly = false): Float64Array[] {
  const walls = halo.solidFaces().filter(({ boundary }) => boundary.kind === 'wall');
  const measureTo = (faces: typeof walls) =>
    distanceToSegments(
      faces.map(({ ends }) => ends),
      reach,
    );
  const toAny = measureTo(walls);
  return halo.blocks.map((grid, block) => {
    const distanceOf = ownWallsOnly ? measureTo(walls.filter((face) => face.block === block)) : toAny;
    const distances = new Float64Array(grid.ni * grid.nj);
    for (let index = 0; index < distances.length; index++) {
      distances[index] = distanceOf(cellCentre(grid, index % grid.ni, Math.floor(index / grid.ni)));
    }
    return distances;
  });
}

/** Gives the distance from a point to the nearest segment, or else `reach`. */
export function distanceToSegments(all: Segment[], reach = noWall): (point: Point) => number {
  const nearestTo = nearestSegment(all, reach);
  return (point) => nearestTo(point).distance;
}

/** Finds the segment nearest to a point, or the index -1 if none is within `reach`. It is fastest for points that follow closely. */
export function nearestSegment(all: Segment[], reach = noWall): (point: Point) => { index: number; distance: number } {
  const groups = groupSegments(all);
  let index = -1;
  return (point) => {
    // The last point's segment is a close bound, which rules out most groups at once.
    let least = index < 0 ? reach : Math.min(distanceTo(all[index], point), reach);
    for (const { centre, radius, first, end } of groups) {
      if (fastDistance(centre, point) - radius >= least) continue;
      for (let at = first; at < end; at++) {
        const distance = distanceTo(all[at], point);
        if (distance < least) [least, index] = [distance, at];
      }
    }
    if (least === reach) index = -1;
    return { index, distance: least };
  };
}

/** Splits n segments into about sqrt(n) groups, each with a circle that encloses it. */
function groupSegments(all: Segment[]): { centre: Point; radius: number; first: number; end: number }[] {
  const size = Math.ceil(Math.sqrt(all.length));
  return Array.from({ length: size && Math.ceil(all.length / size) }, (_, group) => {
    const segments = all.slice(group * size, (group + 1) * size);
    const centre = segments[segments.length >> 1][0];
    const radius = Math.max(...segments.flat().map((end) => fastDistance(centre, end)));
    return { centre, radius, first: group * size, end: group * size + segments.length };
  });
}

/** As `distance`, but several times faster than its `Math.hypot`. */
function fastDistance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

function distanceTo([a, b]: Segment, point: Point): number {
  return fastDistance(nearestOnSide(point, a, b), point);
}
