// Makes the pictures and plots of the README and the manual, and the gallery's thumbnails.
// Arguments pick some, by the names in `makers`.
import { makePageStill, makeSceneFilm } from './pictures/page.js';
import { makePlots, plotCommands } from './pictures/plots.js';
import { root } from './shell.js';
import { importSource } from './source.js';

process.chdir(root);
const { presets } = await importSource('src/case/presets.ts');
const { openDevice } = await importSource('src/cli/device.ts');
const { makeAnimation } = await importSource('scripts/pictures/animation.ts');
const { makePitchingLoops, makeStallLoop } = await importSource('scripts/pictures/lift-loops.ts');
const { makeThumbnail } = await importSource('scripts/pictures/thumbnails.ts');

let opening;
/** Gives a maker the device, which is opened for the first one that needs it. */
const onDevice = (make) => async (name) => make((await (opening ??= openDevice())).device, name);
const forEachOf = (table, make) => Object.fromEntries(Object.keys(table).map((name) => [name, make]));

const makers = {
  animation: onDevice(makeAnimation),
  page: makePageStill,
  scene: makeSceneFilm,
  'stall-loop': onDevice(makeStallLoop),
  'pitching-loops': onDevice(makePitchingLoops),
  ...forEachOf(plotCommands, makePlots),
  ...forEachOf(presets, onDevice(makeThumbnail)),
};
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in makers));
if (unknown) {
  console.error(`There is no picture "${unknown}". The names are ${Object.keys(makers).join(', ')}.`);
  process.exit(2);
}
for (const name of asked.length > 0 ? asked : Object.keys(makers)) {
  console.log(name);
  await makers[name](name);
}
process.exit();
