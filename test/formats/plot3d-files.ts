import type { BlockPoints } from '../../src/grid/block-points.ts';

export interface Layout {
  blockCount: boolean;
  /** For a 3D file: the index across the planes, their number, and the coordinate that is constant on them. */
  span?: { axis: number; planes: number; constant: number };
  iblank: boolean;
  /** Absent for a formatted file. */
  binary?: { markerBytes: 0 | 4 | 8; realBytes: 4 | 8; littleEndian: boolean };
}

export function blockOf(ni: number, nj: number, place: (i: number, j: number) => number[]): BlockPoints {
  const points = Array.from({ length: (ni + 1) * (nj + 1) }, (_, k) => place(k % (ni + 1), Math.floor(k / (ni + 1))));
  return { ni, nj, x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}

function contents(block: BlockPoints, { span }: Layout): { dimensions: number[]; reals: number[] } {
  const inPlane = [block.ni + 1, block.nj + 1];
  if (!span) return { dimensions: inPlane, reals: [...block.x, ...block.y] };
  const dimensions = inPlane.toSpliced(span.axis, 0, span.planes);
  const points = Array.from({ length: block.x.length * span.planes }, (_, k) => {
    const [first, second] = dimensions;
    const indices = [k % first, Math.floor(k / first) % second, Math.floor(k / first / second)];
    const [i, j] = indices.toSpliced(span.axis, 1);
    return [block.x[i + j * inPlane[0]], block.y[i + j * inPlane[0]]].toSpliced(span.constant, 0, -indices[span.axis]);
  });
  return { dimensions, reals: [0, 1, 2].flatMap((axis) => points.map((point) => point[axis])) };
}

export function plot3dFile(given: BlockPoints | BlockPoints[], layout: Layout): Uint8Array {
  const blocks = [given].flat().map((block) => {
    const { dimensions, reals } = contents(block, layout);
    const iblank = Array.from({ length: layout.iblank ? reals.length / dimensions.length : 0 }, (_, k) => (k % 3) - 1);
    return { dimensions, reals, iblank };
  });
  const header = [...(layout.blockCount ? [[blocks.length]] : []), blocks.flatMap(({ dimensions }) => dimensions)];
  const lines = [...header, ...blocks.flatMap(({ reals, iblank }) => [reals, iblank])];
  if (!layout.binary) return Buffer.from(lines.map((values) => values.join(' ')).join('\n'));

  const { markerBytes, realBytes, littleEndian } = layout.binary;
  const pack = ({ buffer, BYTES_PER_ELEMENT: size }: Int32Array | BigInt64Array | Float32Array | Float64Array) =>
    littleEndian ? Buffer.from(buffer) : Buffer.from(buffer)[size === 4 ? 'swap32' : 'swap64']();
  const record = (...parts: Buffer[]) => {
    const length = Buffer.concat(parts).length;
    const marker = pack(markerBytes === 8 ? BigInt64Array.of(BigInt(length)) : Int32Array.of(length));
    return markerBytes ? [marker, ...parts, marker] : parts;
  };
  return Buffer.concat([
    ...header.flatMap((values) => record(pack(Int32Array.from(values)))),
    ...blocks.flatMap(({ reals, iblank }) =>
      record(
        pack(realBytes === 4 ? Float32Array.from(reals) : Float64Array.from(reals)),
        pack(Int32Array.from(iblank)),
      ),
    ),
  ]);
}

const both = [false, true];
const spans = [0, 1, 2].flatMap((axis) =>
  [1, 2].flatMap((planes) => [1, 2].map((constant) => ({ axis, planes, constant }))),
);
const binaries = ([0, 4, 8] as const).flatMap((markerBytes) =>
  ([4, 8] as const).flatMap((realBytes) => both.map((littleEndian) => ({ markerBytes, realBytes, littleEndian }))),
);

export const everyLayout: Layout[] = [undefined, ...binaries].flatMap((binary) =>
  [undefined, ...spans].flatMap((span) =>
    both.flatMap((blockCount) => both.map((iblank) => ({ binary, span, blockCount, iblank }))),
  ),
);
