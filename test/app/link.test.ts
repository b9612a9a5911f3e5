import { expect, test } from 'vitest';
import { readLink, writeLink } from '../../src/app/model/link.ts';
import { presets } from '../../src/case/presets.ts';
import { resolvedInput } from '../../src/app/model/quality.ts';

// Links that are out in the world. These never change.
test.each([
  ['#v=1', { input: {} }],
  ['#v=1&preset=square&flow.reynolds=150', { input: { body: { kind: 'square' }, flow: { mach: 0.2, reynolds: 150 } } }],
  [
    '#v=1&body.digits=%222412%22&body.kind=naca&quality=fine&field=mach',
    { input: { body: { kind: 'naca', digits: '2412' } }, quality: 'fine', field: 'mach' },
  ],
  [
    '#v=1&body.kind=airfoil&body.points=[[1,0],[0,0.1],[0,-0.1]]',
    {
      input: {
        body: {
          kind: 'airfoil',
          points: [
            [1, 0],
            [0, 0.1],
            [0, -0.1],
          ],
        },
      },
    },
  ],
])('reads %s', (hash, link) => {
  expect(readLink(hash)).toEqual(link);
});

test('a link that the page wrote for several bodies keeps its grid and its solver', () => {
  const bodies =
    '[%7B%22name%22%3A%22upper%22,%22at%22%3A[0,1.5]%7D,%7B%22name%22%3A%22lower%22,%22at%22%3A[0,-1.5]%7D]';
  const link = readLink(`#v=1&bodies=${bodies}&grid.farField=30&grid.refine=0.5&grid.wakeAngle=0&quality=draft`);
  expect(resolvedInput({ ...link, quality: 'draft' })).toEqual({
    bodies: presets['side-by-side'].input.bodies,
    grid: { farField: 30, refine: 0.5, wakeAngle: 0 },
  });
});

test('a link gives back the case that it was written from', () => {
  const awkward = [{ grid: { file: 'a&b=c #1+%2C.x' } }, { grid: { file: '12' } }, { time: { step: 1e-7 } }];
  for (const input of [...Object.values(presets).map((preset) => preset.input), ...awkward]) {
    const link = { input, quality: 'medium', field: 'schlieren' } as const;
    expect(readLink(new URL(writeLink(link), 'https://example.org/').hash)).toEqual(link);
  }
});

test.each([
  ['#flow.mach=0.3', '#v=1'],
  ['#v=1&preset=constructor', 'preset'],
  ['#v=1&quality=best', 'draft, medium'],
  ['#v=1&flow.reynold=3', 'flow.reynolds'],
  ['#v=1&__proto__.x=1', '__proto__'],
])('refuses %s', (hash, cause) => {
  expect(() => readLink(hash)).toThrow(cause);
});
