// Makes sure of what the tests need besides npm packages. As root on Debian it installs what is missing.
// Elsewhere it fetches a browser, and names what else is absent: the tests that need it are skipped.
import { findChromium, findFirefox, findVtk, hasDriverForWgpu, hasGit, hasGnuParallel } from './programs.js';
import { runOrExit, succeeds } from './shell.js';

const device = {
  what: 'a WebGPU device',
  present: () => succeeds(process.execPath, 'dist/cli.js', 'info'),
  packages: ['libegl1', 'libgles2', 'libegl-mesa0', 'libgl1-mesa-dri'],
};
const needs = [
  device,
  { what: 'Chromium', present: findChromium, packages: ['chromium'] },
  { what: 'Firefox', present: findFirefox, packages: ['firefox-esr'] },
  { what: "VTK's reader", present: findVtk, packages: ['python3-vtk9'] },
  { what: 'a Vulkan driver', present: hasDriverForWgpu, packages: ['mesa-vulkan-drivers'] },
  { what: 'GNU parallel', present: hasGnuParallel, packages: ['parallel'] },
  { what: 'git', present: hasGit, packages: ['git'] },
];

const packagesOf = (list) => list.flatMap(({ packages }) => packages);
let missing = needs.filter(({ present }) => !present());

if (missing.length > 0 && process.getuid?.() === 0 && succeeds('apt-get', '--version')) {
  console.log(`Installing ${packagesOf(missing).join(', ')}.`);
  // One unreachable source fails the update, and yet the others may serve.
  succeeds('apt-get', 'update');
  runOrExit('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packagesOf(missing)], {
    DEBIAN_FRONTEND: 'noninteractive',
  });
} else if (!findChromium()) {
  console.log("Fetching Playwright's Chromium.");
  succeeds(process.execPath, 'node_modules/@playwright/test/cli.js', 'install', 'chromium', '--no-shell');
}
missing = missing.filter(({ present }) => !present());

// Nearly every test needs the device. The command says why there is none, and what to do.
if (missing.includes(device)) runOrExit(process.execPath, ['dist/cli.js', 'info']);
if (missing.length > 0) {
  console.warn(`This machine lacks ${missing.map(({ what }) => what).join(', ')}. Tests that need them are skipped.`);
  if (process.platform === 'linux') console.warn(`On Debian: sudo apt-get install ${packagesOf(missing).join(' ')}`);
}
