import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { nacaOutline } from '../../src/grid/shapes/naca.ts';
import { isCool, isOfBody, isWarm } from '../render/pixels.ts';
import { scratch, sharedVisitor, test, wakeline } from './fixtures.ts';
import { rowsOf, tinyGrid } from './visitor.ts';

const visit = sharedVisitor({ viewport: { width: 1280, height: 720 } });
const tinyScene = 'grid.refine=0.38&grid.wake=0&grid.farField=8&solver.levels=1';
const pair = `bodies=${JSON.stringify([{}, { at: [3, 0] }])}&${tinyScene}`;

/** Presses on a body or a handle, and moves by so many of the first body's diameters. The button stays down. */
async function hold(part, right, up) {
  const visitor = visit();
  const { mouse } = visitor.page;
  const [{ x, y }, { width }] = [await visitor.middleOf(part), await visitor.middleOf(0)];
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + right * width, y - up * width, { steps: 4 });
}

async function drag(part, right, up) {
  await hold(part, right, up);
  await visit().page.mouse.up();
  await visit().started();
}

test('a second cylinder is added behind the first, and the street goes on', async () => {
  const visitor = visit();
  const { page } = visitor;
  await visitor.open('preset=cylinder');
  await visitor.until(9);
  await visitor.pause();
  await expect(page.locator('#results')).toContainText('Published');
  const [time, before] = [await visitor.time(), await visitor.flow()];
  await visitor.press('Add a body');
  await visitor.press('Cylinder');
  await expect(page.locator('#title')).toHaveText('2 bodies');
  expect(await visitor.time()).toBeGreaterThanOrEqual(time);

  const after = await visitor.flow();
  const [front, rear] = [0, 1].map((body) => after.find(isOfBody(body)));
  expect((rear.x - front.x) / front.width).toBeCloseTo(4, 0.5);
  expect(rear.y).toBeCloseTo(front.y, 0);
  // The vortices behind the new body are still there, with no step taken.
  const farWake = (picture) =>
    picture.find((colour, x) => x > rear.right + rear.width && (isWarm(colour) || isCool(colour))).count;
  expect(farWake(before)).toBeGreaterThan(3000);
  expect(farWake(after) / farWake(before)).toBeGreaterThan(0.7);
  await expect(page.locator('#results')).not.toContainText('Published');
  await expect(page.locator('#regime')).toHaveText('Still settling');
  await expect(page.locator('#result-rows button')).toHaveText(['body1', 'body2']);
});

test('a body is dragged, and a place that cannot be meshed is shown and refused', async () => {
  const visitor = visit();
  const { page } = visitor;
  await drag(1, 1, 1.5);
  const moved = await visitor.linkedBodies();
  expect(moved[1].at[0]).toBeCloseTo(5, 0.8);
  expect(moved[1].at[1]).toBeCloseTo(1.5, 0.8);

  await hold(1, -4.5, -1.3);
  await expect(page.locator('#fault')).toContainText(/"body1" and "body2" overlap/);
  await expect(page.locator('#figures .refused')).toHaveCount(1);
  await page.mouse.up();
  await expect(visitor.problem).toContainText('body2 stays where it was');
  expect(await visitor.linkedBodies()).toEqual(moved);
});

test('each body has its own curve and surface, and the page passes an accessibility check', async () => {
  const visitor = visit();
  await visitor.press('Play');
  await visitor.runFor(1);
  await visitor.pause();
  await visitor.press('Drag');
  await expect(visitor.control('body1, body2 against time, L/U')).toBeVisible();
  expect((await visitor.look('#plot .u-over')).find(isOfBody(0)).count).toBeGreaterThan(20);
  await visitor.press('body1');
  await visitor.press('Surface');
  await expect(visitor.control('Pressure, Cp, body1 against x / L')).toBeVisible();
  await visitor.press('Scene');
  expect(await visitor.barriers()).toEqual([]);
});

test('numbers are typed, and undo leads back to the published case', async () => {
  const visitor = visit();
  const { page } = visitor;
  await visitor.enter('x', 'far');
  await expect(visitor.problem).toContainText('x must be a number');
  await visitor.enter('Name', '<img src=x>');
  await expect(page.locator('#result-rows button').first()).toHaveText('<img src=x>');
  for (let steps = 0; steps < 3; steps++) await visitor.press('Undo');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  await expect(page.locator('#title')).toHaveText('Cylinder, Re 100');
  await expect(page.locator('#results')).toContainText('Published');
  await visitor.press('Scene');
});

