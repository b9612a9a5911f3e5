import type { Boundary, Edge, Block } from '../../src/grid/block.ts';
import type { BoundaryKind } from '../../src/grid/boundary-kinds.ts';
import { cross, dot, minus, type Vector } from './gas.ts';

export type Index = [i: number, j: number];

export interface Segment {
  ends: [Vector, Vector];
  middle: Vector;
  /** As long as the face, and towards the higher index. */
  area: Vector;
}

/** A cell beyond the grid's edge, which mirrors `inside`. `deeper` is the next cell inwards. */
export interface Ghost {
  kind: BoundaryKind;
  boundary: Boundary;
  inside: Index;
  deeper: Index;
  /** 1 for the ghost beside the edge, and 2 for the one behind it. */
  depth: number;
  ends: [Vector, Vector];
  middle: Vector;
  /** Of unit length, out of the flow. */
  normal: Vector;
}

/** The low face of `cell`, on an edge of the grid. `outward` is 1 where its area points out of the flow, and otherwise -1. */
export interface EdgeFace {
  cell: Index;
  axis: number;
  outward: number;
}

export const shifted = ([i, j]: Index, axis: number, by: number): Index => (axis === 0 ? [i + by, j] : [i, j + by]);

/** A cell's four faces, each as the cell whose low face it is. */
export function sidesOf(cell: Index): { face: Index; axis: number; outward: number; neighbour: Index }[] {
  return [0, 1].flatMap((axis) => [
    { face: cell, axis, outward: -1, neighbour: shifted(cell, axis, -1) },
    { face: shifted(cell, axis, 1), axis, outward: 1, neighbour: shifted(cell, axis, 1) },
  ]);
}

/** A grid's geometry, turned about a pivot that becomes the origin. It shares no code with the solver's. */
export class Mesh {
  constructor(
    readonly grid: Block,
    private readonly pivot: Vector = [0, 0],
    private readonly turn: Vector = [1, 0],
  ) {}

  get cells(): Index[] {
    const { ni, nj } = this.grid;
    return Array.from({ length: ni * nj }, (_, index) => [index % ni, Math.floor(index / ni)]);
  }

  placed(point: Vector): Vector {
    const [x, y] = minus(point, this.pivot);
    const [cos, sin] = this.turn;
    return [cos * x - sin * y, sin * x + cos * y];
  }

  /** The face on a cell's low side. */
  face(cell: Index, axis: number): Segment {
    const [a, b] = [this.point(cell), this.point(shifted(cell, 1 - axis, 1))];
    const [dx, dy] = minus(b, a);
    return { ends: [a, b], middle: [a[0] + dx / 2, a[1] + dy / 2], area: axis === 0 ? [dy, -dx] : [-dy, dx] };
  }

  /** The reverse of `placed`. */
  unplaced([x, y]: Vector): Vector {
    const [cos, sin] = this.turn;
    return [this.pivot[0] + cos * x + sin * y, this.pivot[1] - sin * x + cos * y];
  }

  /** A ghost is as large as the cell inside it. */
  volume(cell: Index): number {
    const found = this.resolve(cell);
    const [a, b, c, d] = this.corners('kind' in found ? found.inside : found);
    return 0.5 * (cross(minus(b, a), minus(c, a)) + cross(minus(c, a), minus(d, a)));
  }

