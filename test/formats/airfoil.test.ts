import { describe, expect, test } from 'vitest';
import { readAirfoil, readElements } from '../../src/formats/airfoil/airfoil.ts';
import type { Point } from '../../src/grid/polygon.ts';
import { meshBody } from '../../src/grid/meshing/mesh.ts';
import { blockQuality } from '../../src/grid/quality.ts';
import { airfoilPoints, eulerSize, plainShape, surfaces, thicknessOf, turbulentSize } from '../grid/shapes.ts';
import { hasSharedData, readShared } from './shared-data.ts';

const read = (text: string) => readAirfoil(Buffer.from(text), 'a.dat');
const rows = (points: Point[], format: (x: number, y: number, index: number) => string = (x, y) => `${x} ${y}`) =>
  points.map(([x, y], index) => `${format(x, y, index)}\n`).join('');
const comma = (value: number) => value.toFixed(6).replace('.', ',');

describe.each([0, 0.004])('with a trailing edge %d thick', (base) => {
  const selig = airfoilPoints({ ...plainShape, base });
  const { upper, lower } = surfaces({ ...plainShape, base });
  const inUnits = (scale: number) => (x: number, y: number) => `${scale * x} ${scale * y}`;
  const counts = `${upper.length}. ${lower.length}.\n`;
  const clean = read(`Title\n${rows(selig)}`);

  test('the clean file keeps its points, clockwise from the tail', () => {
    const expected = base ? [[1, 0], ...selig.toReversed()] : selig.toReversed().slice(0, -1);
    expect(clean).toEqual(expected.map((point) => point.map((value) => expect.closeTo(value, 12))));
  });

  test.each([
    ['no title', rows(selig)],
    ['several titles', `2412\n12.5% thick\nChord 1.0\nx y\n${rows(selig)}`],
    ['comments and notes', `# 1 2\n${rows(selig, (x, y) => `${x} ${y} ! note`)}\n1998 by A. Designer\n`],
    ['the other direction', rows(selig.toReversed())],
    ['a loop from the nose', rows([...upper, ...lower.toReversed()])],
    ['Lednicer', `Title\n${counts}\n${rows(upper)}\n${rows(lower)}`],
    ['Lednicer in millimetres, without blank lines', `${counts}${rows([...upper, ...lower], inUnits(1000))}`],
    ['two surfaces without counts', `upper\n${rows(upper)}lower\n${rows(lower)}`],
    ['two surfaces from the tail', rows([...upper.toReversed(), ...lower.toReversed()])],
    ['a count for each surface', `${upper.length}\n${rows(upper)}${lower.length}\n${rows(lower)}`],
    ['percent', rows(selig, inUnits(100))],
    ['a first point of two whole numbers', rows(selig, (x, y) => `${1000 * x} ${1000 * y + 5}`)],
    ['repeated points', rows([...selig.flatMap((point) => [point, point]), selig[0]])],
    ['tabs', rows(selig, (x, y) => `\t${x}\t${y}\t`)],
    ['commas', rows(selig, (x, y) => `${x},${y}`)],
    ['commas and spaces', rows(selig, (x, y) => `${x}, ${y},`)],
    ['semicolons and decimal commas', rows(selig, (x, y) => `${comma(x)};${comma(y)}`)],
    ['spaces and decimal commas', rows(selig, (x, y) => `${comma(x)} ${comma(y)}`)],
    ['quoted decimal commas', rows(selig, (x, y) => `"${comma(x)}","${comma(y)}"`)],
    ['a z column', rows(selig, (x, y) => `${x},${y},0`)],
    ['the x-z plane', rows(selig, (x, y) => `${x} 0 ${y}`)],
    ['numbered rows', rows(selig, (x, y, index) => `${index + 1} ${x} ${y}`)],
    ['labelled rows', rows(selig, (x, y) => `${x} ${y} ${y > 0 ? 'upper' : 'lower'}`)],
    ['y before x, under a heading', `Y(mm),X(mm)\n${rows(selig, (x, y) => `${y},${x}`)}`],
    ['Fortran exponents', rows(selig, (x, y) => `${x.toExponential()} ${y.toExponential()}`.replaceAll('e', 'D'))],
    ['fused fields', rows(selig, (x, y) => x.toFixed(6) + y.toFixed(6).padStart(9))],
    ['an ISES domain line', `Title\n-2 3 -2.5 3.5\n${rows(selig)}`],
  ])('%s gives the same body', (_, text) => {
    expect(read(text)).toEqual(clean.map((point) => point.map((value) => expect.closeTo(value, 12))));
  });
});