test('handles turn and resize a body, and keys move, copy and delete it', { tag: '@long' }, async () => {
  const visitor = visit();
  const { page } = visitor;
  await visitor.open(`${pair}&bodies.1.kind=square&time.duration=0.1`);
  await visitor.finished();
  const square = await visitor.middleOf(1);
  await page.mouse.click(square.x, square.y);
  const reach = (square.x - (await visitor.middleOf('turn')).x) / square.width;
  await drag('turn', 0, reach);
  await drag('resize', 0, -0.35);
  const [, { angle, size, at }] = await visitor.linkedBodies();
  expect(Math.abs(angle - 45)).toBeLessThanOrEqual(1);
  expect(size).toBeCloseTo(1.5, 0.7);
  expect(at).toEqual([3, 0]);

  await page.locator('#figures .outline').first().focus();
  await page.keyboard.press('Tab');
  for (const key of ['ArrowUp', 'ArrowUp', 'Shift+ArrowRight', ']']) await page.keyboard.press(key);
  await expect(page).toHaveURL(/\[4,0\.2\]/);
  await page.keyboard.press('Control+d');
  await expect(page.locator('#title')).toHaveText('3 bodies');
  await page.keyboard.press('Delete');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+Shift+z');
  expect((await visitor.linkedBodies())[1]).toMatchObject({ at: [4, 0.2], angle: angle + 1 });
  await expect(page.locator('#title')).toHaveText('2 bodies');
});

test('an edited scene gives the same forces from its link and in the command', { tag: '@long' }, async () => {
  const visitor = visit();
  const { page } = visitor;
  await visitor.open(`${pair}&flow.reynolds=20&time.scheme=steady`);
  await expect(page.locator('#regime')).toHaveText('Converged');
  await drag(1, -1, 1);
  await visitor.control('Reynolds').fill('1.48');
  await expect(page).toHaveURL(/reynolds=30/);
  await expect.poll(async () => (await visitor.idle(), page.locator('#regime').innerText())).toBe('Converged');
  const edited = rowsOf((await visitor.save('Forces')).bytes).at(-1)!;
  writeFileSync(scratch('case.json'), (await visitor.save('Case')).bytes);
  expect(wakeline('run', 'case.json', '--out', 'out').status).toBe(0);
  const [link, setup] = [page.url(), await visitor.savedCase()];
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.locator('#regime')).toHaveText('Converged');
  expect(await visitor.savedCase()).toEqual(setup);
  const command = rowsOf(readFileSync(scratch('out', 'forces.csv'))).at(-1)!;
  for (const column of ['body1.cd', 'body2.cd', 'body1.cl'])
    expect(edited[column] / command[column], column).toBeCloseTo(1, 2.5);
});

test('a body gets a spring and a formula, and the scene a box', { tag: '@long' }, async () => {
  const visitor = visit();
  await visitor.open(`${pair}&time.duration=0.3`);
  await visitor.press('Scene');
  await visitor.enter('Motion', 'spring');
  await visitor.finished();
  expect((await visitor.savedCase()).bodies[1].motion).toMatchObject({ kind: 'spring', mass: 5 });
  await visitor.enter('Motion', 'rigid');
  await visitor.enter('Across formula', 'alert(1)');
  await expect(visitor.problem).toContainText('alert');
  await visitor.enter('Across formula', '0.5*t');
  await visitor.finished();
  expect(rowsOf((await visitor.save('Forces')).bytes).at(-1)!['body2.displacement']).toBeCloseTo(0.15, 6);
  await visitor.enter('Motion', 'none');
  await visitor.press('Box');
  await visitor.enter('Surroundings', 'box');
  await visitor.enter('Top side', 'wall');
  await visitor.enter('Top, at y', '0.2');
  await expect(visitor.problem).toContainText('leaves the box');
  await visitor.finished();
  expect((await visitor.savedCase()).domain).toMatchObject({ y: [-4, 4], left: 'inflow', top: 'wall' });
  expect(await visitor.barriers()).toEqual([]);
  await visitor.press('Scene');
});

test(
  'a file and a drawing are added to a scene, and a dropped file of two elements replaces it',
  { tag: '@long' },
  async () => {
    const visitor = visit();
    const { page } = visitor;
    const section = nacaOutline('0015').points.filter((_, at) => at % 8 === 0);
    const table = (points) => points.map((point) => point.join(' ')).join('\n');
    await visitor.open(`${pair}&time.duration=0.02`);
    await visitor.press('Add a body');
    expect(await visitor.barriers()).toEqual([]);
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), visitor.press('From a file')]);
    await chooser.setFiles({
      name: 'wing.dat',
      mimeType: 'text/plain',
      buffer: Buffer.from(`wing\n${table(section)}`),
    });
    await expect(page.locator('#title')).toHaveText('3 bodies');
    await visitor.finished();

    await visitor.press('Add a body');
    await visitor.press('Draw it');
    await page.mouse.move(640, 130);
    await page.mouse.down();
    for (const [x, y] of [
      [700, 190],
      [580, 190],
      [638, 132],
    ])
      await page.mouse.move(x, y, { steps: 3 });
    await page.mouse.up();
    await expect(page.locator('#title')).toHaveText('4 bodies');
    await visitor.finished();
    const drawn = (await visitor.flow()).find(isOfBody(3));
    expect(Math.hypot(drawn.x - 640, drawn.y - 170)).toBeLessThan(6);

    const flap = section.map(([x, y]) => [1.05 + 0.3 * x, 0.3 * y - 0.1]);
    await visitor.drop({ 'two.dat': `two\n${table(section)}\n999.0 999.0\n${table(flap)}` });
    await expect(page.locator('#result-rows button')).toHaveText(['element-1', 'element-2']);
  },
);

