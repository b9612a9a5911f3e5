import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasGnuParallel, isUnix } from '../../scripts/programs.js';
import * as z from 'zod';
import { caseSchema } from '../../src/case/schema.ts';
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

test.each(readdirSync(join(root, 'examples')).filter((name) => name.endsWith('.json')))(
  'examples/%s runs, on a small grid',
  async (name) => {
    cpSync(join(root, 'examples'), path('examples'), { recursive: true });
    await exits(0, wakeline(`run examples/${name} ${brief} --set grid.around=64 --set grid.wallSpacing=0.01`));
  },
);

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