describe('refusals name the file, the line and the cause', () => {
  const selig = airfoilPoints(plainShape);
  const withLine = (line: number, text: string) =>
    rows(selig, (x, y, index) => (index + 1 === line ? text : `${x} ${y}`));

  test.each([
    ['nothing', 'Title\n', /a.dat: .*at least 3 lines/],
    ['a crossing', withLine(10, '0.8 -0.2'), /a.dat, line (9|10): the outline crosses/],
    ['a typo', withLine(10, '0.79 0.O4'), /a.dat, line 10: expected two numbers/],
    ['a typo in the first point', withLine(1, '1.0 0.0O'), /a.dat, line 1: expected two numbers/],
    ['a missing y', withLine(10, '0.79'), /a.dat, line 10: expected two numbers/],
    ['NaN', withLine(10, 'NaN 0.04'), /a.dat, line 10: expected two numbers/],
    ['an overflow', withLine(10, '0.79 1e999'), /a.dat, line 10: .*out of range/],
    ['a stray column', withLine(10, '0.79 0 04'), /a.dat, line 10: found 3 numbers/],
    ['wrong counts', `Title\n30. 30.\n\n${rows(selig)}`, /a.dat, line 2: the counts promise 30 \+ 30 points/],
    ['a file cut short', rows(selig.slice(0, 45)), /a.dat, line 45: .*cut short/],
    [
      'x with both ordinates',
      rows(surfaces(plainShape).upper, (x, y) => `${x} ${y} ${-y}`),
      /a.dat, line 31: .*one surface/,
    ],
    ['too many points', '0 0\n'.repeat(30_000), /at most 20000 points/],
    ['too many bytes', ' '.repeat(9 << 20), /at most 8 MiB/],
  ])('%s', (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe.skipIf(!hasSharedData)('published airfoils', () => {
  test.each([
    ['rae2822.dat', 0.1211],
    ['naca64a010.dat', 0.0999],
    ['s1223.dat', 0.1214],
    ['clarky-lednicer.txt', 0.1171],
    ['naca0012-notitle.dat', 0.12],
    ['nasasc2-0714.dat', 0.1393],
    ['ag24.dat', 0.0841],
    ['n642415.dat', 0.1497],
    ['naca2415.dat', 0.15],
    ['e337.dat', 0.1311],
    ['e49.dat', 0.0724],
    ['ls417.dat', 0.1698],
    ['tasopt-c120.dat', 0.12],
    ['clarky-il.csv', 0.1171],
    ['30p-30n-flap.dat', 0.147],
  ])('%s is %d thick and meshes well', (file, thickness) => {
    const points = readAirfoil(readShared(`airfoils/${file}`), file);
    expect(thicknessOf(points)).toBeCloseTo(thickness, 3);
    for (const size of [eulerSize, turbulentSize]) {
      const quality = blockQuality(meshBody({ kind: 'airfoil', points }, size));
      expect(quality.leastAngle).toBeGreaterThan(45);
      expect(quality.stretching.wall).toBeLessThan(1.25);
    }
  });

  test('three elements are told apart', () => {
    expect(readElements(readShared('airfoils/30p-30n.dat'), 'a.dat').map(({ length }) => length)).toEqual([
      201, 221, 242,
    ]);
  });
});