test('real units give newtons, and a polar fills in and is saved', { tag: '@long' }, async () => {
  const visitor = visit();
  const { page } = visitor;
  await visitor.open(`${tinyGrid}&body.kind=naca&body.digits="0012"&time.scheme=steady&flow.alpha=4`);
  await visitor.press('Scene');
  await visitor.press('Fluid');
  await visitor.enter('Real units', 'water');
  await visitor.enter('Speed, m/s', '0.02');
  await expect(page.locator('#regime')).toHaveText('Converged');
  await expect(page.locator('#reynolds-value')).toHaveText('199');
  const [[lift], [newtons]] = [await visitor.numbers(/^Lift\d/), await visitor.numbers('Lift, N/m')];
  expect(newtons / (0.5 * 998.2 * 0.02 ** 2 * 0.01 * lift)).toBeCloseTo(1, 1.7);
  writeFileSync(scratch('case.json'), (await visitor.save('Case')).bytes);

  await visitor.press('Polar');
  await visitor.control('To').fill('4');
  await visitor.press('Compute');
  await expect(page.locator('.verdict')).toHaveText('Done.');
  expect(await visitor.barriers()).toEqual([]);
  const polar = rowsOf((await visitor.downloadOf(() => visitor.press('Save as CSV'))).bytes);
  expect(wakeline('sweep', 'case.json', '--vary', 'flow.alpha=0:4:2', '--out', 'sweep').status).toBe(0);
  const swept = rowsOf(readFileSync(scratch('sweep', 'table.csv')));
  expect(polar.map((row) => row['flow.alpha'])).toEqual([0, 2, 4]);
  for (const key of ['cl', 'cd']) polar.forEach((row, at) => expect(row[key]).toBeCloseTo(swept[at][key], 3));
  await visitor.press('Close');

  await visitor.enter('Transition', 'free');
  await expect(page).toHaveURL(/flow\.model=spalart-allmaras.*flow\.transition=free.*units\.fluid=water/);
  await visitor.press('Scene');
});

test('a damaged link, and one that asks for too much, leave a page that works', { tag: '@long' }, async () => {
  const visitor = visit();
  await visitor.open(`${pair}&time.duration=0.1`);
  for (const [settings, cause] of [
    ['bodies=[{"at":[3,', /bodies/],
    ['bodies=[{},{"at":[0.5,0]}]', /overlap/],
    ['bodies=[{"kind":"naca","digits":"<b>"}]', /<b>/],
    ['bodies=[{},{"at":[3,0]}]&grid.refine=7', /cells, and this device holds/],
  ] as const) {
    await visitor.open(settings);
    await expect(visitor.problem).toContainText(cause);
    await expect(visitor.page.locator('#figures .outline')).toHaveCount(2);
  }
  await drag(1, 1, 0);
  expect((await visitor.linkedBodies())[1].at[0]).toBeCloseTo(4, 0.8);
});

test('a hundred edits hold no more GPU memory than one', { tag: '@long' }, async () => {
  const visitor = visit();
  await visitor.open(`${pair}&time.duration=0.01`);
  await visitor.press('Scene');
  await visitor.press('Bodies');
  const heldAfter = async (places) => {
    for (const x of places) await visitor.enter('x', String(x));
    await visitor.finished();
    await visitor.idle();
    const held = await visitor.page.evaluate(() =>
      [...gpuSpy.live].map(
        (one) => `${one.label} ${'size' in one ? one.size : [one.width, one.height, one.depthOrArrayLayers]}`,
      ),
    );
    // A run that finds the device busy as it starts works a step ahead, and has a third vector of slopes for that.
    const slopes = held.filter((entry) => entry.startsWith('spatial residual '));
    expect([2, 3]).toContain(slopes.length);
    return held.filter((entry) => !slopes.includes(entry)).sort();
  };
  const first = await heldAfter([4]);
  expect(await heldAfter([...Array.from({ length: 99 }, (_, count) => 2 + count / 64), 4])).toEqual(first);
});
