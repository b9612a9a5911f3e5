// Renumbers a file's block so that it is right-handed, with a chosen edge as jmin.
import { edgeIndex, oppositeEdge, type BlockPoints } from '../block-points.ts';
import { axisAcross, edgeLength, type Edge } from '../block.ts';

export interface Renumbered {
  points: BlockPoints;
  /** For each new edge: the file's edge that it was, and whether that ran the other way. */
  sources: Record<Edge, { edge: Edge; isReversed: boolean }>;
}

/** Renumbers a block so that it is right-handed with `base` as jmin. */
export function renumbered(block: BlockPoints, base: Edge, handedness: number): Renumbered {
  const reverseI = (base === 'jmin' || base === 'imax') !== handedness > 0;
  const reverseJ = base === 'imax' || base === 'jmax';
  const start = axisAcross(base) === 0 ? 'jmin' : 'imin';
  const [ni, nj] = [edgeLength(block, base), edgeLength(block, start)];
  const renumber = (values: Float64Array) =>
    values.map((_, index) => {
      const i = index % (ni + 1);
      return values[edgeIndex(block, base, reverseI ? ni - i : i, (index - i) / (ni + 1))];
    });
  const imin = reverseI ? oppositeEdge[start] : start;
  return {
    points: { ni, nj, x: renumber(block.x), y: renumber(block.y) },
    sources: {
      imin: { edge: imin, isReversed: reverseJ },
      imax: { edge: oppositeEdge[imin], isReversed: reverseJ },
      jmin: { edge: base, isReversed: reverseI },
      jmax: { edge: oppositeEdge[base], isReversed: reverseI },
    },
  };
}
