import type { Point } from '../grid.ts';
import { cellCentre, type Halo } from './halo.ts';

type Segment = [Point, Point];

/** Far enough that no wall term is felt. */
const noWall = 1e6;

/** For each block: from each cell's centre to the nearest no-slip wall of any block or of its own, or else `reach`. */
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

/** Gives the distance from a point to the nearest segment, or else `reach`. It is fastest for points that follow closely. */
export function distanceToSegments(all: Segment[], reach = noWall): (point: Point) => number {
  const groups = groupSegments(all);
  let nearest: Segment | undefined;
  return (point) => {
    // The last point's segment is a close bound, which rules out most groups at once.
    let least = nearest ? Math.min(distanceTo(nearest, point), reach) : reach;
    for (const { centre, radius, segments } of groups) {
      if (separation(centre, point) - radius >= least) continue;
      for (const segment of segments) {
        const distance = distanceTo(segment, point);
        if (distance < least) [least, nearest] = [distance, segment];
      }
    }
    if (least === reach) nearest = undefined;
    return least;
  };
}

function groupSegments(all: Segment[]): { centre: Point; radius: number; segments: Segment[] }[] {
  const size = Math.ceil(Math.sqrt(all.length));
  return Array.from({ length: size && Math.ceil(all.length / size) }, (_, group) => {
    const segments = all.slice(group * size, (group + 1) * size);
    const centre = segments[segments.length >> 1][0];
    return { centre, segments, radius: Math.max(...segments.flat().map((end) => separation(centre, end))) };
  });
}

function separation(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

function distanceTo([a, b]: Segment, point: Point): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = Math.min(Math.max(((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy), 0), 1);
  return separation([a[0] + along * dx, a[1] + along * dy], point);
}
