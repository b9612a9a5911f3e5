// What holds for a whole grid, which is a list of blocks.
import { isOnBody, wallOf, type Boundary, type Block } from './block.ts';
import { boundaryTraits, isOpen, type BoundaryKind } from './boundary-kinds.ts';
import type { Point } from './polygon.ts';

function anyBoundary(blocks: Block[], test: (boundary: Boundary) => boolean): boolean {
  return blocks.some(({ boundaries }) => boundaries.some(test));
}

export function hasKind(blocks: Block[], ...kinds: BoundaryKind[]): boolean {
  return anyBoundary(blocks, ({ kind }) => kinds.includes(kind));
}

/** Whether any boundary is a side of a domain, or has values of its own. */
export function hasSides(blocks: Block[]): boolean {
  return anyBoundary(
    blocks,
    ({ kind, isSide, speed, pressure, temperature }) =>
      boundaryTraits[kind].needs === 'SIDES' || Boolean(isSide) || (speed ?? pressure ?? temperature) !== undefined,
  );
}

/** Whether the domain has an inflow or walls of its own, so that it is more than a body in an open stream. */
export function isBounded(blocks: Block[]): boolean {
  return anyBoundary(blocks, ({ kind, isSide }) => kind === 'inflow' || Boolean(isSide));
}

/** Whether it is one O-, C- or H-grid in an open stream. Kernels find its cells and lines by arithmetic, with no tables. */
export function isPlain(blocks: Block[]): boolean {
  return blocks.length === 1 && !hasKind(blocks, 'join') && !hasSides(blocks);
}

/** Whether its first block is a Cartesian background, and each other the O-grid of a body that lies over it. */
export function isOverset(blocks: Block[]): boolean {
  return hasKind(blocks, 'overlap');
}

/** Whether a wall is held at another temperature than the free stream's. */
export function isHeated(blocks: Block[]): boolean {
  return anyBoundary(blocks, ({ temperature = 1 }) => temperature !== 1);
}

export function hasBody(blocks: Block[]): boolean {
  return anyBoundary(blocks, isOnBody);
}

/** Whether no fluid can enter or leave. */
export function isSealed(blocks: Block[]): boolean {
  return !isPlain(blocks) && !anyBoundary(blocks, ({ kind }) => isOpen(kind));
}

export function cellCountOf(blocks: Pick<Block, 'ni' | 'nj'>[]): number {
  return blocks.reduce((sum, { ni, nj }) => sum + ni * nj, 0);
}

/** The cells each way of one block, or else how many there are in all. */
export function sizeName(blocks: Block[], times = 'x'): string {
  return blocks.length === 1 ? `${blocks[0].ni}${times}${blocks[0].nj}` : String(cellCountOf(blocks));
}

/** Whether two grids have the same points, to within rounding. Their boundaries may differ. */
export function isSameGrid(blocks: Block[], others: Block[]): boolean {
  const isSame = (a: Block, b: Block) => {
    const agrees = (axis: 'x' | 'y') => a[axis].every((at, index) => Math.abs(at - b[axis][index]) < 1e-6);
    return a.ni === b.ni && a.nj === b.nj && agrees('x') && agrees('y');
  };
  return blocks.length === others.length && blocks.every((block, at) => isSame(block, others[at]));
}

/** The least and greatest x, and the same of y. */
export function boundsOfGrid(blocks: Block[]): [x: Point, y: Point] {
  const range = (axis: 'x' | 'y'): Point => [
    Math.min(...blocks.map((block) => block[axis].reduce((a, b) => Math.min(a, b)))),
    Math.max(...blocks.map((block) => block[axis].reduce((a, b) => Math.max(a, b)))),
  ];
  return [range('x'), range('y')];
}

/** The wall of each body of an overset grid, clockwise. */
export function wallsOfScene(blocks: Block[]): Point[][] {
  return blocks.slice(1).map(wallOf);
}
