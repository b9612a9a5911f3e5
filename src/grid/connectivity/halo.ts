import { edgeLength, edges, isSolid, pointAt, type BoundaryKind, type Edge, type Grid, type Point } from '../grid.ts';

/** Layers of ghost cells round the block: the dissipation reaches two cells from a face. */
export const haloDepth = 2;

export type CellIndex = [i: number, j: number];

/** A face on the edge of the block. */
export interface BoundaryFace {
  edge: Edge;
  kind: BoundaryKind;
  /** The cell beside the face, and the next one inwards. */
  first: CellIndex;
  second: CellIndex;
  ends: [Point, Point];
  centre: Point;
  /** Of unit length, out of the block. */
  normal: Point;
}

/** Where a cell of the extended grid gets its value: a copy of a real cell, or the condition at a face. */
export type Origin = { cell: CellIndex; face?: undefined } | { face: BoundaryFace };

/** Answers what lies beyond the edges of a grid. */
export class Halo {
  private readonly kinds: Record<Edge, BoundaryKind[]> = { imin: [], imax: [], jmin: [], jmax: [] };

  constructor(private readonly grid: Grid) {
    for (const { edge, from, to, kind } of grid.boundaries) {
      for (let along = from; along < to; along++) this.kinds[edge][along] = kind;
    }
  }

  get periodic(): boolean {
    return this.kinds.imin[0] === 'periodic';
  }

  get hasCut(): boolean {
    return this.kinds.jmin.includes('cut');
  }

  origin(i: number, j: number): Origin {
    const { ni, nj } = this.grid;
    if (this.periodic) i = (i + ni) % ni;
    const column = Math.min(Math.max(i, 0), ni - 1);
    if (j < 0 && this.kinds.jmin[column] === 'cut') return this.origin(ni - 1 - i, -1 - j);
    if (j < 0 || j >= nj) return { face: this.face(j < 0 ? 'jmin' : 'jmax', column) };
    if (i !== column) return { face: this.face(i < 0 ? 'imin' : 'imax', j) };
    return { cell: [i, j] };
  }

  /** A ghost's centre is its neighbour's, reflected in the middle of their face. */
  centre(i: number, j: number): Point {
    const origin = this.origin(i, j);
    if (!origin.face) return cellCentre(this.grid, ...origin.cell);
    const [x, y] = cellCentre(this.grid, ...origin.face.first);
    return [2 * origin.face.centre[0] - x, 2 * origin.face.centre[1] - y];
  }

  /** The faces that carry forces. */
  solidFaces(): BoundaryFace[] {
    const along = (edge: Edge) => Array.from({ length: edgeLength(this.grid, edge) }, (_, at) => this.face(edge, at));
    return edges.flatMap(along).filter(({ kind }) => isSolid(kind));
  }

  private face(edge: Edge, along: number): BoundaryFace {
    const { grid } = this;
    const crossesI = edge === 'imin' || edge === 'imax';
    const low = edge === 'imin' || edge === 'jmin';
    const last = crossesI ? grid.ni : grid.nj;
    const index = (across: number, shift = 0): CellIndex =>
      crossesI ? [across, along + shift] : [along + shift, across];
    const [a, b] = [0, 1].map((shift) => pointAt(grid, ...index(low ? 0 : last, shift)));
    const turn = (crossesI === low ? -1 : 1) / Math.hypot(b[0] - a[0], b[1] - a[1]);
    return {
      edge,
      kind: this.kinds[edge][along],
      first: index(low ? 0 : last - 1),
      second: index(low ? Math.min(1, last - 1) : Math.max(last - 2, 0)),
      ends: [a, b],
      centre: [0.5 * (a[0] + b[0]), 0.5 * (a[1] + b[1])],
      normal: [turn * (b[1] - a[1]), -turn * (b[0] - a[0])],
    };
  }
}

export function cellCentre({ ni, x, y }: Grid, i: number, j: number): Point {
  const low = i + j * (ni + 1);
  const high = low + ni + 1;
  return [0.25 * (x[low] + x[low + 1] + x[high] + x[high + 1]), 0.25 * (y[low] + y[low + 1] + y[high] + y[high + 1])];
}
