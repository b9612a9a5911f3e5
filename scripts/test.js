// All the tests, on a clone where nothing has been run. Arguments go to Vitest, and leave the page's tests out.
// The argument --long adds the slowest tests.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, runNode } from './shell.js';

const filters = process.argv.slice(2).filter((word) => word !== '--long');
const isLong = process.argv.includes('--long');
if (isLong) process.env.LONG_TESTS = '1';
runNode('scripts/install.js');
runNode('scripts/build.js');
runNode('scripts/set-up.js');
runNode('node_modules/vitest/vitest.mjs', 'run', ...filters);
if (filters.length === 0 && existsSync(join(root, 'playwright.config.ts')))
  runNode('node_modules/@playwright/test/cli.js', 'test', ...(isLong ? [] : ['--grep-invert', '@long']));
