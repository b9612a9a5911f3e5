// What users stored with commit 16b2974, and what that commit made of it. The fixtures never change.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readLink } from '../src/app/model/link.ts';
import { resolvedInput } from '../src/app/model/quality.ts';
import { mergeCases } from '../src/case/input/merge.ts';
import { parseCase } from '../src/case/input/parse.ts';
import { prepareProblem } from '../src/case/problem.ts';
import { openDevice } from '../src/cli/device.ts';
import { decodeCheckpoint } from '../src/case/checkpoint.ts';
import { createSimulation, presets, type Case, type CaseInput, type Sample } from '../src/index.ts';

const { device } = await openDevice();
const read = (name: string) => readFileSync(join(import.meta.dirname, 'fixtures/16b2974', name));
const entriesOf = <Value>(name: string) => Object.entries<Value>(JSON.parse(read(name).toString()));

async function create(input: CaseInput, checkpoint?: Uint8Array) {
  const simulation = await createSimulation(device, input, { checkpoint });
  onTestFinished(() => simulation.dispose());
  return simulation;
}

test.each(entriesOf<{ case: Case; points: number[][] }>('cases.json'))(
  'the saved case of %s keeps its settings and its grid',
  async (_, saved) => {
    const {
      case: opened,
      blocks: [grid],
    } = await prepareProblem(parseCase(saved.case));
    expect(opened).toMatchObject(saved.case);
    for (const [index, x, y] of saved.points) {
      expect(Math.hypot(grid.x[index] - x, grid.y[index] - y)).toBeLessThan(1e-9);
    }
  },
);

test.each(entriesOf<{ input: CaseInput }>('links.json'))('the link %s opens its case', async (hash, link) => {
  expect(readLink(hash)).toEqual(link);
  expect((await prepareProblem(resolvedInput({ ...link, quality: 'draft' }))).case).toMatchObject(link.input);
});

describe.each(entriesOf<Pick<Sample, 'time' | 'cl' | 'cd'>[]>('next-steps.json'))(
  'the checkpoint of %s',
  (name, next) => {
    const bytes = read(`${name}.wakeline`);
    const saved = decodeCheckpoint(bytes, name);

    async function expectToGoOn(input: CaseInput) {
      // The release made its steps at this tolerance too, so that they do not depend on where an iteration stops.
      const solver = saved.case.time.scheme === 'steady' ? {} : { tolerance: 1e-5 };
      const simulation = await create(mergeCases(input, { solver }), bytes);
      expect(simulation.blocks).toEqual(saved.blocks);
      for (const { time, cl, cd } of next) {
        const sample = await simulation.step();
        expect(sample.time).toBeCloseTo(time, 12);
        // Another spatial scheme moves these forces by 0.1 or so.
        expect(Math.hypot(sample.cl - cl, sample.cd - cd)).toBeLessThan(5e-3);
      }
    }

    test('goes on with its saved case', () => expectToGoOn(saved.case));

    if (name in presets) {
      test('goes on with the name of its preset', () =>
        expectToGoOn(mergeCases(presets[name].input, { time: { step: saved.case.time.step } })));
    }
  },
);
