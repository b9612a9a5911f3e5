import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findFirefox, hasDriverForWgpu } from '../../scripts/programs.js';
import { isCool, isWarm, Pixels } from '../render/pixels.ts';
import { scratch, test, wakeline } from './fixtures.ts';
import { tinyGrid } from './visitor.ts';

// Playwright drives only its own build of Firefox, so this test drives the machine's with Puppeteer.
test('in Firefox the page runs, draws, and ends where the command does', async ({ site }) => {
  test.skip(!findFirefox() || !hasDriverForWgpu(), 'Firefox, or a Vulkan driver for it, is absent.');
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    extraPrefsFirefox: { 'dom.webgpu.enabled': true, 'gfx.webgpu.ignore-blocklist': true },
  });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    await page.evaluateOnNewDocument(() => {
      const { submit } = GPUQueue.prototype;
      window.emptySubmissions = 0;
      GPUQueue.prototype.submit = function (commands) {
        window.emptySubmissions += Number(commands.length === 0);
        return submit.call(this, commands);
      };
    });
    const settings = `${tinyGrid}&solver.levels=1&time.duration=16`;
    await page.goto(`${site}#v=1&${settings}`);
    const hasAdapter = await page.evaluate(async () => Boolean(await navigator.gpu?.requestAdapter()));
    test.skip(!hasAdapter, 'This Firefox has no WebGPU adapter.');

    const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
    await expect.poll(() => textOf('#clock')).toContain('finished');
    const flow = Pixels.fromPng(Buffer.from(await (await page.$('#flow')).screenshot()));
    for (const isOfSign of [isWarm, isCool]) expect(flow.find(isOfSign).count).toBeGreaterThan(1000);
    // Without these, each readback would wait for Firefox's timer of 100 ms.
    expect(await page.evaluate(() => window.emptySubmissions)).toBeGreaterThan(0);

    const sets = settings.split('&').flatMap((setting) => ['--set', setting]);
    expect(wakeline('run', 'cylinder', ...sets, '--out', 'command').status).toBe(0);
    const { cd } = JSON.parse(readFileSync(scratch('command/summary.json'), 'utf8'));
    expect(Number(/drag\s*(\d\.\d{3})/i.exec(await textOf('#results'))?.[1])).toBeCloseTo(cd.mean, 2);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
