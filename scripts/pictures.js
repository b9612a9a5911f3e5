// Makes the pictures and plots of the README and the manual, and the gallery's thumbnails.
// Arguments pick some, by the names in `makers`.
import { makePageStill, makeSceneFilm } from './pictures/page.js';
import { plotMakers } from './pictures/plots.js';
import { root } from './shell.js';
import { importSource } from './source.js';

process.chdir(root);
const { presets } = await importSource('src/case/presets.ts');
const { openDevice } = await importSource('src/cli/device.ts');
const { makeAnimation } = await importSource('scripts/pictures/animation.ts');
const { makePitchingLoops, makeStallLoop } = await importSource('scripts/pictures/lift-loops.ts');
const { makeThumbnail } = await importSource('scripts/pictures/thumbnails.ts');

const makers = {
  animation: makeAnimation,
  page: makePageStill,
  scene: makeSceneFilm,
  'stall-loop': makeStallLoop,
  'pitching-loops': makePitchingLoops,
  ...plotMakers,
  ...Object.fromEntries(Object.keys(presets).map((name) => [name, makeThumbnail])),
};
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in makers));
if (unknown) {
  console.error(`There is no picture "${unknown}". The names are ${Object.keys(makers).join(', ')}.`);
  process.exit(2);
}
const { device } = await openDevice();
for (const name of asked.length > 0 ? asked : Object.keys(makers)) {
  console.log(name);
  await makers[name](device, name);
}
process.exit();
