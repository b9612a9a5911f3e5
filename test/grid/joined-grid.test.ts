import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { prepareProblem } from '../../src/case/problem.ts';
import { readNeutralMap } from '../../src/formats/plot3d/neutral-map.ts';
import type { BlockPoints } from '../../src/grid/block-points.ts';
import { joinedGridOf } from '../../src/grid/detection/joined/joined-grid.ts';
import { Atlas } from '../../src/grid/connectivity/atlas.ts';
import { coarsen } from '../../src/grid/connectivity/coarsen.ts';
import type { BoundaryEntry } from '../../src/grid/boundary-entry.ts';
import { Halo } from '../../src/grid/connectivity/halo.ts';
import { linesAlong } from '../../src/grid/connectivity/lines.ts';
import { describeGrid } from '../../src/grid/describe.ts';
import type { Block } from '../../src/grid/block.ts';
import { cGrid, hGrid, oGrid } from '../flow/grids.ts';
import { blockOf } from '../formats/plot3d-files.ts';
import { cutUp, cylinderInSquare, disc, fileOf, piecesOf, pinwheel } from './cut.ts';

const where = (entries: BoundaryEntry[]) => entries.map((entry, at) => ({ ...entry, where: `entry ${at}` }));
const assembled = (blocks: BlockPoints[], entries: BoundaryEntry[] = []) =>
  joinedGridOf(blocks, 'g.x', [where(entries)]);
const square = (x: number, y = 0, ni = 8, nj = 8) => blockOf(ni, nj, (i, j) => [x + i / ni, y + j / nj]);

/** Every joined face must lie exactly on its partner, and lead back to itself. */
function expectClosedJoins(blocks: Block[]): void {
  const halo = new Halo(blocks);
  blocks.forEach(({ boundaries }, block) => {
    for (const { edge, from, to, partner } of boundaries) {
      for (let along = from; partner && along < to; along++) {
        const other = halo.across({ block, edge, along })!;
        if (`${halo.face(other).centre}` !== `${halo.face({ block, edge, along }).centre}`)
          expect.fail('A join is open.');
        if (halo.across(other)!.along !== along) expect.fail('A join is not mutual.');
      }
    }
  });
}

test('any cut of a grid is joined up again, on every level, with each cell on one line each way', () => {
  const grids = [oGrid(1, 45, 19), cGrid(2, 46, 17, 9), hGrid(3, 37, 23)];
  const cuts = fc.record({
    grid: fc.constantFrom(...grids),
    across: fc.integer({ min: 2, max: 8 }),
    up: fc.integer({ min: 1, max: 4 }),
    staggered: fc.boolean(),
    way: fc.nat(7),
  });
  const check = fc.property(cuts, ({ grid, across, up, staggered, way }) => {
    const cut = cutUp(grid, across > 6 ? pinwheel(grid) : piecesOf(grid, across, up, staggered), way);
    const { blocks, guessed } = assembled(cut.blocks, cut.boundaries);
    expect(guessed).toBeUndefined();
    for (let level: Block[] | undefined = blocks; level; level = coarsen(level)?.blocks) {
      expectClosedJoins(level);
      const atlas = new Atlas(level);
      for (const axis of [0, 1] as const) {
        const cells = linesAlong(atlas, axis).flatMap((line) => line.cells.map(([i, j]) => i + j * atlas.size[0]));
        expect([cells.length, new Set(cells).size]).toEqual([atlas.cells, atlas.cells]);
      }
      const values = Float32Array.from({ length: 8 * atlas.cells + 4 }, (_, at) => at);
      expect(atlas.gathered(atlas.scattered(values, 4), 4).every((value, at) => value === at)).toBe(true);
    }
    expect(coarsen(blocks)).toBeDefined();
  });
  fc.assert(check, { seed: 13, numRuns: 30 });
});

test('blocks that meet along whole edges take no more room than the grid did', () => {
  const grid = oGrid(1, 48, 20);
  const atlas = new Atlas(assembled(cutUp(grid, piecesOf(grid, 4, 4)).blocks).blocks);
  expect(atlas.size).toEqual([48, 20]);
  expect(linesAlong(atlas, 0).map(({ isClosed }) => isClosed)).toEqual(new Array(20).fill(true));
});

