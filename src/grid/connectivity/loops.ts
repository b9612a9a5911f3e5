// Follows the boundary of a grid from face to face, across the joins between its blocks.
import { edgeLength, senseOf, type Edge } from '../block.ts';
import { signedArea, type Point } from '../polygon.ts';
import type { BoundaryFace, EdgeFace, Halo } from './halo.ts';

const counterClockwise: Record<Edge, Edge> = { jmin: 'imax', imax: 'jmax', jmax: 'imin', imin: 'jmin' };

export function keyOf({ block, edge, along }: EdgeFace): string {
  return `${block} ${edge} ${along}`;
}

/** The next face on the way round one block, with its cells on the left. */
function nextOnBlock(halo: Halo, { block, edge, along }: EdgeFace): EdgeFace {
  const grid = halo.blocks[block];
  const next = along + senseOf(edge);
  if (next >= 0 && next < edgeLength(grid, edge)) return { block, edge, along: next };
  const turned = counterClockwise[edge];
  return { block, edge: turned, along: senseOf(turned) > 0 ? 0 : edgeLength(grid, turned) - 1 };
}

/** The boundary as closed loops, with the fluid on the left. So a loop round a body runs clockwise. */
export function boundaryLoops(halo: Halo): BoundaryFace[][] {
  const unvisited = new Map(halo.boundaryFaces().map((face) => [keyOf(face), face]));
  const loops: BoundaryFace[][] = [];
  for (const start of unvisited.values()) {
    const loop: BoundaryFace[] = [];
    for (let face: BoundaryFace | undefined = start; face;) {
      unvisited.delete(keyOf(face));
      loop.push(face);
      // Turns about the point at the face's end, through every block that meets there.
      let next = nextOnBlock(halo, face);
      for (let other = halo.across(next); other; other = halo.across(next)) next = nextOnBlock(halo, other);
      face = unvisited.get(keyOf(next));
    }
    loops.push(loop);
  }
  return loops;
}

/** A face's ends in the order of its loop. */
export function endsInLoopOrder({ edge, ends }: BoundaryFace): [Point, Point] {
  return senseOf(edge) > 0 ? ends : [ends[1], ends[0]];
}

/** Whether a loop goes round a hole in the grid. One that closes only through a periodic join does not. */
export function isHole(loop: BoundaryFace[]): boolean {
  const ends = loop.map(endsInLoopOrder);
  const isUnbroken = ends.every(([start], at) => {
    const [before, end] = ends.at(at - 1)!;
    return Math.hypot(start[0] - end[0], start[1] - end[1]) < 0.5 * Math.hypot(before[0] - end[0], before[1] - end[1]);
  });
  return isUnbroken && signedArea(ends.map(([start]) => start)) <= 0;
}
