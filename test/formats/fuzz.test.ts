import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.ts';
import { readAirfoil } from '../../src/formats/airfoil/airfoil.ts';
import { readPlot3d } from '../../src/formats/plot3d/plot3d.ts';
import type { Point } from '../../src/grid/polygon.ts';
import { meshBody } from '../../src/grid/meshing/mesh.ts';
import { blockQuality } from '../../src/grid/quality.ts';
import { describeGrid } from '../../src/grid/describe.ts';
import { plainGridOf } from '../../src/grid/detection/plain/plain-grid.ts';
import { airfoilPoints, plainShape } from '../grid/shapes.ts';
import { blockOf, everyLayout, plot3dFile } from './plot3d-files.ts';

/** Runs a reader, which must give a value or our own error, and must not take long over either. */
function attempt<Value>(read: () => Value): Value | undefined {
  const start = process.cpuUsage();
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  } finally {
    expect(process.cpuUsage(start).user / 1e6).toBeLessThan(3);
  }
}

const words = [
  '\n',
  ' ',
  ',',
  ';',
  '-',
  '.',
  '*',
  '"',
  '#',
  '0',
  '1',
  '2',
  '999 999',
  '1e308',
  '1e-320',
  '4000000000*',
];
const insertion = fc.oneof(
  fc.constantFrom(...words).map((word) => [...Buffer.from(word)]),
  fc.array(fc.nat(255), { maxLength: 4 }),
);

function damaged(original: fc.Arbitrary<Uint8Array>): fc.Arbitrary<Uint8Array> {
  const edit = fc.tuple(
    fc.oneof(fc.nat(40), fc.nat(4000)),
    fc.oneof(fc.nat(4), fc.nat(2000), fc.constant(-1)),
    insertion,
  );
  return fc.tuple(original, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([bytes, edits]) => {
    const values = [...bytes];
    for (const [at, removed, added] of edits)
      values.splice(at % (values.length + 1), removed < 0 ? added.length : removed, ...added);
    return Uint8Array.from(values);
  });
}

const noise = fc.oneof(
  fc.uint8Array({ maxLength: 200 }),
  fc.array(fc.constantFrom(...words), { size: 'medium' }).map((parts) => Buffer.from(parts.join(''))),
);
const lattice = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 3, maxLength: 9 });
const asFile = (points: Point[]) => Buffer.from(points.map((point) => point.join(' ')).join('\n'));

test('any bytes give a grid or an InputError', () => {
  const ring = blockOf(8, 3, (i, j) => [(1 + j) * Math.cos((i * Math.PI) / 4), (1 + j) * Math.sin((i * Math.PI) / 4)]);
  const layouts = fc.oneof(
    fc.constantFrom(...everyLayout),
    fc.constantFrom(...everyLayout.filter(({ binary }) => !binary)),
  );
  const property = fc.property(fc.oneof(noise, damaged(layouts.map((layout) => plot3dFile(ring, layout)))), (bytes) => {
    const grid = attempt(() => plainGridOf(readPlot3d(bytes, 'g.x')[0], 'g.x'));
    if (!grid) return;
    expect(blockQuality(grid).foldedCells).toBe(0);
    expect(describeGrid([grid])).not.toContain('NaN');
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('any bytes give an outline or an InputError', () => {
  const files = fc.oneof(noise, lattice.map(asFile), damaged(fc.constant(asFile(airfoilPoints(plainShape)))));
  const property = fc.property(files, (bytes) => {
    const points = attempt(() => readAirfoil(bytes, 'a.dat'));
    if (points) expect(points.flat().every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});

test('any polygon gives an unfolded grid or an InputError', () => {
  const property = fc.property(lattice, (points) => {
    const grid = attempt(() =>
      meshBody({ kind: 'airfoil', points }, { around: 64, normal: 16, wallSpacing: 0.002, farField: 10 }),
    );
    if (grid) expect(blockQuality(grid).foldedCells).toBe(0);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test.each([
  ['one long number', '1'.repeat(4 << 20) + 'x'],
  ['blank lines', '\n'.repeat(4 << 20)],
  ['quotes', `${'"'.repeat(999)}\n`.repeat(2000)],
  ['long words', `${'1'.repeat(990)}x 1\n`.repeat(4000)],
  ['a long zigzag', Array.from({ length: 19_999 }, (_, k) => `${k % 2} ${k / 20_000}\n`).join('')],
])('%s are refused quickly', (_, text) => {
  expect(attempt(() => readAirfoil(Buffer.from(text), 'a.dat'))).toBeUndefined();
  expect(attempt(() => readPlot3d(Buffer.from(text), 'g.x'))).toBeUndefined();
});