test.each([
  [cylinderInSquare(8), '96 farfield', '32 wall'],
  [disc(8), '32 farfield', '5 blocks'],
])('three or five blocks may meet at a corner', (file, ...faces) => {
  const { blocks } = assembled(file);
  expectClosedJoins(blocks);
  expectClosedJoins(coarsen(blocks)!.blocks);
  for (const count of faces) expect(describeGrid(blocks)).toContain(count);
});

test('a thousand blocks are joined', () => {
  const file = Array.from({ length: 1000 }, (_, at) => square(at % 40, Math.floor(at / 40), 4, 4));
  expect(new Atlas(assembled(file).blocks).size.toSorted()).toEqual([100, 160]);
});

test('a guess is reported in the file’s own numbers, and the walls round a hole are the body', async () => {
  const ring = cutUp(
    oGrid(1, 24, 8),
    [
      [0, 12, 0, 8],
      [12, 24, 0, 8],
    ],
    4,
  );
  const { warnings, blocks } = await prepareProblem(
    { grid: { file: 'g.x', boundaries: [{ block: 2, edge: 'imin', kind: 'wall' }] } },
    fileOf(ring.blocks),
  );
  expect(warnings[0]).toMatch(
    /guessed: wall on block 1, imin, points 1 to 13; block 2, imax, points 1 to 13. And farfield on block 1, imax/,
  );
  const walls = blocks[1].boundaries.filter(({ kind }) => kind === 'wall');
  expect(walls).toMatchObject([{ edge: 'jmin' }, { edge: 'jmax', isSide: true, temperature: 1 }]);
  expect(walls[0].isSide).toBeUndefined();
});

test('periodic edges find their partners, in one block or across two', async () => {
  const periodic = (...ranges: [number, BoundaryEntry['edge']][]) =>
    ranges.map(([block, edge]) => ({ block, edge, kind: 'periodic' as const }));
  const entries = periodic([1, 'imin'], [2, 'imax'], [1, 'jmin'], [1, 'jmax'], [2, 'jmin'], [2, 'jmax']);
  const shifts = assembled([square(0), square(1)], entries).blocks[0].boundaries.map(({ partner }) => partner!.shift);
  expect(shifts).toEqual([[-2, 0], undefined, [0, -1], [0, 1]]);
  const { blocks } = await prepareProblem(
    { grid: { file: 'g', boundaries: periodic([1, 'imin'], [1, 'imax']) } },
    fileOf([square(0)]),
  );
  expect(describeGrid(blocks)).toContain('16 periodic');
});

const nudged = (by: number) => blockOf(8, 8, (i, j) => [1 + i / 8 + (i === 0 && j === 4 ? by : 0), j / 8]);

test.each<[string, BlockPoints, BoundaryEntry[], RegExp]>([
  [
    'a narrow gap',
    square(1.002),
    [],
    /block 1, imax, points 1 to 9 nearly meets block 2, imin, points 1 to 9: there is a gap of up to 0.002/,
  ],
  ['a wide gap', square(1.5), [], /no joins lead from block 1 to block 2. There is a gap of 0.5 from block 2, imin/],
  ['a slight overlap', square(0.99), [], /imax, points 1 to 9 nearly meets .* overlap by up to 0.01/],
  ['a deep overlap', square(0.5, 0.25), [], /block 1, imax, points 3 to 9 lies inside block 2/],
  ['the same block twice', square(0), [], /lies inside block 2/],
  ['other points on one line', square(1, 0, 8, 7), [], /they lie on one line, but their points differ/],
  ['one stray point', nudged(0.02), [], /block 1, imax, points 4 to 6 nearly meets block 2, imin, points 4 to 6/],
  [
    'a lone periodic edge',
    square(1),
    [{ block: 1, edge: 'imin', kind: 'periodic' }],
    /entry 0 makes block 1, imin, points 1 to 9 "periodic", but it has no partner/,
  ],
  ['a wall on one side of a join', square(1), [{ block: 2, edge: 'imin', kind: 'wall' }], /is joined to block 1, imax/],
  ['an entry with no block', square(1), [{ edge: 'imin', kind: 'wall' }], /entry 0 needs a block/],
  [
    'a block that is not there',
    square(1),
    [{ block: 3, edge: 'imin', kind: 'wall' }],
    /names block 3, but the grid has 2/,
  ],
  [
    'a range past the edge',
    square(1),
    [{ block: 1, edge: 'imin', to: 12, kind: 'wall' }],
    /imin of block 1 has points 1 to 9/,
  ],
])('refuses %s', (_, second, entries, message) => {
  expect(() => assembled([square(0), second], entries)).toThrow(message);
});

