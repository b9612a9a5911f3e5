// Files as spreadsheets and hands leave them: notes, damaged rows, brackets and wrong counts.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readElements } from '../../src/formats/airfoil/airfoil.ts';
import type { Point } from '../../src/grid/polygon.ts';
import { airfoilPoints, between, plainShape, surfaces } from '../grid/shapes.ts';

function read(...lines: (string | string[])[]) {
  const warnings: string[] = [];
  const elements = readElements(Buffer.from(lines.flat().join('\n')), 'a.dat', (warning) => warnings.push(warning));
  return { elements, warnings };
}

const plain = (value: number) => value.toFixed(6);
const rows = (points: Point[], separator = ' ', write = plain) =>
  points.map((point) => point.map(write).join(separator));
const scaled = (points: Point[], scale: number) => points.map(([x, y]): Point => [scale * x, scale * y]);
const selig = airfoilPoints(plainShape);
const flap = selig.map(([x, y]): Point => [1.02 + 0.3 * x, 0.3 * y - 0.05]);
const { upper, lower } = surfaces(plainShape);

const anyOutline = fc
  .record({
    camber: between(0, 0.03),
    base: fc.constantFrom(0, 0.004, 0.03),
    pointsPerSurface: fc.integer({ min: 10, max: 60 }),
    scale: fc.constantFrom(1, 100, 250),
  })
  .map(({ scale, ...shape }) => scaled(airfoilPoints({ ...plainShape, ...shape }), scale));
const anySeparator = fc.constantFrom(' ', '\t', ',', ';');

