import { edgePoint } from './block-points.ts';
import { isOverset, isPlain, sizeName } from './blocks.ts';
import type { Boundary, Block } from './block.ts';
import type { Point } from './polygon.ts';
import { isSolid, type BoundaryKind } from './boundary-kinds.ts';
import { toDigits } from '../base/to-digits.ts';

export function topologyOf(block: Block): 'O' | 'C' | 'H' {
  const has = (kind: BoundaryKind) => block.boundaries.some((boundary) => boundary.kind === kind);
  return has('periodic') ? 'O' : has('cut') ? 'C' : 'H';
}

function pointsOn(block: Block, boundaries: Boundary[]): Point[] {
  return boundaries.flatMap(({ edge, from, to }) =>
    Array.from({ length: to - from + 1 }, (_, offset) => edgePoint(block, edge, from + offset)),
  );
}

/** One line on a grid's blocks and boundaries. */
export function describeGrid(blocks: Block[]): string {
  if (isPlain(blocks)) return describePlainGrid(blocks[0]);
  if (isOverset(blocks)) {
    const [background, ...bodies] = blocks.map((block) => sizeName([block], ' x '));
    const round =
      bodies.length > 4
        ? `${bodies.length} O-grids`
        : `${bodies.length > 1 ? 'O-grids' : 'an O-grid'} of ${bodies.join(', ')}`;
    return `${sizeName(blocks)} cells in all: a background of ${background}, under ${round}`;
  }
  const faces = new Map<string, number>();
  for (const { kind, from, to, partner } of blocks.flatMap(({ boundaries }) => boundaries)) {
    const name = partner?.shift ? 'periodic' : kind;
    if (name !== 'join') faces.set(name, (faces.get(name) ?? 0) + to - from);
  }
  const size = `${blocks.length > 1 ? `${blocks.length} blocks` : 'One block'} of ${sizeName(blocks, ' x ')} cells`;
  return `${size}${blocks.length > 1 ? ' in all' : ''}; faces: ${[...faces].map(([kind, count]) => `${count} ${kind}`).join(', ')}`;
}

/** Topology, cells, walls and cuts (in the grid's own points, from 1), and the distance to the far field. */
function describePlainGrid(block: Block): string {
  const list = (boundaries: Boundary[]) =>
    boundaries.map(({ edge, from, to, kind }) => `${kind} on ${edge} ${from + 1}-${to + 1}`);
  const walls = block.boundaries.filter(({ kind }) => isSolid(kind));
  const parts = [
    `${topologyOf(block)}-grid of ${block.ni} x ${block.nj} cells`,
    ...(walls.length > 0 ? list(walls) : ['no wall']),
    ...list(block.boundaries.filter(({ kind }) => kind === 'cut' || kind === 'symmetry' || kind === 'outflow')),
  ];
  const outer = pointsOn(
    block,
    block.boundaries.filter(({ edge, kind }) => edge === 'jmax' && kind === 'farfield'),
  );
  let nearest = Infinity;
  for (const [x, y] of pointsOn(block, walls)) {
    for (const point of outer) nearest = Math.min(nearest, (point[0] - x) ** 2 + (point[1] - y) ** 2);
  }
  if (nearest < Infinity) parts.push(`far field ${toDigits(Math.sqrt(nearest), 3)} from the wall`);
  return parts.join(', ');
}
