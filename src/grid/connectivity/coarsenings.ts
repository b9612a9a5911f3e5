// Full coarsening and directional coarsening (semi-coarsening), which choose the directions that coarsen.ts halves.

import { coarsen, type Coarsening } from './coarsen.ts';
import { pointAt, type Block } from '../block.ts';
import { distance } from '../polygon.ts';

/** A grid counts as stretched along a direction if this share of its cells are this many times as long as wide. */
const stretched = { share: 0.1, aspect: 10 };

/** For each cell, its length along i over its length along j. */
export function aspectRatios(blocks: Block[]): number[] {
  return blocks.flatMap(aspectRatiosIn);
}

function aspectRatiosIn(block: Block): number[] {
  const side = (i: number, j: number, di: number, dj: number) =>
    distance(pointAt(block, i, j), pointAt(block, i + di, j + dj));
  return Array.from({ length: block.ni * block.nj }, (_, cell) => {
    const [i, j] = [cell % block.ni, Math.floor(cell / block.ni)];
    return (side(i, j, 1, 0) + side(i, j + 1, 1, 0)) / (side(i, j, 0, 1) + side(i + 1, j, 0, 1));
  });
}

/**
 * Merges stretched cells only across their short side (Pierce and Giles 1997). No point smoother damps a short wave
 * that runs along such cells, and a grid that is too coarse to hold the wave amplifies it.
 */
function coarsenDirectionally(blocks: Block[]): Coarsening | undefined {
  const ratios = aspectRatios(blocks);
  const longI = ratios.filter((ratio) => ratio > stretched.aspect).length;
  const longJ = ratios.filter((ratio) => ratio < 1 / stretched.aspect).length;
  // Boundary layers lie along i, and matter more than long cells in the outer flow.
  const keepI = longI > stretched.share * ratios.length;
  const keepJ = longJ > stretched.share * ratios.length && longI === 0;
  return coarsen(blocks, { i: !keepI, j: !keepJ }) ?? coarsen(blocks);
}

/** The values of `solver.coarsening`. */
export const coarsenings = { full: (blocks: Block[]) => coarsen(blocks), directional: coarsenDirectionally };
