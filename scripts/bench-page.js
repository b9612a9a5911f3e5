// Times the built page on SwiftShader: its first picture, and what follows a drag. docs/page.md has the figures.
// An argument names the folder of another build, whose first picture is then timed in turn with this one's.
import { join } from 'node:path';
import { middleOfBody, openBuiltPage, press, timeOnShow, untilTime } from './built-page.js';
import { root } from './shell.js';
import { importSource } from './source.js';

const { isSolid, Pixels } = await importSource('test/render/pixels.ts');

const viewport = { width: 1280, height: 720 };
const loads = 5;
/** In pixels. */
const drags = [
  [60, -60],
  [-90, 30],
  [70, 80],
  [-40, -50],
  [30, 20],
];
const ownBuild = join(root, 'dist/page');

/** Runs in the page. It notes each frame, and the longest wait of a timer that asks for every turn of the main thread. */
function watch() {
  const seen = (window.seen = { frames: [], isComparing: false, longestTask: 0 });
  const sheet = new OffscreenCanvas(320, 180).getContext('2d', { willReadFrequently: true });
  const { getCurrentTexture } = GPUCanvasContext.prototype;
  GPUCanvasContext.prototype.getCurrentTexture = function () {
    queueMicrotask(() => {
      const isOfNewScene = seen.isComparing && document.getElementById('clock').ariaBusy === 'false';
      if (isOfNewScene) sheet.drawImage(this.canvas, 0, 0, 320, 180);
      seen.frames.push({
        at: performance.now(),
        pixels: isOfNewScene && sheet.getImageData(0, 0, 320, 180).data.join(),
      });
    });
    return getCurrentTexture.call(this);
  };
  let timer, last;
  addEventListener('pointerdown', () => {
    [seen.longestTask, last] = [0, performance.now()];
    timer = setInterval(() => {
      seen.longestTask = Math.max(seen.longestTask, performance.now() - last);
      last = performance.now();
    });
  });
  addEventListener(
    'pointerup',
    () => (clearInterval(timer), Object.assign(seen, { frames: [], isComparing: true, letGo: performance.now() })),
  );
}

/** Runs in the page: the milliseconds from letting go to the second different picture of the new scene. */
function untilMoving() {
  const { frames, letGo } = window.seen;
  const [first, ...later] = frames.filter(({ pixels }) => pixels);
  const moving = later.find(({ pixels }) => pixels !== first.pixels);
  window.seen.isComparing = !moving;
  return moving && moving.at - letGo;
}

/** The milliseconds from the start of the load until the browser has put the cylinder on the screen. */
async function untilFirstPicture(folder) {
  const { page, site, close } = await openBuiltPage(folder, viewport);
  const screen = await page.context().newCDPSession(page);
  const shown = new Promise((resolve) =>
    screen.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
      screen.send('Page.screencastFrameAck', { sessionId }).catch(() => undefined);
      if (Pixels.fromPng(Buffer.from(data, 'base64')).find(isSolid).count > 100) resolve(1000 * metadata.timestamp);
    }),
  );
  await screen.send('Page.startScreencast', { format: 'png', maxWidth: 320 });
  await page.goto(site);
  return Promise.all([shown, page.evaluate(() => performance.timeOrigin)])
    .then(([at, origin]) => at - origin)
    .finally(close);
}

function report(what, values) {
  const sorted = values.map(Math.round).sort((a, b) => a - b);
  console.log(`${what}: ${sorted[sorted.length >> 1]} ms (${sorted[0]} to ${sorted.at(-1)})`);
}

const settled = async (page, test) => (await page.waitForFunction(test, undefined, { polling: 100 })).jsonValue();
const builds = [ownBuild, ...process.argv.slice(2)].map((folder) => ({ folder, times: [] }));
for (let load = 0; load < loads; load++) {
  for (const { folder, times } of builds) times.push(await untilFirstPicture(folder));
}
for (const { folder, times } of builds) report(`First picture${folder === ownBuild ? '' : ` of ${folder}`}`, times);

const { page, site, close } = await openBuiltPage(ownBuild, viewport);
try {
  await page.addInitScript(watch);
  await page.goto(site);
  await untilTime(page, 10);
  await press(page, 'Add a body');
  await press(page, 'Cylinder');
  report('Adding the second body, to a moving frame', [await settled(page, untilMoving)]);
  const [waits, tasks] = [[], []];
  for (const [right, down] of drags) {
    await untilTime(page, (await timeOnShow(page)) + 2);
    const [x, y] = await middleOfBody(page, 1);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + right, y + down, { steps: 30 });
    await page.mouse.up();
    waits.push(await settled(page, untilMoving));
    tasks.push(await page.evaluate(() => window.seen.longestTask));
  }
  report('Letting go, to a moving frame', waits);
  report('Longest stall of the main thread in a drag', tasks);
} finally {
  await close();
}
process.exit();
