import type { Block } from '../block.ts';
import type { GridSize } from './grid-size.ts';
import { geometricPoints } from './stretching.ts';

const upstreamLength = 1 / 3;
/** Cell length at the leading edge, over the mean along the plate. */
const leadingEdgeSpacing = 0.15;

/** One side of a flat plate from x = 0 to 1, behind a stretch of symmetry line. */
export function plateGrid({ around: ni, normal: nj, wallSpacing, farField }: GridSize): Block {
  // The cells ahead of the plate are a multiple of 4 or 8, so that the leading edge stays a grid point on coarser
  // levels.
  const multiple = ni >= 24 ? 8 : 4;
  const upstream = multiple * Math.max(1, Math.round(ni / 4 / multiple));
  const first = leadingEdgeSpacing / (ni - upstream);
  const ahead = geometricPoints(upstream, first, upstreamLength);
  const along = geometricPoints(ni - upstream, first, 1);
  const heights = geometricPoints(nj, wallSpacing, farField);
  const column = (i: number) => (i < upstream ? -ahead[upstream - i] : along[i - upstream]);
  const length = (ni + 1) * (nj + 1);
  return {
    ni,
    nj,
    x: Float64Array.from({ length }, (_, index) => column(index % (ni + 1))),
    y: Float64Array.from({ length }, (_, index) => heights[Math.floor(index / (ni + 1))]),
    boundaries: [
      { edge: 'imin', from: 0, to: nj, kind: 'farfield' },
      { edge: 'imax', from: 0, to: nj, kind: 'outflow' },
      { edge: 'jmin', from: 0, to: upstream, kind: 'symmetry' },
      { edge: 'jmin', from: upstream, to: ni, kind: 'wall' },
      { edge: 'jmax', from: 0, to: ni, kind: 'farfield' },
    ],
  };
}
