import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseCase } from '../../src/case/input/parse.ts';
import { lineOfKey, parseCaseText } from '../../src/case/input/case-file.ts';
import { InputError } from '../../src/base/errors.ts';

const text = `{
  // Re 1200 at 20 °C
  "body": { "kind": "naca", "digits": "2412" },
  "flow": { "reynolds": 1e6, "thinLayer": true, },
  "output": { "probes": [[2, -0.5]] }
}`;
const expected = {
  body: { kind: 'naca', digits: '2412' },
  flow: { reynolds: 1e6, thinLayer: true },
  output: { probes: [[2, -0.5]] },
};

describe('a case file as people save it', () => {
  test.each<[string, string | Uint8Array]>([
    ['plain', text],
    ['with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['in a Windows code page', Buffer.from(text, 'latin1')],
    ['with CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['with other capitals', text.replace('naca', 'NACA').replace('thinLayer', 'thin_layer').replace('flow', 'Flow')],
    ['with quoted numbers', text.replace('1e6', '" 1e6"').replace('-0.5', '"-.5"').replace('true', '"True"')],
    ['with bare digits', text.replace('"2412"', '2412')],
  ])('reads the same %s', (_, source) => {
    expect(parseCaseText(source, 'a.json')).toEqual(expected);
  });
});

test.each([
  ['"flow": {\n"reynold": 100}', 'line 3: flow.reynold is not a key. Did you mean flow.reynolds?'],
  ['"flow": {"Re": 100}', 'line 2: flow.Re is not a key. Did you mean flow.reynolds?'],
  ['"mach": 0.3', 'line 2: mach is not a key. Did you mean flow.mach?'],
  ['"flow.mach": 0.3', 'line 2: flow.mach is not a key. Did you mean flow.mach, written as "flow": { "mach": ... }?'],
  [
    '"start": {"zzzzzz": 1}',
    'line 2: start.zzzzzz is not a key. The keys here are kick, from, velocityX, velocityY, pressure.',
  ],
  ['"__proto__": {}', 'line 2: __proto__ is not a key.'],
  ['"Flow": {\n\n"Mach": 0}', 'line 4: flow.mach must be at least 0.001, not 0.'],
  ['"time": {"duration": -1}', 'line 2: time.duration must be above 0, not -1.'],
  ['"flow": {"mach": "0,3"}', 'line 2: flow.mach must be a number, not "0,3".'],
  ['"flow": {"alpha": ""}', 'line 2: flow.alpha must be a number, not "".'],
  ['"flow": {"alpha": 1e999}', 'line 2: flow.alpha must be a number, not Infinity.'],
  ['"grid": {"around": 64.5}', 'line 2: grid.around must be a whole number, not 64.5.'],
  ['"grid": {"around": 1e9}', 'line 2: grid.around must be at most 4000'],
  ['"body": {"kind": "cilinder"}', 'Did you mean cylinder?'],
  ['"output": {"probes": [[1, 2],\n[1, null]]}', 'line 3: output.probes[1][1] must be a number, not null.'],
  ['"grid": {"boundaries": [\n{"edge": "jmin"}]}', 'line 3: grid.boundaries[0].kind must be one of farfield'],
  ['"flow": {"mach": 0.2,\n"mach": 0.3}', 'line 3: flow.mach is set twice.'],
  ['"flow": {"mach": 0.2,\n"Mach": 0.3}', 'line 3: flow.mach is set twice.'],
  ['"flow": {}\n"time": {}', 'line 3: at "\\"time\\": {}", a comma is missing'],
  ['"grid": {"file": "C:\\grids"}', 'a backslash must be doubled'],
  ['"flow": {', 'line 3: at the end, a closing } is missing.'],
])('refuses %j', (inside, message) => {
  const parse = () => parseCaseText(`{\n${inside}\n}`, 'a.json');
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(/^a\.json, line \d/);
  expect(parse).toThrow(message);
});

test.each([
  ['', 'the file is empty'],
  ['// nothing', 'a value is missing'],
  ['[]', 'A case must be an object'],
  ['['.repeat(500_000), 'nest more than 16 deep'],
  [' '.repeat(2 << 20), 'at most 1 MiB'],
])('refuses a file that holds no case (%#)', (source, message) => {
  expect(() => parseCaseText(source, 'a.json')).toThrow(message);
});

test('finds the line of a key, and only of one that is set', () => {
  expect(['flow.thinLayer', 'flow.mach', 'time.step'].map((key) => lineOfKey(text, key))).toEqual([
    4,
    undefined,
    undefined,
  ]);
});

test('any input gives a case or an InputError', () => {
  const spliced = fc
    .tuple(
      fc.nat(text.length),
      fc.nat(12),
      fc.oneof(fc.string({ unit: 'binary', maxLength: 4 }), fc.json({ maxDepth: 2 })),
    )
    .map(([at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut));
  const keys = fc.constantFrom('flow', 'grid', 'motion', 'output', 'pivot', 'boundaries', 'probes', 'kind', 'mach');
  const valid = (parse: () => unknown) => {
    try {
      expect(parse()).toBeTypeOf('object');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  fc.assert(
    fc.property(fc.oneof(spliced, fc.uint8Array()), fc.anything({ key: keys }), (source, value) => {
      valid(() => parseCaseText(source, 'a.json'));
      valid(() => parseCase(value));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
