import { expect } from '@playwright/test';
import { isSolid, isWarm } from '../render/pixels.ts';
import { sharedVisitor, test } from './fixtures.ts';
import { rowsOf, tinyGrid } from './visitor.ts';

const visit = sharedVisitor();
const numeric = (name: string) => visit().numeric(name);

test('a hidden tab does no work', async () => {
  const visitor = visit();
  await visitor.open(tinyGrid);
  await visitor.until(4);
  const hide = (hidden: boolean) =>
    visitor.page.evaluate((value) => Object.defineProperty(document, 'hidden', { value, configurable: true }), hidden);
  await hide(true);
  await visitor.idle();
  await hide(false);
  await visitor.runFor(1);
});

test('where reports come late, the page submits the next step without waiting for them', async () => {
  const visitor = visit();
  const delay = await visitor.page.evaluateHandle(() => {
    const { mapAsync } = GPUBuffer.prototype;
    const overlapped: boolean[] = [];
    let asked = 0;
    GPUBuffer.prototype.mapAsync = async function (...range) {
      const turn = ++asked;
      await mapAsync.apply(this, range);
      await new Promise((late) => setTimeout(late, 100));
      overlapped.push(asked > turn);
    };
    return { overlapped, end: () => void (GPUBuffer.prototype.mapAsync = mapAsync) };
  });
  await visitor.open(`${tinyGrid}&flow.reynolds=90`);
  await expect.poll(() => delay.evaluate(({ overlapped }) => overlapped.length)).toBeGreaterThan(30);
  const latest = await delay.evaluate(({ overlapped, end }) => (end(), overlapped.slice(-16)));
  expect(latest.filter(Boolean).length).toBeGreaterThan(10);
  await visitor.open(tinyGrid);
  await visitor.runFor(2);
});

test('the numerics have tooltips, and a change of scheme carries the flow on', async () => {
  const visitor = visit();
  await visitor.press('Numerics');
  await expect(numeric('scheme')).toBeAttached();
  expect(await visitor.page.locator('#numerics .lil-controller:not([title]), #numerics [title=""]').count()).toBe(0);
  const before = await visitor.time();
  await numeric('scheme').selectOption('esdirk3');
  await expect(visitor.page).toHaveURL(/time\.scheme=esdirk3/);
  expect(await visitor.time()).toBeGreaterThanOrEqual(before);
  await visitor.runFor(3);
  const steps = rowsOf((await visitor.save('Forces')).bytes).map(({ step }) => step);
  expect(steps.at(-1)).toBeLessThan(0.7 * steps[1]);
});

test('what is being typed in the numerics outlasts another change', async () => {
  const { page } = visit();
  await numeric('krylovDimension').fill('9');
  await page.locator('#pause').evaluate((button: HTMLElement) => (button.click(), button.click()));
  expect(await numeric('krylovDimension').inputValue()).toBe('9');
  await numeric('krylovDimension').blur();
  await expect(page).toHaveURL(/time\.krylovDimension=9/);
});

test('after a change that blows up, the flow and its settings go back', async () => {
  const visitor = visit();
  await numeric('scheme').selectOption('rk4');
  await expect(numeric('step')).toHaveValue('');
  await numeric('step').fill('1');
  await numeric('step').blur();
  await expect(visitor.problem).toContainText('back as they were');
  await expect(numeric('step')).not.toHaveValue('1');
  const before = await visitor.time();
  expect(before).toBeGreaterThan(4);
  await visitor.runFor(0.1);
  await visitor.press('Numerics');
});

test('a case that blows up from the start pauses at its last good state', async () => {
  const visitor = visit();
  await visitor.open(`${tinyGrid}&time.scheme=rk4&time.step=1`);
  await expect(visitor.problem).toContainText(/time\.step[^]*last good state/);
  await expect(visitor.page.locator('#pause')).toHaveText('Play');
  expect((await visitor.flow()).find(isWarm).count).toBeGreaterThan(100);
});

test('under auto, a steady flow that does not converge goes on in time @long', async () => {
  const visitor = visit();
  await visitor.open(`${tinyGrid}&flow.reynolds=20&time.scheme=auto&time.duration=0.2&solver.maxIterations=3`);
  await expect(visitor.page).not.toHaveURL(/time\.scheme=auto/);
  await visitor.finished();
  expect(await visitor.time()).toBe(0.2);
  await expect(visitor.problem).toBeHidden();
});

test('under auto, a steady flow is saved and shown as auto @long', async () => {
  const visitor = visit();
  await visitor.open(`${tinyGrid}&flow.reynolds=20&time.scheme=auto`);
  expect(JSON.parse(String((await visitor.save('Case')).bytes)).time.scheme).toBe('auto');
  await visitor.press('Numerics');
  await expect(numeric('scheme')).toHaveValue('auto');
  await visitor.press('Numerics');
});

test('the numerics refuse an angle of attack in a closed box @long', async () => {
  const visitor = visit();
  await visitor.open('preset=cavity&grid.around=16&grid.normal=16');
  await visitor.press('Numerics');
  await visitor.press(/Flow$/);
  await numeric('alpha').fill('5');
  await numeric('alpha').blur();
  await expect(visitor.problem).toContainText('no farfield side');
  await expect(numeric('alpha')).toHaveValue('0');
  await visitor.press('Numerics');
});

