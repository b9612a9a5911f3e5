import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { plotCommands } from '../../scripts/pictures/plots.js';
import { hasGnuParallel, isUnix } from '../../scripts/programs.js';
import * as z from 'zod';
import { caseSchema } from '../../src/case/schema.ts';
import { longTest } from '../long.ts';
import { exits, launch, root, tiny, useCommand } from './command.ts';

const { folder, cli, path, json, wakeline } = useCommand();

const page = (name: string) => readFileSync(join(root, 'docs', name), 'utf8');
const blocksOf = (name: string, language: string) =>
  Array.from(page(name).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')), ([, block]) => block);
const brief = `${tiny} --set time.duration=0.5`;

test.runIf(isUnix && hasGnuParallel())(
  'the commands of docs/command.md run in their order, on a small grid',
  async () => {
    const lines = blocksOf('command.md', 'sh').flatMap((block) => block.trim().split('\n'));
    expect(lines.length).toBeGreaterThan(5);
    for (const line of lines) {
      const small = line.replace(/ --out /, ` ${brief}$&`).replace(/\bwakeline (?=[a-z])/, '"$0" "$1" ');
      await exits(0, launch('bash', ['-c', small, process.execPath, cli], folder));
    }
    expect(json('re150/summary.json').time).toBe(1);
  },
);

longTest('the commands of docs/tutorial.md print the results that it quotes', { timeout: 1_800_000 }, async () => {
  const [wedge, pair] = blocksOf('tutorial.md', 'json');
  writeFileSync(path('wedge.json'), wedge);
  writeFileSync(path('pair.json'), pair);
  const [commands, quotes] = [blocksOf('tutorial.md', 'sh'), blocksOf('tutorial.md', 'text')];
  expect(commands.length).toBeGreaterThan(3);
  expect(quotes).toHaveLength(commands.length);
  // The first three numbers of each row. An extrapolation, which comes after them, magnifies the rounding of a device.
  const resultsIn = (text: string) =>
    Array.from(text.matchAll(/^ *[a-z][\w., ]*? {2,}(-?\d\S*(?: +-?\d\S*){0,2})/gim)).flatMap(([, numbers]) =>
      numbers.split(/ +/).map(Number),
    );
  for (const [at, command] of commands.entries()) {
    const { stdout } = await exits(0, wakeline(command.trim().replace('npx wakeline ', '')));
    const [printed, quoted] = [resultsIn(stdout), resultsIn(quotes[at])];
    expect(quoted.length).toBeGreaterThan(5);
    expect(printed, stdout).toHaveLength(quoted.length);
    for (const [place, value] of quoted.entries())
      expect.soft(Math.abs(printed[place] - value), stdout).toBeLessThan(0.0005 + 0.003 * Math.abs(value));
  }
});

test('every link between the pages leads to a file, and to a heading in it', () => {
  const pages = [join(root, 'README.md'), ...readdirSync(join(root, 'docs')).map((name) => join(root, 'docs', name))];
  const anchorsOf = (file: string) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const links = pages
    .filter((file) => file.endsWith('.md'))
    .flatMap((from) =>
      Array.from(readFileSync(from, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g), ([, file, anchor]) => ({
        from,
        to: file ? join(dirname(from), file) : from,
        anchor,
      })),
    );
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(({ to, anchor }) => !existsSync(to) || (anchor && !anchorsOf(to).includes(anchor)))).toEqual([]);
});

test.each(readdirSync(join(root, 'examples')).filter((name) => name.endsWith('.json')))(
  'examples/%s runs, on a small grid',
  async (name) => {
    cpSync(join(root, 'examples'), path('examples'), { recursive: true });
    await exits(0, wakeline(`run examples/${name} ${brief} --set grid.around=64 --set grid.wallSpacing=0.01`));
  },
);

test.each(Object.entries(plotCommands))('the manual gives the command that makes its plot %s', (_, { command }) => {
  const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  const quoted = pages.flatMap((name) => page(name).match(/(?<=wakeline )(study|sweep) [^`\n]*/g) ?? []);
  expect(quoted).toContain(command);
});

test('the case of docs/cases.md is accepted', async () => {
  writeFileSync(path('documented.json'), blocksOf('cases.md', 'jsonc')[0]);
  await exits(0, wakeline(`mesh documented.json ${tiny} --out documented.p2dfmt`));
});

test('docs/cases.md names every key', () => {
  const keys = Object.entries(caseSchema.shape).flatMap(([name, optional]) => {
    const section = optional.unwrap();
    return section instanceof z.ZodObject ? Object.keys(section.shape).map((key) => `${name}.${key}`) : [];
  });
  expect(keys).toContain('flow.mach');
  expect(keys.filter((key) => !page('cases.md').includes(`\`${key}\``))).toEqual([]);
});

test('every path of the project that the manual or a comment names exists', () => {
  const filesIn = (folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => /\.(ts|js|wgsl|md)$/.test(name))
      .map((name) => join(root, folder, name));
  const named = [
    join(root, 'README.md'),
    ...['docs', 'src', 'shaders', 'scripts', 'validation'].flatMap(filesIn),
  ].flatMap((file) => readFileSync(file, 'utf8').match(/(?<![\w./])(src|shaders|scripts|test)\/[\w./-]*[\w/]/g) ?? []);
  expect(named.length).toBeGreaterThan(80);
  expect(named.filter((name) => !existsSync(join(root, name)))).toEqual([]);
});