  centre(cell: Index): Vector {
    const found = this.resolve(cell);
    if ('kind' in found) return minus(found.middle, minus(this.centre(found.inside), found.middle));
    const corners = this.corners(found);
    return [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis] / 4, 0)) as Vector;
  }

  /** The real cell at an index, through seams and cuts; or else the ghost there. */
  resolve([i, j]: Index): Index | Ghost {
    const { ni, nj } = this.grid;
    // The only join that one block can have here is the seam of an O-grid.
    if (['periodic', 'join'].includes(this.rangeAt('imin', 0).kind)) i = (i + ni) % ni;
    const column = Math.min(Math.max(i, 0), ni - 1);
    if (j < 0 && this.rangeAt('jmin', column).kind === 'cut') return this.resolve([ni - 1 - i, -1 - j]);
    if (j < 0) return this.ghost('jmin', [column, 0], -j);
    if (j >= nj) return this.ghost('jmax', [column, nj - 1], j + 1 - nj);
    return i === column ? [i, j] : this.ghost(i < 0 ? 'imin' : 'imax', [column, j], Math.abs(i - column));
  }

  /** The ghost on either side of a cell's low face, if there is one. */
  ghostAt(cell: Index, axis: number): Ghost | undefined {
    return [cell, shifted(cell, axis, -1)].map((at) => this.resolve(at)).find((found) => 'kind' in found);
  }

  /** The kind of boundary on a cell's low side, if no real cell lies beyond it. */
  boundary(cell: Index, axis: number): BoundaryKind | undefined {
    return this.ghostAt(cell, axis)?.kind;
  }

  /** The boundary faces of some kinds, edge by edge. */
  boundaryFaces(kinds: readonly BoundaryKind[]): EdgeFace[] {
    return this.grid.boundaries
      .filter(({ kind }) => kinds.includes(kind))
      .toSorted((a, b) => order.indexOf(a.edge) - order.indexOf(b.edge) || a.from - b.from)
      .flatMap((boundary) => this.facesOf(boundary));
  }

  facesOf({ edge, from, to }: Boundary): EdgeFace[] {
    const { ni, nj } = this.grid;
    const [axis, high] = [edge[0] === 'i' ? 0 : 1, edge.endsWith('max')];
    return Array.from({ length: to - from }, (_, k) => {
      const cell: Index = axis === 0 ? [high ? ni : 0, from + k] : [from + k, high ? nj : 0];
      return { cell, axis, outward: high ? 1 : -1 };
    });
  }

  /** The ends of each no-slip face. */
  get walls(): [Vector, Vector][] {
    return this.boundaryFaces(['wall']).map(({ cell, axis }) => this.face(cell, axis).ends);
  }

  /** For each cell, by trying every no-slip face. */
  wallDistances(walls = this.walls): number[] {
    return this.cells.map((cell) => {
      const centre = this.centre(cell);
      return Math.min(...walls.map((ends) => distanceTo(ends, centre)));
    });
  }

  private point([i, j]: Index): Vector {
    const index = i + j * (this.grid.ni + 1);
    return this.placed([this.grid.x[index], this.grid.y[index]]);
  }

  private corners([i, j]: Index): Vector[] {
    return [this.point([i, j]), this.point([i + 1, j]), this.point([i + 1, j + 1]), this.point([i, j + 1])];
  }

  private rangeAt(edge: Edge, along: number): Boundary {
    return this.grid.boundaries.find((range) => range.edge === edge && range.from <= along && along < range.to)!;
  }

  private ghost(edge: Edge, inside: Index, depth: number): Ghost {
    const [axis, outward] = [edge[0] === 'i' ? 0 : 1, edge.endsWith('max') ? 1 : -1];
    const { ends, middle, area } = this.face(shifted(inside, axis, Math.max(outward, 0)), axis);
    const normal = area.map((part) => (outward * part) / Math.hypot(...area)) as Vector;
    const boundary = this.rangeAt(edge, inside[1 - axis]);
    const deeper = shifted(inside, axis, -outward);
    return { kind: boundary.kind, boundary, inside, deeper, depth, ends, middle, normal };
  }
}

const order: Edge[] = ['imin', 'imax', 'jmin', 'jmax'];

/** From a point to the nearest point of a face. */
export function distanceTo([a, b]: [Vector, Vector], point: Vector): number {
  const [side, fromA, fromB] = [minus(b, a), minus(point, a), minus(point, b)];
  if (dot(fromA, side) <= 0) return Math.hypot(...fromA);
  if (dot(fromB, side) >= 0) return Math.hypot(...fromB);
  return Math.abs(cross(side, fromA)) / Math.hypot(...side);
}
