import { expect, onTestFinished, test, vi } from 'vitest';
import { drawingOf } from '../../src/app/tools/outline.ts';
import { kindOf, readFiles } from '../../src/app/tools/files/read-files.ts';
import { bounds, distance, midpoint, type Point } from '../../src/grid/polygon.ts';
import { Mesher } from '../../src/app/model/mesher.ts';
import { unreadFilesOf } from '../../src/app/model/request.ts';

test.each([
  ['airfoil', 'NACA 0012\n1.0 0.0\n0.5 0.05\n'],
  ['airfoil', '1 0\n0.5 0.05\n0 0\n'],
  ['airfoil', '1 0 0\n0.5 0.05 0\n0 0 0\n'],
  ['airfoil', '100,0,0\r\n50,5,0\r\n'],
  ['airfoil', '61 61\n\n0 0\n'],
  ['grid', '1\n33 17\n0.5 0.49\n'],
  ['grid', '33 17\n0.5 0.49 0.48 0.4\n'],
  ['grid', '2 35 25\n0.5\n'],
  ['grid', '\x04\0\0\0\x01\0\0\0\x04\0\0\0\x08\0\0\0\x21\0\0\0'],
  ['case', '// mine\n{}'],
  ['checkpoint', 'WAKELINE\x01\0\0\0'],
])('knows a nameless %s: %j', (kind, text) => {
  expect(kindOf('download', new TextEncoder().encode(text))).toBe(kind);
});

const stroke = (turns: number, place: (angle: number) => Point) =>
  Array.from({ length: 200 }, (_, at) => place((2 * Math.PI * turns * at) / 200));

test.each([0.9, 1, 1.1])('a shaky circle of %d turns becomes a round outline', (turns) => {
  const { points } = drawingOf(
    stroke(turns, (angle) => [Math.round(100 * Math.cos(angle) + angle), Math.round(100 * Math.sin(angle))]),
  );
  const centre = midpoint(...([0, 1].map((end) => [bounds(points, 0)[end], bounds(points, 1)[end]]) as [Point, Point]));
  for (const point of points) expect(distance(point, centre)).toBeCloseTo(0.5, 1);
});

test('refuses a figure of eight, and a dot', () => {
  expect(() => drawingOf(stroke(1, (angle) => [100 * Math.cos(angle), 50 * Math.sin(2 * angle)]))).toThrow('crosses');
  expect(() => drawingOf(stroke(1, (angle) => [Math.cos(angle), Math.sin(angle)]))).toThrow('too small');
});

test('a case waits for each outline and motion table that it names, until it has them all', async () => {
  vi.stubGlobal('Worker', class {});
  onTestFinished(() => void vi.unstubAllGlobals());
  const input = {
    bodies: [
      { kind: 'airfoil', file: 'wing.dat' },
      { at: [3, 0], motion: { kind: 'rigid', file: 'path.csv' } },
    ],
  };
  const current = { input: {}, quality: 'standard' };
  let { request } = await readFiles([new File([JSON.stringify(input)], 'case.json')], current);
  const files = { 'wing.dat': '1 0\n0.5 0.1\n0 0\n0.5 -0.1\n', 'path.csv': 'time,y\n0,0\n1,0.1\n2,0\n3,0\n' };
  for (const [name, text] of Object.entries(files)) {
    await expect(new Mesher().prepare(request)).rejects.toThrow(`${name}: the case needs this file`);
    ({ request } = await readFiles([new File([text], name)], current, request));
  }
  expect(request.input.bodies).toMatchObject([
    { points: expect.any(Array) },
    { motion: { table: { y: [0, 0.1, 0, 0] } } },
  ]);
  expect(unreadFilesOf(request.input)).toEqual([]);
});

test('of two airfoil files, the one that is not opened is named', async () => {
  const files = ['a.dat', 'b.dat'].map((name) => new File(['1 0\n0.5 0.1\n0 0\n0.5 -0.1\n1 0\n'], name));
  const { request, warnings } = await readFiles(files, { input: {}, quality: 'standard' });
  expect(request.name).toBe('a.dat');
  expect(warnings).toContainEqual(expect.stringContaining('Only a.dat was opened, and not b.dat.'));
});
