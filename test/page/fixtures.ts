import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test as base, type BrowserContextOptions } from '@playwright/test';
import sirv from 'sirv';
import { findChromium } from '../../scripts/programs.js';
import { installGpuSpy } from './gpu-spy.ts';
import { Visitor } from './visitor.ts';

export const root = join(import.meta.dirname, '../..');
const subPath = '/some/where';

export const test = base.extend<object, { site: string }>({
  // The production build, served as a host of static files would: from a sub-path.
  site: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const files = sirv(join(root, 'dist/page'));
      const server = createServer((request, response) => {
        if (!request.url!.startsWith(`${subPath}/`)) return void response.writeHead(404).end();
        files(Object.assign(request, { url: request.url!.slice(subPath.length) }), response);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}${subPath}/`);
      server.close();
    },
    { scope: 'worker' },
  ],
});

/**
 * One page for all the tests of a file, which run in order: starting a device costs more than most checks.
 * Each test fails on any console error or warning, and on any request that leaves the site.
 */
export function sharedVisitor(
  options: BrowserContextOptions = { viewport: { width: 960, height: 600 } },
): () => Visitor {
  let visitor: Visitor;
  const faults: string[] = [];
  test.skip(!findChromium(), 'Chromium is absent.');
  test.describe.configure({ mode: 'serial' });
  test.beforeAll(async ({ browser, site }) => {
    const page = await browser.newPage(options);
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(String(error.stack)));
    page.on(
      'request',
      (request) => request.url().startsWith(site) || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
    );
    await page.addInitScript(installGpuSpy);
    visitor = new Visitor(page, site);
  });
  test.afterEach(() => expect(faults).toEqual([]));
  test.afterAll(() => visitor.page.close());
  return () => visitor;
}

/** A folder of the test's own. */
export function scratch(...path: string[]): string {
  mkdirSync(test.info().outputDir, { recursive: true });
  return test.info().outputPath(...path);
}

/** Runs the built command in the test's folder. */
export function wakeline(...parameters: string[]): { status: number | null; stderr: string } {
  return spawnSync(process.execPath, [join(root, 'dist/cli.js'), ...parameters], { cwd: scratch(), encoding: 'utf8' });
}
