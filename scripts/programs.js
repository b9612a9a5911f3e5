// Finds the programs that some tests need besides npm packages. Each function gives nothing where its program is absent.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { succeeds } from './shell.js';

const onPath = (...names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
const inProgramFiles = (path) => join(process.env.PROGRAMFILES ?? '', path);
const firstOf = (paths) => paths.find((path) => path && existsSync(path));

export const findChromium = () =>
  firstOf([
    process.env.CHROMIUM,
    ...onPath('chromium', 'chromium-browser', 'google-chrome'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    inProgramFiles('Google/Chrome/Application/chrome.exe'),
    chromium.executablePath(),
  ]);

export const findFirefox = () =>
  firstOf([
    process.env.FIREFOX,
    ...onPath('firefox-esr', 'firefox'),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    inProgramFiles('Mozilla Firefox/firefox.exe'),
  ]);

/** A Python that has VTK's readers. */
export const findVtk = () =>
  ['/usr/bin/python3', 'python3', 'python'].find((python) => succeeds(python, '-c', 'import vtkmodules.vtkIOXML'));

const vulkanDrivers = '/usr/share/vulkan/icd.d';

/** Deno and Firefox use Vulkan on Linux, and the system's own interface elsewhere. */
export const hasDriverForWgpu = () =>
  process.platform !== 'linux' ||
  Boolean(process.env.VK_ICD_FILENAMES) ||
  (existsSync(vulkanDrivers) && readdirSync(vulkanDrivers).length > 0);

/** The `parallel` of moreutils is another program. */
export const hasGnuParallel = () => succeeds('parallel', '--number-of-cores');
export const hasGit = () => succeeds('git', '--version');

/** A Bourne shell and signals between processes. */
export const isUnix = process.platform !== 'win32';
