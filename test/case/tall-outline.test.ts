import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readLink, writeLink } from '../../src/app/model/link.ts';
import { mergeCases } from '../../src/case/input/merge.ts';
import { parseCase } from '../../src/case/input/parse.ts';
import { parseCaseText } from '../../src/case/input/case-file.ts';
import { prepareProblem, resumeProblem, type Problem } from '../../src/case/problem.ts';
import type { Case, CaseInput } from '../../src/case/schema.ts';
import { shapeOf } from '../../src/case/defaults/shape.ts';
import type { Snapshot } from '../../src/case/snapshot.ts';
import { pointAt } from '../../src/grid/block.ts';
import { bounds, type Point } from '../../src/grid/polygon.ts';
import { cleanOutline } from '../../src/grid/shapes/outline.ts';
import { between, polarOutline } from '../grid/shapes.ts';

const points = [
  [1, 4],
  [-1, 4],
  [-1, -4],
  [1, -4],
] satisfies Point[];
const grid = { around: 32, normal: 12, wallSpacing: 0.02, farField: 20 };
const readFile = async () => Buffer.from(points.map((point) => point.join(' ')).join('\n'));
const prepare = (input: CaseInput) => prepareProblem(input, readFile);
const close = (...values: number[]) => values.map((value) => expect.closeTo(value, 6));

/** Left, right, bottom and top of the last block's wall. */
function boxOf({ blocks }: Problem): number[] {
  const block = blocks.at(-1)!;
  const wall = Array.from({ length: block.ni }, (_, i) => pointAt(block, i, 0));
  return [...bounds(wall, 0), ...bounds(wall, 1)];
}
const byHeight = close(0, 0.25, -0.5, 0.5);
const byWidth = close(0, 1, -2, 2);

/** What a release wrote for a square that is given as points. */
const released: Case = JSON.parse(readFileSync(new URL('../fixtures/16b2974/cases.json', import.meta.url), 'utf8'))[
  'square-as-points'
].case;
const snapshotOf = (setup: Case, { blocks }: Problem): Snapshot => ({
  case: setup,
  blocks,
  time: 1,
  numbers: {},
  arrays: {},
});

test('any tall outline gets a height of 1, and keeps its proportions', () => {
  const property = fc.property(between(1.01, 60), between(0.01, 500), (aspect, size) => {
    const ring = cleanOutline(
      polarOutline(40, () => size).map(([x, y]) => [x + 3, aspect * y - 7]),
      'a',
    );
    expect([...bounds(ring, 0), ...bounds(ring, 1)]).toEqual(close(0, 1 / aspect, -0.5, 0.5));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

describe.each([{ points }, { file: 'plate.dat' }])('a tall body from %j', (source) => {
  const body = { kind: 'airfoil', ...source } as const;
  const earlier = { ...released, body, grid };

  test('has its height as L, sheds by it, and keeps it when saved', async () => {
    const problem = await prepare({ body, grid });
    expect(boxOf(problem)).toEqual(byHeight);
    expect(shapeOf(problem.blocks, body)).toMatchObject({ bluff: true, size: 1, momentCentre: [0.125, 0] });
    expect(await prepare(parseCaseText(JSON.stringify(problem.case), 'case.json'))).toEqual(problem);
    const resumed = await resumeProblem({ body }, snapshotOf(problem.case, problem), readFile);
    expect(resumed.case).toEqual(problem.case);
  });

  const asReleased = prepare(parseCaseText(JSON.stringify(earlier), 'case.json'));

  test('keeps its width as L in a case that an earlier release saved', async () => {
    const problem = await asReleased;
    expect(boxOf(problem)).toEqual(byWidth);
    expect(problem.warnings).toEqual([expect.stringContaining('4 L tall')]);
  });

  test('keeps its width as L in an earlier checkpoint, whatever case goes on from it', async () => {
    const snapshot = snapshotOf(earlier, await asReleased);
    for (const input of [{ body }, { body: { kind: 'airfoil', file: 'moved.dat' } } as const]) {
      const resumed = await resumeProblem(input, snapshot, readFile);
      expect(resumed.case.body).toEqual({ ...body, scaleBy: 'width' });
    }
    const rescaled = { body: { ...body, scaleBy: 'height' } } as const;
    await expect(resumeProblem(rescaled, snapshot, readFile)).rejects.toThrow('A restart keeps the body');
  });
});

test('an earlier link keeps the width as L, and a new one the height', async () => {
  const opened = async (hash: string) => boxOf(await prepare({ ...readLink(hash).input, grid }));
  const earlier = `#v=1&body.kind=airfoil&body.points=${JSON.stringify(points)}`;
  expect(await opened(earlier)).toEqual(byWidth);
  expect(readLink(writeLink(readLink(earlier)))).toEqual(readLink(earlier));
  expect(await opened(writeLink({ input: { body: { kind: 'airfoil', points } } }))).toEqual(byHeight);
});

test('a tall body that is laid on an earlier case is a new one', async () => {
  expect(boxOf(await prepare(mergeCases(parseCase(released), { body: { points }, grid })))).toEqual(byHeight);
});

test('one of several bodies is scaled alike, and kept alike', async () => {
  const input: CaseInput = { bodies: [{ kind: 'airfoil', points }], grid: { refine: 0.4 } };
  expect(boxOf(await prepare(input))).toEqual(byHeight);
  const wide = await prepare({ ...input, bodies: [{ kind: 'airfoil', points, scaleBy: 'width' }] });
  const earlier = { ...wide.case, bodies: wide.case.bodies!.map((body) => ({ ...body, scaleBy: undefined })) };
  expect(parseCase(earlier)).toEqual(wide.case);
  expect(boxOf(await resumeProblem(input, snapshotOf(earlier, wide)))).toEqual(byWidth);
});
