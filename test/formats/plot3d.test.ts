import { describe, expect, test } from 'vitest';
import { readPlot3d, writePlot3d } from '../../src/formats/plot3d/plot3d.ts';
import { readNeutralMap } from '../../src/formats/plot3d/neutral-map.ts';
import { joinedGridOf } from '../../src/grid/detection/joined/joined-grid.ts';
import { describeGrid } from '../../src/grid/describe.ts';
import { plainGridOf } from '../../src/grid/detection/plain/plain-grid.ts';
import { blockOf, everyLayout, plot3dFile } from './plot3d-files.ts';
import { hasSharedData, readShared } from './shared-data.ts';

// Exact in single precision.
const block = blockOf(6, 4, (i, j) => [i / 4 - 0.5 + j / 16, (j * j) / 8 + i / 32]);
const readText = (text: string) => readPlot3d(Buffer.from(text), 'g.x')[0];

test('every layout gives the same points', () => {
  for (const layout of everyLayout) {
    expect(readPlot3d(plot3dFile(block, layout), 'g.x'), JSON.stringify(layout)).toEqual([block]);
  }
});

test('a written grid reads back exactly, also as UTF-16', () => {
  const uneven = blockOf(5, 3, (i, j) => [Math.exp(i) / 3, Math.PI * 1e-7 * j]);
  const text = writePlot3d([uneven]);
  expect(text.startsWith('1\n6 4\n')).toBe(true);
  expect(readText(text)).toEqual(uneven);
  expect(readPlot3d(Buffer.from(text, 'utf16le'), 'g.x')[0]).toEqual(uneven);
});

test('reads several blocks in every layout, and says when they are cut short', () => {
  const blocks = [block, blockOf(3, 5, (i, j) => [i / 4 - 2, j / 8]), blockOf(4, 4, (i, j) => [i + 9, j / 2])];
  for (const layout of everyLayout.filter(({ blockCount }) => blockCount)) {
    const bytes = plot3dFile(blocks, layout);
    expect(readPlot3d(bytes, 'g.x'), JSON.stringify(layout)).toEqual(blocks);
    if (layout.binary?.markerBytes === 4) expect(() => readPlot3d(bytes.subarray(0, -9), 'g.x')).toThrow('3 blocks');
  }
  expect(readPlot3d(Buffer.from(writePlot3d(blocks)), 'g.x')).toEqual(blocks);
});

test('reads repeats, Fortran exponents, fused fields, a title and comments', () => {
  const { x, y } = readText('My grid\n3 2 ! points\n-.1D+01,0.1-100 1.\n-1.0E+00-0.25,1\n3*0, 3*2.5d0');
  expect([...x, ...y]).toEqual([-1, 1e-101, 1, -1, -0.25, 1, 0, 0, 0, 2.5, 2.5, 2.5]);
});

test.each([
  ['', 'g.x: the file is empty'],
  ['hello\n', 'not a Plot3D grid'],
  ['2 2\n0 1 0 1\n0 0 NaN 1', 'g.x, line 3: "NaN" is not a number'],
  ['2 2\n0 1 0 1\n0 0 1e999 1', 'g.x, line 3: "1e999" is out of range'],
  ['1\n3 3\n0 1 2\n', 'g.x, line 3: 3 x 3 points need 18 coordinates, but the file has 3'],
  ['2\n2 2\n2 2\n15*0', '2 blocks of 8 points in all need 16 coordinates'],
  ['1001\n2002*2\n8008*0', 'has 1001 blocks, and the limit is 1000'],
  ['2\n2 2\n1 5\n18*0', 'block 2 has 1 x 5 points'],
  ['3 3 3\n81*0', 'only one or two planes'],
  ['1\n1 5\n10*0', 'no cells'],
  ['2 2 1\n0 1 0 1\n0 0 1 1\n0 1 1 2', 'does not lie in a plane'],
  ['2 2 2\n0 1 0 1 0 2 0 2\n0 0 1 1 0 0 1 1\n4*0 4*1', 'two planes differ in x'],
  ['1\n40000 25000\n0 0', 'The limit is'],
  ['1\n40000 25000\n2000000000*0', 'The limit is'],
])('refuses %j', (text, message) => {
  expect(() => readText(text)).toThrow(message);
});

test('a binary file that is cut short, or claims too much, is refused with its size', () => {
  for (const markerBytes of [0, 4] as const) {
    const bytes = plot3dFile(block, {
      blockCount: true,
      iblank: false,
      binary: { markerBytes, realBytes: 8, littleEndian: false },
    });
    expect(() => readPlot3d(bytes.subarray(0, -9), 'g.x')).toThrow(/7 x 5 points. It may be cut short/);
  }
  const boast = new Uint8Array(Int32Array.of(4, 1, 4, 8, 40_000, 25_000, 8, 0, 0, 0).buffer);
  expect(() => readPlot3d(boast, 'g.x')).toThrow(/40000 x 25000 points. The limit is/);
});

describe.skipIf(!hasSharedData)('published grids', () => {
  const read = (file: string) => plainGridOf(readPlot3d(readShared(`grids/${file}`), file)[0], file);

  test.each([
    ['flatplate-35x25.p2dfmt', 'H-grid of 34 x 24 cells, wall on jmin 7-35'],
    ['flatplate-35x25.p3dfmt', 'H-grid of 34 x 24 cells, wall on jmin 7-35'],
    ['cfl3d-plate-65x97x2.fmt', 'H-grid of 64 x 96 cells, wall on jmin 17-65'],
    ['n0012-113x33.p2dfmt', 'C-grid of 112 x 32 cells, wall on jmin 25-89'],
    ['n0012-225x65.p2dfmt', 'C-grid of 224 x 64 cells, wall on jmin 49-177'],
    ['vassberg-65x65.x', 'O-grid of 64 x 64 cells, wall on jmin 1-65'],
    ['rae2822-369x65.x', 'C-grid of 368 x 64 cells, wall on jmin 33-337'],
    ['repeatcount-cyl-129x81.fmt', 'O-grid of 128 x 80 cells, wall on jmin 1-129'],
    ['n4412-113x33.p3dbin', 'C-grid of 112 x 32 cells, wall on jmin 25-89'],
    ['npot-airfoil-241x24.dat', 'C-grid of 240 x 23 cells, wall on jmin 41-201'],
    ['n0012-257x129-iblank.bin', 'C-grid of 256 x 128 cells, wall on jmin 41-217'],
    ['nwave-501x8.bin', 'H-grid of 500 x 7 cells'],
  ])('%s', (file, description) => {
    expect(describeGrid([read(file)])).toContain(description);
  });

  test('half a blunt body in two blocks has its wall and its line of symmetry guessed', () => {
    const { guessed } = joinedGridOf(readPlot3d(readShared('grids/twoblock-11x17.xyz'), 'g'), 'g', []);
    expect(guessed).toContain('wall on block 1, jmin, points 1 to 11; block 2, jmin, points 1 to 11.');
    expect(guessed).toContain('symmetry on block 1, imin, points 1 to 17.');
  });

  test('the map of NASA’s step names every boundary, and agrees with the joins that are found', () => {
    const file = readPlot3d(readShared('grids/backstep.p2dfmt'), 'g');
    const { blocks, guessed } = joinedGridOf(file, 'g', [readNeutralMap(readShared('grids/backstep.nmf'), 'm', file)]);
    expect(guessed).toBeUndefined();
    expect(describeGrid(blocks)).toBe(
      '4 blocks of 19968 cells in all; faces: 64 farfield, 8 symmetry, 472 wall, 112 outflow',
    );
  });
});
