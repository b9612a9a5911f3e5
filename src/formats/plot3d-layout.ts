import { InputError } from '../base/errors.ts';
import { limits } from '../base/limits.ts';

/** One reading of the integers that open a Plot3D file. The format does not say which reading is meant. */
export interface Header {
  /** Integers in the header. */
  length: number;
  hasBlockCount: boolean;
  /** Point counts of each block: two or three numbers. */
  blocks: number[][];
  points: number;
}

/** The values of a single block: an array for each of its two or three coordinates. */
export interface RawBlock {
  dimensions: number[];
  coordinates: Float64Array[];
}

const mostBlocks = 10_000;
export const longestHeader = 1 + 3 * mostBlocks;

export function product(values: number[]): number {
  return values.reduce((total, value) => total * value, 1);
}

/** Every reading that the leading values allow, the commonest first. */
export function possibleHeaders(leading: ArrayLike<number>): Header[] {
  const isCount = (value: number) => Number.isInteger(value) && value >= 1;
  const headers: Header[] = [];
  for (const hasBlockCount of [true, false]) {
    const blockCount = hasBlockCount ? leading[0] : 1;
    if (!isCount(blockCount) || blockCount > mostBlocks) continue;
    for (const rank of [2, 3]) {
      const start = hasBlockCount ? 1 : 0;
      const blocks = Array.from({ length: blockCount }, (_, block) =>
        Array.from({ length: rank }, (_, axis) => leading[start + block * rank + axis]),
      );
      if (!blocks.flat().every(isCount)) continue;
      const points = blocks.reduce((total, dimensions) => total + product(dimensions), 0);
      headers.push({ length: start + blockCount * rank, hasBlockCount, blocks, points });
    }
  }
  return headers;
}

/** The index that runs across the planes of a 3D block. */
export function spanAxis(dimensions: number[]): number {
  return dimensions.lastIndexOf(Math.min(...dimensions));
}

/** The dimensions of the one block, if Wakeline can take it. Call this before allocating for them. */
export function acceptedDimensions(header: Header, name: string): number[] {
  if (header.blocks.length > 1) {
    throw new InputError(
      `${name}: the grid has ${header.blocks.length} blocks. Only single-block grids are supported.`,
    );
  }
  const [dimensions] = header.blocks;
  const claim = `${name}: the grid has ${dimensions.join(' x ')} points.`;
  const span = dimensions.length === 3 ? spanAxis(dimensions) : -1;
  const cells = dimensions.filter((_, axis) => axis !== span).map((points) => points - 1);
  if (Math.max(...cells) > limits.cellsAlongEdge || product(cells) > limits.cells) {
    throw new InputError(
      `${claim} The limit is ${limits.cellsAlongEdge} cells along an edge and ${limits.cells} in all.`,
    );
  }
  if (span >= 0 && dimensions[span] > 2) throw new InputError(`${claim} A 3D grid may have only one or two planes.`);
  if (Math.min(...cells) < 1) throw new InputError(`${claim} That leaves no cells.`);
  return dimensions;
}