test('the sliders can be thrown from end to end @long', async () => {
  const visitor = visit();
  // All three act from the same step, however long it takes to move them.
  await visitor.open(`${tinyGrid}&body.kind=ellipse&time.duration=1`);
  await visitor.finished();
  for (const [label, value] of [
    ['Mach', '3'],
    ['Angle', '45'],
    ['Reynolds', '3'],
  ])
    await visitor.control(label).fill(value);
  await visitor.press('Play');
  await visitor.runFor(10);
  await expect(visitor.problem).toBeHidden();
  const { flow: stream, space } = JSON.parse(String((await visitor.save('Case')).bytes));
  expect([stream.mach, space.strongShocks]).toEqual([3, true]);
  const rows = rowsOf((await visitor.save('Forces')).bytes);
  expect(rows[0].time).toBe(0);
  expect(rows.at(-1)!.alpha).toBe(45);
  // Nose up, in a stream that stays level.
  const flow = await visitor.flow();
  const body = flow.find(isSolid);
  expect(flow.find((colour, x) => isSolid(colour) && x < body.x).y).toBeLessThan(body.y - 0.05 * body.height);
});

test('a lost device is replaced, and the flow carries on', async () => {
  const visitor = visit();
  await visitor.open(tinyGrid);
  await visitor.until(6);
  await visitor.page.evaluate(async () => {
    // News is on show for only a few seconds, so it is watched for from inside the page.
    const notices = document.getElementById('notices')!;
    gpuSpy.devices[0].destroy();
    await new Promise((told) =>
      new MutationObserver(() => notices.textContent.includes('new device') && told(0)).observe(notices, {
        childList: true,
      }),
    );
  });
  expect(await visitor.time()).toBeGreaterThan(2);
  await visitor.runFor(2);
  expect(await visitor.page.evaluate(() => gpuSpy.devices.length)).toBe(2);
  expect((await visitor.flow()).find(isWarm).count).toBeGreaterThan(1000);
});

test('the flow also carries on if a readback fails long before the news of the loss', async () => {
  const visitor = visit();
  const { page } = visitor;
  // All readbacks fail, as on a lost device. A single failure might hit only a backup or a plot.
  const failing = await page.evaluateHandle(() => {
    const { mapAsync } = GPUBuffer.prototype;
    GPUBuffer.prototype.mapAsync = () => Promise.reject(new Error('no answer'));
    return { end: () => void (GPUBuffer.prototype.mapAsync = mapAsync) };
  });
  await expect(visitor.problem).toContainText('no answer');
  await failing.evaluate(({ end }) => end());
  await expect(page.locator('#pause')).toHaveText('Play');
  await page.evaluate(() => gpuSpy.devices[1].destroy());
  await expect(visitor.problem).toBeHidden();
  await expect(page.locator('#pause')).toHaveText('Pause');
  await visitor.runFor(2);
});

test('the controls answer while a huge grid is made, and can overtake it', async () => {
  const visitor = visit();
  const { page } = visitor;
  await page.evaluate(() => {
    // The worker gets the job, and the page never hears of its end: the grid takes long on any machine.
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (job) {
      Worker.prototype.postMessage = postMessage;
      this.onmessage = null;
      this.postMessage(job);
    };
    location.hash = 'v=1&body.kind=naca&body.digits=2412&grid.around=4000&grid.normal=1000';
  });
  await expect(page.locator('#clock')).toHaveText('Making the grid…');
  await page.evaluate(async () => {
    document.getElementById('pause')!.click();
    await new Promise(requestAnimationFrame);
  });
  expect(await page.locator('#transport').innerText()).toMatch(/Play[^]*Making the grid/);
  await visitor.open(`${tinyGrid}&flow.reynolds=70`);
  await expect(page.locator('#cells')).toHaveText('32 × 16');
});

test('a problem that comes up while a case is being made stays on show', async () => {
  const visitor = visit();
  await visitor.page.evaluate((hash) => {
    location.hash = hash;
    location.hash = 'v=2';
  }, `v=1&${tinyGrid}&time.duration=0.5`);
  await visitor.finished();
  expect(await visitor.problem.allInnerTexts()).toEqual([expect.stringContaining('newer Wakeline')]);
});

test('a hundred changes of the case leak no GPU memory', { tag: '@long' }, async () => {
  const visitor = visit();
  await visitor.page.setViewportSize({ width: 320, height: 320 });
  const smallest = 'grid.around=16&grid.normal=8&grid.wallSpacing=0.1&grid.farField=5&time.duration=0.01';
  const liveAfter = async (reynolds: number[]) => {
    await visitor.page.evaluate(
      async (hashes) => {
        const clock = document.getElementById('clock')!;
        for (const hash of hashes) {
          location.hash = hash;
          await new Promise((followed) => addEventListener('hashchange', followed, { once: true }));
          while (clock.ariaBusy === 'true') await new Promise((resume) => setTimeout(resume, 5));
        }
      },
      reynolds.map((value) => `v=1&${smallest}&flow.reynolds=${value}`),
    );
    await visitor.finished();
    await visitor.idle();
    return visitor.page.evaluate(() => gpuSpy.live.size);
  };
  await visitor.open(smallest);
  const first = await liveAfter([10]);
  expect(await liveAfter(Array.from({ length: 100 }, (_, count) => 11 + count))).toBe(first);
  await expect(visitor.page.locator('#reynolds-value')).toHaveText('110');
});

test('if the mesher cannot be loaded, the page says so', async ({ browser, site }) => {
  await visit().page.goto('about:blank');
  const page = await browser.newPage();
  await page.context().route(/mesher\.worker/, (route) => route.abort());
  await page.goto(site);
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
  await page.close();
});

test('without WebGPU the page says why, and what to do', async () => {
  const { page, site } = visit();
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'gpu'));
  await page.goto('about:blank');
  await page.goto(site);
  await expect(page.getByRole('alert')).toContainText(/has no WebGPU[^]*wakeline run cylinder/);
});
