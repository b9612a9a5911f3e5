import { expect, test } from 'vitest';
import { nacaOutline } from '../../src/grid/shapes/naca.ts';
import { midpoint } from '../../src/grid/polygon.ts';
import { thicknessOf } from './shapes.ts';

function crestOf(digits: string): [number, number] {
  const { points } = nacaOutline(digits);
  const meanLine = points.slice(1).map((point, k) => midpoint(point, points[points.length - 1 - k]));
  return meanLine.reduce((best, point) => (point[1] > best[1] ? point : best));
}

test.each([
  ['0012', 0.12],
  ['2415', 0.15],
  ['23012', 0.12],
  ['naca 64a-010', 0.1],
])('%s is %d thick', (digits, thickness) => {
  expect(thicknessOf(nacaOutline(digits).points)).toBeCloseTo(thickness, 3);
});

test('the digits give the camber', () => {
  expect(crestOf('4312')).toEqual([expect.closeTo(0.3, 2), expect.closeTo(0.04, 5)]);
  expect(crestOf('23012')[1]).toBeCloseTo(0.0184, 4);
});

test.each(['21012', '22012', '23012', '24012', '25012', '22112', '23112', '24112', '25112'])(
  'the crest of %s is where its second digit says',
  (digits) => expect(crestOf(digits)[0]).toBeCloseTo(Number(digits[1]) / 20, 2),
);

test.each([
  ['12', 'not four digits'],
  ['65A012', 'not four digits'],
  ['2400', 'no thickness'],
  ['2012', 'second digit'],
  ['26012', 'no five-digit mean line'],
])('refuses %s', (digits, message) => expect(() => nacaOutline(digits)).toThrow(message));
