import {
  cellCentre,
  axisAcross,
  edgeLength,
  edges,
  pointAt,
  senseOf,
  type Boundary,
  type Edge,
  type Block,
  type Partner,
} from '../block.ts';
import type { Point } from '../polygon.ts';
import { isSolid } from '../boundary-kinds.ts';

/** The layers of ghost cells round a block. There are two, because the dissipation reaches two cells from a face. */
export const haloDepth = 2;

export type CellIndex = [i: number, j: number];

/** A cell's face on the edge of its block. */
export interface EdgeFace {
  block: number;
  edge: Edge;
  along: number;
}

/** A face on the edge of a block, with its geometry. */
export interface BoundaryFace extends EdgeFace {
  boundary: Boundary;
  /** The cell beside the face, and the next one inwards. */
  first: CellIndex;
  second: CellIndex;
  /** The face's two points, in the order of the edge's index. */
  ends: [Point, Point];
  centre: Point;
  /** The unit normal, which points out of the block. */
  normal: Point;
}

/**
 * Where a real cell or a ghost cell gets its value: from a real cell, or from the boundary condition at a face. Across
 * periodic joins it lies `shift` away from that cell or face.
 */
export type Origin = { block: number; shift?: Point } & (
  { cell: CellIndex; face?: undefined } | { face: BoundaryFace }
);

/** The cell `depth` layers in from an edge. */
export function cellBeside({ ni, nj }: Block, edge: Edge, along: number, depth = 0): CellIndex {
  if (axisAcross(edge) === 0) return [edge === 'imin' ? depth : ni - 1 - depth, along];
  return [along, edge === 'jmin' ? depth : nj - 1 - depth];
}

/** Answers what lies beyond the edges of a grid's blocks. */
export class Halo {
  private readonly boundaries: Record<Edge, Boundary[]>[];

  constructor(readonly blocks: Block[]) {
    this.boundaries = blocks.map(({ boundaries }) => {
      const byFace: Record<Edge, Boundary[]> = { imin: [], imax: [], jmin: [], jmax: [] };
      for (const boundary of boundaries) {
        for (let along = boundary.from; along < boundary.to; along++) byFace[boundary.edge][along] = boundary;
      }
      return byFace;
    });
  }

  boundaryAt({ block, edge, along }: EdgeFace): Boundary {
    return this.boundaries[block][edge][along];
  }

  /** The other side of any kind of join. */
  partnerOf(block: number, { kind, edge, to, from, partner }: Boundary): Partner | undefined {
    if (kind === 'periodic') return { block, edge: edge === 'imin' ? 'imax' : 'imin', from };
    return kind === 'cut' ? { block, edge, from: this.blocks[block].ni - to } : partner;
  }

  /** The face on the other side of a join. A place past the end of the edge uses the join of the last face. */
  across({ block, edge, along }: EdgeFace): (EdgeFace & { shift?: Point }) | undefined {
    const boundary = this.boundaryAt({ block, edge, along: this.nearest(block, edge, along) });
    const partner = this.partnerOf(block, boundary);
    if (!partner) return undefined;
    // Both blocks are right-handed, so the two sides run counter-clockwise in opposite directions.
    const offset = senseOf(edge) === senseOf(partner.edge) ? boundary.to - 1 - along : along - boundary.from;
    return { block: partner.block, edge: partner.edge, along: partner.from + offset, shift: partner.shift };
  }

  /** Follows the cell (i, j), which may lie in the halo, across joins to a real cell or a boundary face. */
  origin(block: number, i: number, j: number): Origin {
    const { ni, nj } = this.blocks[block];
    const beyond: [EdgeFace, depth: number][] = [];
    if (i < 0 || i >= ni) beyond.push([{ block, edge: i < 0 ? 'imin' : 'imax', along: j }, i < 0 ? -1 - i : i - ni]);
    if (j < 0 || j >= nj) beyond.push([{ block, edge: j < 0 ? 'jmin' : 'jmax', along: i }, j < 0 ? -1 - j : j - nj]);
    if (beyond.length === 0) return { block, cell: [i, j] };
    for (const [face, depth] of beyond) {
      const other = this.across(face);
      if (!other) continue;
      const origin = this.origin(other.block, ...cellBeside(this.blocks[other.block], other.edge, other.along, depth));
      const [x, y] = origin.shift ?? [0, 0];
      return other.shift ? { ...origin, shift: [x + other.shift[0], y + other.shift[1]] } : origin;
    }
    const [{ edge, along }] = beyond[beyond.length - 1];
    return { block, face: this.face({ block, edge, along: this.nearest(block, edge, along) }) };
  }

  /** A ghost's centre is its neighbour's, reflected in the middle of their face. */
  centre(origin: Origin): Point {
    const [x, y] = cellCentre(this.blocks[origin.block], ...(origin.face ? origin.face.first : origin.cell));
    const own: Point = origin.face ? [2 * origin.face.centre[0] - x, 2 * origin.face.centre[1] - y] : [x, y];
    return origin.shift ? [own[0] + origin.shift[0], own[1] + origin.shift[1]] : own;
  }

  /** Every face at which the grid ends, block by block and edge by edge. */
  boundaryFaces(): BoundaryFace[] {
    const onEdge = (grid: Block, block: number, edge: Edge) =>
      Array.from({ length: edgeLength(grid, edge) }, (_, along) => ({ block, edge, along }));
    return this.blocks
      .flatMap((grid, block) => edges.flatMap((edge) => onEdge(grid, block, edge)))
      .filter((face) => !this.partnerOf(face.block, this.boundaryAt(face)))
      .map((face) => this.face(face));
  }

  /** The faces of walls, whether of a body or of the domain. */
  solidFaces(): BoundaryFace[] {
    return this.boundaryFaces().filter(({ boundary }) => isSolid(boundary.kind));
  }

  face({ block, edge, along }: EdgeFace): BoundaryFace {
    const grid = this.blocks[block];
    const crossesI = axisAcross(edge) === 0;
    const low = edge === 'imin' || edge === 'jmin';
    const last = crossesI ? grid.ni : grid.nj;
    const across = low ? 0 : last;
    const [a, b] = [along, along + 1].map((at) => (crossesI ? pointAt(grid, across, at) : pointAt(grid, at, across)));
    const turn = senseOf(edge) / Math.hypot(b[0] - a[0], b[1] - a[1]);
    return {
      block,
      edge,
      along,
      boundary: this.boundaries[block][edge][along],
      first: cellBeside(grid, edge, along),
      second: cellBeside(grid, edge, along, Math.min(1, last - 1)),
      ends: [a, b],
      centre: [0.5 * (a[0] + b[0]), 0.5 * (a[1] + b[1])],
      normal: [turn * (b[1] - a[1]), -turn * (b[0] - a[0])],
    };
  }

  private nearest(block: number, edge: Edge, along: number): number {
    return Math.min(Math.max(along, 0), edgeLength(this.blocks[block], edge) - 1);
  }
}
