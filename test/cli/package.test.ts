import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { build, preview, type Rolldown } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { findChromium, hasGit } from '../../scripts/programs.js';
import { launchOptions } from '../chromium.ts';
import { eventually, exits, launch, root, scratchFolder, tiny } from './command.ts';

const scratch = scratchFolder();
const source = join(scratch, 'source');
const tinyCase = { grid: { around: 32, normal: 16, farField: 15, wallSpacing: 0.03 }, time: { duration: 1 } };

async function shell(line: string, cwd: string): Promise<string> {
  const [program, ...args] = line.split(' ');
  return (await exits(0, launch(program, args, cwd))).stdout;
}

/** A new project outside the checkout, with the package installed in it. */
async function projectWith(name: string, spec: string): Promise<string> {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await exits(0, launch('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', spec], project));
  return project;
}

async function expectToRun(project: string): Promise<void> {
  await shell(`npx --no wakeline run cylinder ${tiny} --set time.duration=1`, project);
  expect(JSON.parse(readFileSync(join(project, 'results/cylinder/summary.json'), 'utf8'))).toMatchObject({
    status: 'done',
    time: 1,
  });
}

// A repository of the files as they are now, committed or not.
const hasRepository = hasGit() && existsSync(join(root, '.git'));
beforeAll(async () => {
  if (!hasRepository) return;
  const files = (await shell('git ls-files -z --cached --others --exclude-standard', root)).split('\0');
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(source, file));
  await shell('git init', source);
  await shell('git add .', source);
  await shell(
    'git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit --no-verify -m source',
    source,
  );
});

test.runIf(hasRepository && process.env.LONG_TESTS)('installs from a git URL, and runs', async () => {
  await expectToRun(await projectWith('from-git', `git+${pathToFileURL(source)}`));
});

describe.runIf(hasRepository)('installed from `npm pack`', () => {
  let project: string;
  beforeAll(async () => {
    symlinkSync(join(root, 'node_modules'), join(source, 'node_modules'), 'junction');
    await shell('npm pack', source);
    project = await projectWith(
      'from-tarball',
      join(
        source,
        readdirSync(source).find((name) => name.endsWith('.tgz'))!,
      ),
    );
  });

  test('the command runs', () => expectToRun(project));

  test('`serve` gives the page and its script, and nothing beside them', async () => {
    const serve = (port) =>
      launch(process.execPath, ['node_modules/wakeline/dist/cli.js', 'serve', '--port', port], project);
    const server = serve('0');
    onTestFinished(() => void server.child.kill());
    await eventually(server, () => server.printed().includes('\n'));
    const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(server.printed())!;
    const page = await (await fetch(address)).text();
    const script = await fetch(new URL(/<script[^>]* src="(\.\/[^"]+)"/.exec(page)![1], address));
    expect(script.headers.get('content-type')).toContain('javascript');
    expect((await fetch(`${address}..%2fcli.js`)).status).toBe(404);
    expect((await exits(2, serve(port))).stderr).toContain('in use');
  });

  test("the library's example runs in Node, and the command goes on from its checkpoint", async () => {
    cpSync(join(project, 'node_modules/wakeline/examples/strouhal.js'), join(project, 'strouhal.js'));
    expect(await shell(`node strouhal.js ${JSON.stringify(tinyCase)}`, project)).toMatch(/^done: .* mean drag \d/);
    const restart = 'npx --no wakeline run cylinder --restart last.wakeline --set time.duration=0.5 --out more';
    expect(await shell(restart, project)).toContain('t = 1.5');
  });

  test('a program written for commit 16b2974 prints what it printed then', async () => {
    const fixtures = join(root, 'test/fixtures/16b2974');
    cpSync(join(fixtures, 'program.js'), join(project, 'program.js'));
    const { forces, presets, keys, ...rest } = JSON.parse(readFileSync(join(fixtures, 'program.json'), 'utf8'));
    expect(JSON.parse(await shell('node program.js', project))).toMatchObject({
      ...rest,
      forces: forces.map((force: number) => expect.closeTo(force, 3)),
      presets: expect.arrayContaining(presets),
      keys: Object.fromEntries(Object.keys(keys).map((of) => [of, expect.arrayContaining(keys[of])])),
    });
  });

  test.runIf(findChromium())(
    "the library's example builds into a Vite page with no Node code, and draws a flow in Chromium",
    async () => {
      const site = join(project, 'site');
      cpSync(join(project, 'node_modules/wakeline/examples/page'), site, { recursive: true });
      const config = { root: site, configFile: false, logLevel: 'warn' } as const;
      const { output } = (await build(config)) as Rolldown.RolldownOutput;
      const modules = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      expect(modules.filter((id) => /wakeline\/dist\/index.js/.test(id))).toHaveLength(1);
      expect(modules.filter((id) => /browser-external|node_modules\/(webgpu|commander)\//.test(id))).toEqual([]);

      const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
      onTestFinished(() => server.close());
      const browser = await chromium.launch(launchOptions());
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      const errors: Error[] = [];
      page.on('pageerror', (error) => errors.push(error));
      await page.goto(`${server.resolvedUrls!.local[0]}#${JSON.stringify(tinyCase)}`);
      await vi.waitUntil(async () => errors.length > 0 || (await page.title()) === 'done', { timeout: 120_000 });
      expect(errors).toEqual([]);
      expect(await page.textContent('output')).toMatch(/^t 1.0, drag \d/);
      // A canvas of one colour packs into far less.
      expect((await page.locator('canvas').screenshot()).length).toBeGreaterThan(10_000);
    },
  );

  test('the types hold under a strict compiler', async () => {
    const use = `
      import { createSimulation, run } from 'wakeline';
      import { openDevice } from 'wakeline/node';
      const { device } = await openDevice();
      const lift: number = (await run(await createSimulation(device, { flow: { mach: 0.3 } }))).cl.mean;
      // @ts-expect-error: there is no such key
      await createSimulation(device, { flow: { mahc: lift } });`;
    writeFileSync(join(project, 'use.ts'), use);
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    await exits(
      0,
      launch('node', [tsc, '--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2023', 'use.ts'], project),
    );
  });

  test('the JSON Schema describes the keys', () => {
    const { properties } = JSON.parse(
      readFileSync(join(project, 'node_modules/wakeline/dist/case.schema.json'), 'utf8'),
    );
    expect(properties.flow).toMatchObject({
      additionalProperties: false,
      properties: { mach: { type: 'number', maximum: 3 } },
    });
  });
});
