import { beforeAll, expect, test } from 'vitest';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { openDevice } from '../../src/cli/device.ts';
import { writePlot3d } from '../../src/formats/plot3d/plot3d.ts';
import type { Block } from '../../src/grid/block.ts';
import { readPicture, renderPicture, type PictureOptions } from '../../src/render/picture.ts';
import { FlowRenderer } from '../../src/render/flow-renderer.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cutUp, fileOf, pinwheel } from '../grid/cut.ts';
import { isCool, isSolid, isWarm, Pixels } from './pixels.ts';

const grid = { around: 32, normal: 24, wallSpacing: 0.04, farField: 15 };
const size = { width: 300, height: 200 };
let device: GPUDevice;
beforeAll(async () => void ({ device } = await openDevice()));

async function flowAt(time: number, input: CaseInput, file?: Block): Promise<Simulation> {
  const problem = await prepareProblem(input, file && (async () => new TextEncoder().encode(writePlot3d([file]))));
  const simulation = await Simulation.create(device, problem);
  while (simulation.time < time) await simulation.step(time);
  return simulation;
}

async function pictureOf(simulation: Simulation, options: Partial<PictureOptions> = {}): Promise<Pixels> {
  return new Pixels(size.width, size.height, await renderPicture(simulation, { ...size, ...options }));
}

/** The sharpest change of slope in colour down a column, between two rows. */
function sharpestKink(picture: Pixels, x: number, from: number, to: number): number {
  const brightness = (y: number) => picture.at(x, y).reduce((sum, part) => sum + part);
  const rows = Array.from({ length: to - from }, (_, at) => from + at);
  return Math.max(...rows.map((y) => Math.abs(brightness(y - 3) - 2 * brightness(y) + brightness(y + 3))));
}

test('a coarse cylinder is round, with a smooth edge, and clockwise vorticity is blue', async () => {
  const view = { centre: [0, 0] as [number, number], width: 1.2, height: 1.2 };
  const picture = await pictureOf(await flowAt(1, { grid, start: { kick: 0 } }), { view });
  const radius = 100 / 1.2;
  const from = (x: number, y: number) => Math.hypot(x + 0.5 - 150, y + 0.5 - 100) - radius;
  // The grid's own polygon is a whole pixel inside the circle at the nose.
  expect(picture.find((colour, x, y) => from(x, y) < -1.4 && !isSolid(colour)).count).toBe(0);
  expect(picture.find((colour, x, y) => from(x, y) > 1.4 && isSolid(colour)).count).toBe(0);
  const edge = picture.find((colour, x, y) => Math.abs(from(x, y)) < 1.3 && colour[0] > 206 && colour[0] < 243);
  expect(edge.count).toBeGreaterThan(100);
  expect([isCool(picture.at(200, 12)), isWarm(picture.at(200, 188))]).toEqual([true, true]);
});

test('the joins between turned blocks do not show', async () => {
  const [round] = (await prepareProblem({ grid: { ...grid, around: 256, normal: 16 } })).blocks;
  const input = {
    grid: { file: 'grid' },
    flow: { momentCentre: [0, 0] },
    start: { kick: 0 },
    solver: { iterations: 6 },
  } satisfies CaseInput;
  const pictures = [];
  for (const blocks of [[round], cutUp(round, pinwheel(round)).blocks]) {
    const simulation = await Simulation.create(device, await prepareProblem(input, fileOf(blocks)));
    await simulation.step();
    pictures.push(await pictureOf(simulation, { view: { centre: [0.5, 0], width: 6, height: 4 }, field: 'speed' }));
  }
  const [whole, cut] = pictures;
  expect(cut.find((colour, x, y) => colour.some((part, at) => Math.abs(part - whole.at(x, y)[at]) > 3)).count).toBe(0);
  expect(cut.find(isSolid).count).toBeGreaterThan(1000);
});

test('a picture does not depend on where the seam of the grid lies', async () => {
  const [round] = (await prepareProblem({ grid })).blocks;
  const shifted = (values: Float64Array) => values.map((_, at) => values[at - (at % 33) + (((at % 33) + 16) % 32)]);
  const input = {
    grid: { file: 'grid' },
    flow: { momentCentre: [0, 0] as [number, number] },
    solver: { tolerance: 1e-6 },
  };
  const look = { view: { centre: [0.5, 0] as [number, number], width: 4, height: 2 }, field: 'speed' } as const;
  const behind = await pictureOf(await flowAt(3, input, round), look);
  const ahead = await pictureOf(await flowAt(3, input, { ...round, x: shifted(round.x), y: shifted(round.y) }), look);
  const differs = (colour: number[], x: number, y: number) =>
    colour.some((part, at) => Math.abs(part - ahead.at(x, y)[at]) > 6);
  expect(behind.find(differs).count).toBe(0);
  expect(behind.differenceFrom(await pictureOf(await flowAt(1, input, round), look))).toBeGreaterThan(2);
});

test('the wake cut of a C-grid does not show', async () => {
  // Parabolic coordinates round a thin section from x = 0 to 1.
  const [ni, nj] = [48, 16];
  const points = Array.from({ length: (ni + 1) * (nj + 1) }, (_, at) => {
    const [along, out] = [((at % (ni + 1)) - ni / 2) / 12, Math.floor(at / (ni + 1)) / nj];
    const height = 0.15 * Math.max(1 - along ** 2, 0) * (1 - out) + 2 * out ** 1.3;
    return [along ** 2 - height ** 2, 2 * along * height];
  });
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const simulation = await flowAt(
    1.5,
    { grid: { file: 'grid' }, flow: { alpha: 0 } },
    { ni, nj, x, y, boundaries: [] },
  );
  expect(simulation.grid.boundaries.some(({ kind }) => kind === 'cut')).toBe(true);
  const picture = await pictureOf(simulation, { field: 'speed', view: { centre: [1.5, 0], width: 0.6, height: 0.4 } });
  expect(Math.abs(picture.at(150, 100)[1] - picture.at(150, 5)[1])).toBeGreaterThan(10);
  expect(sharpestKink(picture, 150, 90, 110)).toBeLessThan(8);
});

test('between large steps the picture is that of the flow in between', async () => {
  const input = { grid, motion: { kind: 'plunge', amplitude: 0.5, reducedFrequency: 0.5 } } as const;
  const simulation = await flowAt(4, { ...input, time: { step: 0.4 } });
  const renderer = await FlowRenderer.create(simulation, 'rgba8unorm', 4);
  for (let step = 0; step < 4; step++) {
    await simulation.step();
    renderer.keyframes.capture();
  }
  const shownAt = async (time: number) =>
    new Pixels(size.width, size.height, await readPicture(renderer, size, { time }));
  const truth = await pictureOf(await flowAt(5, { ...input, time: { step: 0.2 } }));
  expect((await shownAt(5)).differenceFrom(truth)).toBeLessThan(0.15 * (await shownAt(4.8)).differenceFrom(truth));
  // The default view is 15 lengths wide.
  expect((100 - (await shownAt(5)).find(isSolid).y) / 20).toBeCloseTo(0.5 * Math.sin(5), 1);
});

test('refuses a size that no texture can have', async () => {
  await expect(renderPicture(await flowAt(0, { grid }), { width: 0, height: 10 })).rejects.toThrow('whole numbers');
});

test('refuses a field that it does not know', async () => {
  await expect(pictureOf(await flowAt(0, { grid }), { field: 'Vorticity' as never })).rejects.toThrow(
    'one of vorticity',
  );
});