describe('notes', () => {
  const notes = [
    'Depth: 9.0% ',
    'Thickness 0.12',
    't/c = 0.001',
    '12.5% thick',
    '9.0 percent thick at 30.0',
    'Re 200000',
    'Chord,1.0',
    'Rib 1',
    '1. Note',
    'E 193',
    '1998',
    '12.03.1998',
    '1998-03-12',
    'v1.2',
    '63-412',
    '-----',
    '#1 of 3',
    '#### 2 ####.',
  ];

  test('with numbers in them, before or after the points, change nothing', () => {
    const note = fc.constantFrom(...notes);
    const property = fc.property(anyOutline, anySeparator, note, note, (points, separator, title, after) => {
      const lines = rows(points, separator);
      expect(read(title, lines, after).elements).toEqual(read(lines).elements);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each(['Flap 30.0', 'Chord: 0.3', '30.0 degrees down', 'Element 2'])('%s may stand between elements', (note) => {
    expect(read(rows(selig), note, rows(flap))).toEqual(read(rows(selig), '999 999', rows(flap)));
  });

  test.each([
    ['a polar', ['alpha cl cd', '0 0.2 0.006', '2 0.4 0.007', '4 0.6 0.008'], 63],
    ['a date', ['', '12 03 1998'], 63],
    ['years and a word', ['1998 2001 revised'], 62],
  ])('%s after the points is skipped, with a warning', (_, figures, line) => {
    expect(read(rows(selig), figures)).toEqual({
      elements: read(rows(selig)).elements,
      warnings: [expect.stringContaining(`a.dat, line ${line}: the numbers from here on`)],
    });
  });
});

describe('a damaged row', () => {
  const damages = [
    '#REF!',
    '#N/A',
    '#DIV/0!',
    '#WERT!',
    '#######',
    'Err:502',
    'NaN',
    '?',
    'abc',
    'l.0000',
    '1.0.0',
    '',
  ];

  test('is refused with its line, wherever it stands', () => {
    const place = fc.constantFrom(0, 0.2, 0.7, 1);
    const damage = fc.tuple(fc.constantFrom(...damages), fc.constantFrom(0, 1), fc.boolean());
    const property = fc.property(anyOutline, anySeparator, place, damage, (points, separator, share, how) => {
      const [cell, column, hasHeading] = how;
      const k = Math.round(share * (points.length - 1));
      const lines = rows(points, separator).with(k, points[k].map(plain).with(column, cell).join(separator));
      expect(() => read(hasHeading ? [`x${separator}y`] : [], lines)).toThrow(
        `a.dat, line ${k + (hasHeading ? 2 : 1)}: expected two numbers`,
      );
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test.each([
    ['two errors', ['#REF!,#REF!', ...rows(selig.slice(1), ',')], 1],
    ['decimal commas', ['#BEZUG!;0,0000', ...rows(selig.slice(1), ';').map((row) => row.replaceAll('.', ','))], 1],
    ['a row that ran into the title', ['NACA 2412 1.0000 0.0000', ...rows(selig.slice(1))], 1],
    ['a row that broke into four numbers', ['1.0 000 0.0 000', ...rows(selig.slice(1))], 1],
    ['the row after the counts', ['31. 31.', '', 'O.0000 0.0000', ...rows(upper.slice(1)), '', ...rows(lower)], 3],
    ['the first row of a second element', [...rows(selig), '', '#REF! -0.05', ...rows(flap.slice(1))], 63],
  ])('is found in %s', (_, lines, line) => {
    expect(() => read(lines)).toThrow(`a.dat, line ${line}: `);
  });
});

describe('brackets', () => {
  const accounted = (value: number) => (value < 0 ? `(${plain(-value)})` : plain(value));
  const styles: Record<string, (points: Point[]) => string[]> = {
    commas: (points) => rows(points, ',', accounted),
    tabs: (points) => rows(points, '\t', accounted),
    quotes: (points) => rows(points, ',', (value) => `" ${accounted(value)} "`),
    'decimal commas': (points) => rows(points, ';', (value) => accounted(value).replace('.', ',')),
    pairs: (points) => rows(points, ', ').map((row) => `(${row})`),
    'pairs with brackets inside': (points) => rows(points, ', ', accounted).map((row) => `(${row})`),
  };

  test.each(Object.keys(styles))('keep the signs of a file with %s', (style) => {
    const property = fc.property(anyOutline, fc.constantFrom(0, 0.5), (given, shift) => {
      const points = given.map(([x, y]): Point => [x - shift, y]);
      expect(read(styles[style](points))).toEqual(read(rows(points)));
    });
    fc.assert(property, { seed: 3, numRuns: 15 });
  });

  test('round whole numbers make a point', () => {
    expect(read('(2,0)', '(0,1)', '(0,-1)')).toEqual(read('2 0', '0 1', '0 -1'));
  });

  test.each(['(-0.002)', '-0.002'])('at the trailing edge of a table that ends in %s are no sign', (last) => {
    const inner = rows(airfoilPoints({ ...plainShape, base: 0.004 }).slice(1, -1));
    expect(read('1.0 (0.002)', inner, `1.0 ${last}`)).toEqual(read('1.0 0.002', inner, '1.0 -0.002'));
  });

  test('among minus signs are refused as unclear', () => {
    expect(() => read(rows(selig).with(40, rows([selig[40]], ' ', accounted)[0]))).toThrow('line 41: cannot tell');
  });
});

describe('wrong counts', () => {
  test('give the same body and a warning, in any units, with blank lines or without', () => {
    const count = fc.integer({ min: 20, max: 40 });
    const layout = fc.tuple(fc.constantFrom(1, 100, 1000), fc.constantFrom<string[]>([], ['']));
    const property = fc.property(count, count, layout, (one, other, [scale, gap]) => {
      const [top, bottom] = [upper.toSpliced(5, 2), lower].map((surface) => rows(scaled(surface, scale)));
      const { elements, warnings } = read('Title', `${one}. ${other}.`, gap, top, gap, bottom);
      expect(elements).toEqual(read(top, '', bottom).elements);
      const warning = expect.stringMatching(/^a.dat, line 2: the counts .* 29 \+ 31/);
      expect(warnings).toEqual(one === 29 && other === 31 ? [] : [warning]);
    });
    fc.assert(property, {
      seed: 4,
      numRuns: 100,
      examples: [
        [31, 29, [1, ['']]],
        [29, 31, [100, []]],
      ],
    });
  });

  test('on lines of their own give a warning too', () => {
    expect(read('31', rows(upper), '33', rows(lower))).toEqual({
      elements: read(rows(upper), '', rows(lower)).elements,
      warnings: [expect.stringContaining('line 33: the count promises 33 points, but 31 follow')],
    });
  });

  test('do not excuse a file that is cut short', () => {
    expect(() => read('31. 31.', '', rows(upper), '', rows(lower.slice(0, -2)))).toThrow(/line 1: .*cut short/);
  });
});
