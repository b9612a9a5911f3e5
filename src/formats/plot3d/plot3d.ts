import { InputError } from '../../base/errors.ts';
import type { BlockPoints } from '../../grid/block-points.ts';
import { limits } from '../../base/limits.ts';
import { readBinary } from './binary.ts';
import { product, spanAxis, type RawBlock } from './layout.ts';
import { readFormatted } from './text.ts';
import { decodeText, looksLikeText } from '../text.ts';

/** Departure from a plane, over the grid's size, that rounding can explain. */
const flatness = 1e-5;
const valuesPerLine = 4;

function extent(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

/** Drops the index that runs across the planes, and the coordinate that is constant on them. */
function flatten({ dimensions, coordinates }: RawBlock, name: string): BlockPoints {
  const span = dimensions.length === 3 ? spanAxis(dimensions) : 2;
  const [first, second] = [0, 1, 2].filter((axis) => axis !== span);
  const cells = { ni: dimensions[first] - 1, nj: dimensions[second] - 1 };
  if (coordinates.length === 2) return { ...cells, x: coordinates[0].slice(), y: coordinates[1].slice() };

  const strides = dimensions.map((_, axis) => product(dimensions.slice(0, axis)));
  const plane = (values: Float64Array, index: number) =>
    new Float64Array(dimensions[first] * dimensions[second]).map((_, point) => {
      const [i, j] = [point % dimensions[first], Math.floor(point / dimensions[first])];
      return values[i * strides[first] + j * strides[second] + index * strides[span]];
    });
  const near = coordinates.map((values) => plane(values, 0));
  const extents = near.map(extent);
  const tolerance = flatness * Math.max(...extents);
  const constant = extents.lastIndexOf(Math.min(...extents));
  if (!(extents[constant] <= tolerance)) {
    throw new InputError(`${name}: the grid does not lie in a plane of constant x, y or z.`);
  }
  const kept = [0, 1, 2].filter((axis) => axis !== constant);
  for (const axis of kept) {
    const far = plane(coordinates[axis], dimensions[span] - 1);
    if (far.some((value, point) => Math.abs(value - near[axis][point]) > tolerance)) {
      throw new InputError(`${name}: the grid's two planes differ in ${'xyz'[axis]}, so it is not two-dimensional.`);
    }
  }
  return { ...cells, x: near[kept[0]], y: near[kept[1]] };
}

/** The blocks of a Plot3D grid in any of its layouts, with the points in the file's order. */
export function readPlot3d(bytes: Uint8Array, name: string): BlockPoints[] {
  if (bytes.length === 0) throw new InputError(`${name}: the file is empty.`);
  if (bytes.length > limits.gridFileBytes) {
    throw new InputError(`${name}: a grid file may have at most ${limits.gridFileBytes >> 20} MiB.`);
  }
  const blocks = looksLikeText(bytes) ? readFormatted(decodeText(bytes, name), name) : readBinary(bytes, name);
  return blocks.map((block, at) => flatten(block, blocks.length > 1 ? `${name}, block ${at + 1}` : name));
}

/** Formatted 2D Plot3D with a block count. Each number reads back exactly. */
export function writePlot3d(blocks: BlockPoints[]): string {
  const lines = [`${blocks.length}`, ...blocks.map(({ ni, nj }) => `${ni + 1} ${nj + 1}`)];
  for (const values of blocks.flatMap(({ x, y }) => [x, y])) {
    for (let start = 0; start < values.length; start += valuesPerLine) {
      lines.push(
        Array.from(values.subarray(start, start + valuesPerLine), (value) => value.toExponential(16)).join(' '),
      );
    }
  }
  return `${lines.join('\n')}\n`;
}
