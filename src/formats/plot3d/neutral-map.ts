// Neutral map files (.nmf), as NASA Langley's GEOLAB defines them: the blocks' sizes, then a line for each boundary.
import { InputError } from '../../base/errors.ts';
import type { BlockPoints } from '../../grid/block-points.ts';
import type { BoundaryEntry } from '../../grid/boundary-entry.ts';
import type { Edge } from '../../grid/block.ts';
import { excerpt } from '../numbers.ts';
import { spanAxis } from './layout.ts';
import { decodeText } from '../text.ts';

/**
 * The names of boundary types. The format defines only walls, symmetry and joins, and the others here are FUN3D's and
 * CFL3D's.
 */
const types: [RegExp, BoundaryEntry['kind']][] = [
  [/^one_?to_?one$|^periodic/, 'periodic'],
  [/^(tangency|slip|inviscid|euler)/, 'slip'],
  [/^(wall|viscous|no_?slip)/, 'wall'],
  [/^sym/, 'symmetry'],
  [/^(far_?field|riemann|free_?stream)/, 'farfield'],
  [/^(subsonic_|supersonic_|fixed_)?(inflow|inlet)/, 'inflow'],
  [/^(subsonic_|supersonic_|fixed_)?(outflow|outlet)|^back_pressure|^extrapolat/, 'outflow'],
];

/** Faces 1 and 2 are of constant k, 3 and 4 of constant i, and 5 and 6 of constant j. Their two ranges follow in turn. */
const constantAxes = [2, 2, 0, 0, 1, 1];

interface Row {
  where: string;
  words: string[];
}

/** The boundaries that a map gives to a grid's blocks. Faces in the plane of the flow are left out. */
export function readNeutralMap(bytes: Uint8Array, name: string, blocks: BlockPoints[]): BoundaryEntry[] {
  const rows = decodeText(bytes, name)
    .split('\n')
    .map((line, at) => ({
      where: `${name}, line ${at + 1}`,
      words: line.replace(/#.*/, '').match(/'[^']*'|"[^"]*"|[^\s,;\\]+/g) ?? [],
    }))
    .filter(({ words }) => words.length > 0);
  if (rows.length === 0) throw new InputError(`${name}: the map is empty.`);
  const [count] = wholeNumbers(rows[0], 0, 1, 'the number of blocks');
  if (count !== blocks.length) {
    throw new InputError(`${rows[0].where}: the map has ${count} blocks, and the grid has ${blocks.length}.`);
  }
  if (rows.length <= count + 1) throw new InputError(`${rows.at(-1)!.where}: the map ends before its boundaries.`);
  // Blocks are matched by their order and not by their numbers, because NASA's own maps number every block 1.
  const spans = blocks.map((block, at) => spanOf(rows[1 + at], block, at));
  return rows.slice(1 + count).flatMap((row) => entriesOf(row, spans));
}

function wholeNumbers({ where, words }: Row, first: number, count: number, what: string): number[] {
  const taken = words.slice(first, first + count);
  if (taken.length === count && taken.every((word) => /^\+?\d+(\.0*)?$/.test(word))) return taken.map(Number);
  throw new InputError(`${where}: ${excerpt(words.join(' '))} should give ${what}, in whole numbers.`);
}

/** Which of the map's three indices runs across the plane of the flow. */
function spanOf(row: Row, { ni, nj }: BlockPoints, block: number): number {
  const sizes = wholeNumbers(row, 1, 3, `block ${block + 1} and its three sizes`);
  const span = spanAxis(sizes);
  if (sizes[span] <= 2 && `${sizes.toSpliced(span, 1)}` === `${[ni + 1, nj + 1]}`) return span;
  throw new InputError(
    `${row.where}: block ${block + 1} has ${sizes.join(' x ')} points here, and ${ni + 1} x ${nj + 1} in the grid.`,
  );
}

function entriesOf(row: Row, spans: number[]): BoundaryEntry[] {
  const { where, words } = row;
  const type = words[0].replace(/['"]/g, '').trim().toLowerCase().replace(/[\s-]/g, '_');
  const rangeAt = (first: number) => {
    const [block, face, ...ranges] = wholeNumbers(row, first, 6, 'a type, a block, a face and two ranges');
    if (block < 1 || block > spans.length) throw new InputError(`${where}: there is no block ${block}.`);
    if (face < 1 || face > 6) throw new InputError(`${where}: there is no face ${face}. They are 1 to 6.`);
    const [constant, span] = [constantAxes[face - 1], spans[block - 1]];
    if (constant === span) return undefined;
    const along = 3 - constant - span;
    const [from, to] = ranges.slice(along === (constant + 1) % 3 ? 0 : 2);
    return { block, edge: `${constant < along ? 'i' : 'j'}${face % 2 ? 'min' : 'max'}` as Edge, from, to };
  };
  const range = rangeAt(1);
  if (!range || type === 'unprocessed') return [];
  const kind = types.find(([pattern]) => pattern.test(type))?.[1];
  if (!kind) {
    throw new InputError(
      `${where}: Wakeline has no boundary of the type ${excerpt(words[0])}. ` +
        'Use one_to_one, wall, tangency, symmetry, farfield, inflow or outflow.',
    );
  }
  if (!type.startsWith('one')) return [{ ...range, kind, where }];
  const other = rangeAt(7);
  if (!other) throw new InputError(`${where}: the second face of this join lies in the plane of the flow.`);
  return [
    { ...range, kind, where, meets: other },
    { ...other, kind, where, meets: range },
  ];
}
