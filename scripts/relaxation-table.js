// Works out the table of the auto-rk smoother, and writes it where the solver reads it.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { build } from 'vite';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

// Bundled, since its inner loops take twice as long through source.js.
const { output } = await build({
  configFile: false,
  logLevel: 'error',
  build: { ssr: inProject('src/analysis/relaxation/table-design.ts'), write: false },
});
const { designTable } = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);

const tables = {};
for (const dissipation of ['scalar', 'matrix']) {
  console.error(`Optimising for ${dissipation} dissipation...`);
  tables[dissipation] = designTable(dissipation);
}
const file = inProject('src/solve/smoothers/auto-rk/relaxation-table.json');
writeFileSync(file, await format(JSON.stringify(tables), { ...(await resolveConfig(file)), filepath: file }));
console.error(`Wrote ${file}`);
