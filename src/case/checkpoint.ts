import * as z from 'zod';
import { InputError } from '../base/errors.ts';
import { cellCountOf, isPlain } from '../grid/blocks.ts';
import { edgeLength, edges, type Boundary, type Edge } from '../grid/block.ts';
import { boundaryKinds } from '../grid/boundary-kinds.ts';
import { limits } from '../base/limits.ts';
import type { Snapshot } from './snapshot.ts';
import { joinBytes } from '../formats/bytes.ts';
import { crc32 } from '../formats/crc32.ts';

// The layout of the file is described in docs/results.md. Every later format must keep the magic word and the version
// where they are.
const magic = 'WAKELINE';
/** Format 1 holds one plain grid, and is still written for such a grid. Format 2 holds a list of blocks. */
const formatVersion = 2;
const offsets = { version: 8, fileLength: 12, checksum: 16, headerLength: 20, header: 24 };

const cellCount = z.int().min(1).max(limits.cellsAlongEdge);
const lengths = z.array(z.tuple([z.string(), z.int().min(0)]));
const section = z.looseObject({});
const index = z.int().min(0);
const boundarySchema = z.object({
  edge: z.enum(edges),
  from: index,
  to: z.int(),
  kind: z.enum(boundaryKinds),
  speed: z.union([z.number(), z.string()]).optional(),
  pressure: z.number().optional(),
  temperature: z.number().optional(),
  isSide: z.boolean().optional(),
  partner: z
    .object({ block: index, edge: z.enum(edges), from: index, shift: z.tuple([z.number(), z.number()]).optional() })
    .optional(),
});
const blockSchema = z.object({ ni: cellCount, nj: cellCount, boundaries: z.array(boundarySchema) });
const headerSchema = z.object({
  case: z.looseObject({ grid: section, flow: section, time: section, solver: section, motion: section }),
  time: z.number().min(0),
  blocks: z.array(blockSchema).min(1).max(limits.blocks),
  numbers: lengths,
  arrays: lengths,
});

export function encodeCheckpoint({ case: fullCase, blocks, time, numbers, arrays }: Snapshot): Uint8Array<ArrayBuffer> {
  const lengthsOf = (lists: Record<string, ArrayLike<number>>) =>
    Object.entries(lists).map(([name, { length }]) => [name, length]);
  const blockHeaders = blocks.map(({ ni, nj, boundaries }) => ({ ni, nj, boundaries }));
  const [version, grid] = isPlain(blocks) ? [1, blockHeaders[0]] : [formatVersion, { blocks: blockHeaders }];
  const header = joinBytes([
    JSON.stringify({ case: fullCase, time, ...grid, numbers: lengthsOf(numbers), arrays: lengthsOf(arrays) }),
  ]);
  const bytes = joinBytes([
    magic,
    Uint32Array.of(version, 0, 0, header.length),
    header,
    ...blocks.flatMap(({ x, y }) => [x, y]),
    ...Object.values(numbers).map((list) => Float64Array.from(list)),
    ...Object.values(arrays),
  ]);
  const view = new DataView(bytes.buffer);
  view.setUint32(offsets.fileLength, bytes.length, true);
  view.setUint32(offsets.checksum, crc32(bytes.subarray(offsets.headerLength)), true);
  return bytes;
}

export function decodeCheckpoint(bytes: Uint8Array, name: string): Snapshot {
  const refuse = (cause: string): never => {
    throw new InputError(`${name}: ${cause}.`);
  };
  let offset = offsets.header + checkEnvelope(bytes, refuse);
  const header = parseHeader(bytes.subarray(offsets.header, offset)) ?? refuse('the checkpoint has a damaged header');
  if (!hasValidBoundaries(header.blocks)) refuse('the checkpoint has a damaged grid');

  const take = (size: number): ArrayBuffer => {
    if (offset + size > bytes.length) refuse('the checkpoint is damaged: it holds less than its header lists');
    // The bytes are copied, because a typed array must be aligned and these may not be.
    return new Uint8Array(bytes.subarray(offset, (offset += size))).buffer;
  };
  const blocks = header.blocks.map(({ ni, nj, boundaries }) => {
    const [x, y] = [0, 1].map(() => new Float64Array(take(8 * (ni + 1) * (nj + 1))));
    return { ni, nj, x, y, boundaries };
  });
  const numbers = header.numbers.map(([key, length]) => [key, Array.from(new Float64Array(take(8 * length)))]);
  const arrays = header.arrays.map(([key, length]) => [key, new Float32Array(take(4 * length))]);
  if (offset < bytes.length) refuse('the checkpoint is damaged: it holds more than its header lists');
  return {
    case: header.case as unknown as Snapshot['case'],
    blocks,
    time: header.time,
    numbers: Object.fromEntries(numbers),
    arrays: Object.fromEntries(arrays),
  };
}

/** Whether the boundaries cover each edge once, and the partner of each join points back to it. */
function hasValidBoundaries(blocks: z.infer<typeof blockSchema>[]): boolean {
  const hasPartner = (block: number, { kind, edge, from, to, partner }: Boundary) =>
    !partner
      ? kind !== 'join'
      : blocks[partner.block]?.boundaries.some(
          (other) =>
            `${[other.edge, other.from, other.to - other.from]}` === `${[partner.edge, partner.from, to - from]}` &&
            `${[other.partner?.block, other.partner?.edge, other.partner?.from]}` === `${[block, edge, from]}`,
        );
  const isCovered = (grid: (typeof blocks)[number], edge: Edge) => {
    const ranges = grid.boundaries.filter((boundary) => boundary.edge === edge).sort((a, b) => a.from - b.from);
    const isUnbroken = ranges.every(({ from, to }, at) => from === (ranges[at - 1]?.to ?? 0) && to > from);
    return isUnbroken && ranges.at(-1)?.to === edgeLength(grid, edge);
  };
  return (
    cellCountOf(blocks) <= limits.cells &&
    blocks.every(
      (grid, block) =>
        edges.every((edge) => isCovered(grid, edge)) &&
        grid.boundaries.every((boundary) => hasPartner(block, boundary)),
    )
  );
}

/** Checks the magic, the version, the length and the checksum. Returns the length of the header. */
function checkEnvelope(bytes: Uint8Array, refuse: (cause: string) => never): number {
  if (bytes.length === 0) refuse('the checkpoint is empty');
  if (!magic.startsWith(String.fromCharCode(...bytes.subarray(0, magic.length)))) {
    refuse('this is not a Wakeline checkpoint');
  }
  if (bytes.length < offsets.header) refuse(`the checkpoint is cut short, after ${bytes.length} bytes`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const word = (field: keyof typeof offsets) => view.getUint32(offsets[field], true);
  if (word('version') > formatVersion) {
    refuse(
      `the checkpoint has format version ${word('version')}, and this Wakeline reads up to ${formatVersion}. Use a newer Wakeline`,
    );
  }
  if (bytes.length < word('fileLength')) {
    refuse(`the checkpoint is cut short: it has ${bytes.length} of its ${word('fileLength')} bytes`);
  }
  if (word('version') === 0 || bytes.length > word('fileLength')) refuse('the checkpoint is damaged');
  if (crc32(bytes.subarray(offsets.headerLength)) !== word('checksum')) {
    refuse('the checkpoint is damaged: its checksum does not match');
  }
  return word('headerLength');
}

function parseHeader(bytes: Uint8Array) {
  try {
    const header = JSON.parse(new TextDecoder().decode(bytes)) as object;
    // Format 1 has the keys of its one block in the header itself.
    return headerSchema.parse({ blocks: [header], ...header });
  } catch {
    return undefined;
  }
}