test('rounding to seven digits is no gap, and two sides of a join may be a thin wall', () => {
  expectClosedJoins(assembled([square(0), nudged(3e-7)]).blocks);
  const plate: BoundaryEntry[] = [
    { block: 1, edge: 'imax', from: 3, to: 7, kind: 'wall' },
    { block: 2, edge: 'imin', from: 3, to: 7, kind: 'wall' },
  ];
  const walls = assembled([square(0), square(1)], plate)
    .blocks.flatMap(({ boundaries }) => boundaries)
    .filter(({ kind }) => kind === 'wall');
  expect(walls.map(({ from, to, isSide }) => [to - from, isSide])).toEqual([
    [4, undefined],
    [4, undefined],
  ]);
});

describe('a neutral map', () => {
  const file = [square(0, 0, 8, 4), square(1, 0, 6, 4)];
  const map = (lines: string[], sizes = ['1 9 5 2', '2 7 5 2']) => ['# A duct', '2', ...sizes, ...lines].join('\n');
  const read = (text: string) => readNeutralMap(Buffer.from(text), 'm.nmf', file);

  test('gives the same boundaries whichever index runs across the plane', () => {
    const alongK = map(['Symmetry-Z 1 1 1 9 1 5', 'Inflow 1 3 1 5 1 2', 'WALL 2 6 1 2 2 7']);
    const alongI = map(
      ["'symmetry_y' 1 3 1 9 1 5 \\", "'subsonic_inflow_pt' 1 5 1 5 1 2 \\", "'viscous_solid' 2 2 1 2 2 7"],
      ['1 2 9 5', '1 2 7 5'],
    );
    const alongJ = map(['inflow, 1, 3, 1, 2, 1, 5', 'wall, 2, 2, 2, 7, 1, 2'], ['1 9 2 5', '2 7 2 5']);
    for (const text of [alongK, alongI, alongJ]) {
      expect(read(text)).toMatchObject([
        { block: 1, edge: 'imin', from: 1, to: 5, kind: 'inflow' },
        { block: 2, edge: 'jmax', from: 2, to: 7, kind: 'wall' },
      ]);
    }
  });

  test.each([
    ['', 'the map is empty'],
    ['3\n', 'line 1: the map has 3 blocks, and the grid has 2'],
    [map([]), 'the map ends before its boundaries'],
    [
      map(['WALL 1 5 1 2 1 9'], ['1 9 5 2', '2 8 5 2']),
      'line 4: block 2 has 8 x 5 x 2 points here, and 7 x 5 in the grid',
    ],
    [map(['WALL 1 7 1 2 1 9']), 'line 5: there is no face 7'],
    [map(['WALL 1 5 1 2 1']), 'line 5: "WALL 1 5 1 2 1" should give'],
    [map(['Patched 1 4 1 5 1 2']), 'line 5: Wakeline has no boundary of the type "Patched"'],
    [map(['WALL 1 5 1 2 1 12']), 'line 5 runs from 1 to 12'],
    [map(['WALL 1 5 1 2 1 9', 'inflow 1 5 1 2 3 4']), 'line 6 overlaps m.nmf, line 5'],
    [map(['ONE_TO_ONE 1 5 1 2 1 5 2 4 1 5 1 2 FALSE']), 'line 5 joins block'],
  ])('refuses %j', (text, message) => {
    expect(() => joinedGridOf(file, 'g.x', [read(text)])).toThrow(message);
  });
});
