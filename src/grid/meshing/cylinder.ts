import { oGridBoundaries, type Block } from '../block.ts';
import type { GridSize } from './grid-size.ts';
import { geometricPoints } from './stretching.ts';

/** Cells are (1 + this) / (1 - this) = 4 times narrower behind the cylinder than before it. */
const wakeClustering = 0.6;

/** A polar O-grid round a cylinder of diameter 1, from the rear clockwise, with its lines drawn into the wake. */
export function cylinderGrid({ around, normal, wallSpacing, farField }: GridSize): Block {
  const heights = geometricPoints(normal, wallSpacing, farField);
  const x = new Float64Array((around + 1) * (normal + 1));
  const y = new Float64Array(x.length);
  for (let i = 0; i <= around; i++) {
    // Both halves use the same angles, so that the grid is exactly symmetric.
    const uniform = (2 * Math.PI * Math.min(i, around - i)) / around;
    const angle = uniform - wakeClustering * Math.sin(uniform);
    const side = Math.sign(2 * i - around);
    for (let j = 0; j <= normal; j++) {
      x[i + j * (around + 1)] = (0.5 + heights[j]) * Math.cos(angle);
      y[i + j * (around + 1)] = (0.5 + heights[j]) * Math.sin(angle) * side + 0;
    }
  }
  return { ni: around, nj: normal, x, y, boundaries: oGridBoundaries(around, normal) };
}
