// What to tell the user when the grids of several bodies cannot all be given donors.

import type { Case } from '../case/schema.ts';
import { wallsOfScene } from '../case/shape.ts';
import type { Census } from '../flow/overlaps.ts';
import { distanceToSegments } from '../grid/connectivity/wall-distance.ts';
import type { Grid, Point } from '../grid/grid.ts';
import { cyclic } from '../grid/polygon.ts';

const shown = (value: number) => Number(value.toPrecision(3));

/** Names the two bodies that are nearest to a cell that lacks donors, or the one and a side of the box. */
export function describeOrphans({ orphans, orphan }: Census, blocks: Grid[], { bodies = [], domain }: Case): string {
  const { centre } = orphan!;
  const walls = wallsOfScene(blocks);
  const [first, second] = [
    ...walls.map((wall, at) => ({
      name: `"${bodies[at].name}"`,
      wall,
      distanceTo: distanceToSegments(wall.map((point, k) => [point, cyclic(wall, k + 1)])),
    })),
    ...Object.entries({ left: [0, 0], right: [0, 1], bottom: [1, 0], top: [1, 1] }).flatMap(([side, [axis, end]]) => {
      const place = domain?.[axis === 0 ? 'x' : 'y']?.[end];
      if (place === undefined) return [];
      return [{ name: `domain.${side}`, wall: [], distanceTo: (point: Point) => Math.abs(point[axis] - place) }];
    }),
  ].sort((a, b) => a.distanceTo(centre) - b.distanceTo(centre));
  const cells = `${orphans} ${orphans === 1 ? 'cell has' : 'cells have'} no donors, near x = ${shown(centre[0])}, y = ${shown(centre[1])}`;
  const advice = 'Raise grid.refine, or leave grid.around and grid.normal unset.';
  if (!second)
    return `bodies has a grid round ${first.name} that is too coarse to overlap the background: ${cells}. ${advice}`;
  const gap = Math.min(...first.wall.map(second.distanceTo), ...second.wall.map(first.distanceTo));
  return `bodies ${first.name} and ${second.name} stand too close for their grids: the gap is ${shown(gap)}, and ${cells}. ${advice}`;
}
