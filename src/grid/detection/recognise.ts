// Recognises the boundaries of a single block from its points alone.

import { distanceBetween, edgeIndex, edgePoint, joinSlack, oppositeEdge, type BlockPoints } from '../block-points.ts';
import { edgeLength, edges, type Edge } from '../block.ts';
import type { BoundaryKind } from '../boundary-kinds.ts';

/** The kind of each cell face along each edge of a block. */
export type EdgeKinds = Record<Edge, BoundaryKind[]>;

export interface Detection {
  kinds: EdgeKinds;
  /** The edge that carries the body. */
  base: Edge;
  /** Whether the base almost meets itself, as in an O- or C-grid whose seam is open. */
  hasOpenSeam: boolean;
}

export interface EdgePosition {
  edge: Edge;
  along: number;
}

/** The point that a periodic edge or a cut joins to this one. */
export function partnerPoint(
  block: BlockPoints,
  kind: 'periodic' | 'cut',
  { edge, along }: EdgePosition,
): EdgePosition {
  return kind === 'periodic' ? { edge: oppositeEdge[edge], along } : { edge, along: edgeLength(block, edge) - along };
}

/** Whether a point and its partner differ by no more than rounding, judged by the cells beside them. */
export function meetsPartner(block: BlockPoints, kind: 'periodic' | 'cut', position: EdgePosition): boolean {
  const { edge, along } = position;
  const partner = partnerPoint(block, kind, position);
  const index = edgeIndex(block, edge, along);
  const length = distanceBetween(block, index, edgeIndex(block, edge, along > 0 ? along - 1 : 1));
  const height = distanceBetween(block, index, edgeIndex(block, edge, along, 1));
  const gap = distanceBetween(block, index, edgeIndex(block, partner.edge, partner.along));
  return gap <= joinSlack(edgePoint(block, edge, along), length, height);
}

function pointsAlong(block: BlockPoints, edge: Edge): number[] {
  return Array.from({ length: edgeLength(block, edge) + 1 }, (_, along) => along);
}

function perimeter(block: BlockPoints, edge: Edge): number {
  const side = (along: number) =>
    distanceBetween(block, edgeIndex(block, edge, along - 1), edgeIndex(block, edge, along));
  return pointsAlong(block, edge).reduce((total, along) => total + side(along));
}

function sideEdges(edge: Edge): [Edge, Edge] {
  return edge === 'imin' || edge === 'imax' ? ['jmin', 'jmax'] : ['imin', 'imax'];
}

/** Cells on each side of a wake cut that starts at the ends of the edge. */
function cutLength(block: BlockPoints, edge: Edge): number {
  let along = 0;
  while (2 * along <= edgeLength(block, edge) && meetsPartner(block, 'cut', { edge, along })) along++;
  return Math.max(along - 1, 0);
}

/** Whether an edge is level and has the grid above it, as a flat plate does. */
function isFlatFloor(block: BlockPoints, edge: Edge): boolean {
  const level = edgePoint(block, edge, 0)[1];
  return pointsAlong(block, edge).every((along) => {
    const [y, above] = [0, 1].map((depth) => edgePoint(block, edge, along, depth)[1]);
    return Math.abs(y - level) < 0.01 * (above - y);
  });
}

/** Height of the cells on an edge over the mean height from there to the opposite edge: small beside a wall. */
export function clustering(block: BlockPoints, edge: Edge): number {
  const depth = edgeLength(block, sideEdges(edge)[0]);
  const height = (lines: number) =>
    pointsAlong(block, edge).reduce(
      (total, along) =>
        total + distanceBetween(block, edgeIndex(block, edge, along), edgeIndex(block, edge, along, lines)),
      0,
    );
  return (height(1) * depth) / height(depth);
}

function least(candidates: readonly Edge[], measure: (edge: Edge) => number): Edge {
  return candidates.reduce((best, edge) => (measure(edge) < measure(best) ? edge : best));
}

/**
 * Recognises an H-grid. A single flat floor is a plate from x = 0 on, and otherwise the wall is where the cells are
 * thinnest.
 */
function detectOpenGrid(block: BlockPoints, kinds: EdgeKinds): Detection {
  const floors = edges.filter((edge) => isFlatFloor(block, edge));
  const middle = (edge: Edge) => edgePoint(block, edge, edgeLength(block, edge) >> 1);
  if (floors.length === 1) {
    const [base] = floors;
    const centre = (cell: number) => edgePoint(block, base, cell)[0] + edgePoint(block, base, cell + 1)[0];
    kinds[base] = kinds[base].map((_, cell) => (centre(cell) > 0 ? 'wall' : 'symmetry'));
    kinds[least(sideEdges(base), (edge) => -middle(edge)[0])].fill('outflow');
    return { kinds, base, hasOpenSeam: false };
  }
  // In a channel both walls are clustered, and the lower one is taken.
  const tightest = Math.min(...edges.map((edge) => clustering(block, edge)));
  const clustered = edges.filter((edge) => !(clustering(block, edge) > 2 * tightest));
  const base = least(clustered, (edge) => middle(edge)[1]);
  kinds[base].fill('wall');
  const gap = distanceBetween(block, edgeIndex(block, base, 0), edgeIndex(block, base, edgeLength(block, base)));
  return { kinds, base, hasOpenSeam: gap < 0.1 * perimeter(block, base) };
}

/** Recognises an O-, C- or H-grid, whichever way its indices run. */
export function detectBoundaries(block: BlockPoints): Detection {
  const farField = (edge: Edge) => new Array<BoundaryKind>(edgeLength(block, edge)).fill('farfield');
  const kinds = { imin: farField('imin'), imax: farField('imax'), jmin: farField('jmin'), jmax: farField('jmax') };

  const seam = edges.find((edge) =>
    pointsAlong(block, edge).every((along) => meetsPartner(block, 'periodic', { edge, along })),
  );
  if (seam) {
    const base = least(sideEdges(seam), (edge) => perimeter(block, edge));
    kinds[seam].fill('periodic');
    kinds[oppositeEdge[seam]].fill('periodic');
    kinds[base].fill('wall');
    return { kinds, base, hasOpenSeam: false };
  }

  const base = edges.find((edge) => cutLength(block, edge) > 0);
  if (!base) return detectOpenGrid(block, kinds);
  const cut = cutLength(block, base);
  kinds[base].fill('cut').fill('wall', cut, edgeLength(block, base) - cut);
  return { kinds, base, hasOpenSeam: false };
}
