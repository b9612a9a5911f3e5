// Writes the module `boundary/table` from the table of boundary kinds. For the file ghosts/no_slip.wgsl it has the
// number NO_SLIP, and `ghostOf(NO_SLIP, side)` calls that file's `noSlipGhost`. COPY stands for a real cell, or the copy
// of one across a join.
import { boundaryTraits, ghostCodes } from '../../src/grid/boundary-kinds.ts';

/** The ghost that `ghostOf` falls back on, so that it needs no test of its own. */
const fallback = 'mirror';

/** The shader condition under which a ghost can occur. A kernel is shorter and faster without the others. */
function linkedWhen(name: string): string {
  const uses = Object.values(boundaryTraits).flatMap(({ ghost, eulerGhost, needs = 'true' }) => [
    ...(ghost === name ? [eulerGhost ? `${needs} && VISCOUS` : needs] : []),
    ...(eulerGhost === name ? [`${needs} && !VISCOUS`] : []),
  ]);
  return uses.map((use) => `(${use})`).join(' || ');
}

const names = Object.keys(ghostCodes);
const functionOf = (name: string) => `${name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())}Ghost`;
const lines = (write: (name: string) => string, listed = names) => listed.map(write).join('\n');

export default `
${lines((name) => `import package::boundary::ghosts::${name}::${functionOf(name)};`)}
import package::boundary::side::Side;

const COPY = 0;
${lines((name) => `const ${name.toUpperCase()} = ${ghostCodes[name]};`)}

fn ghostOf(condition: i32, side: Side) -> vec4f {
${lines(
  (name) => `  @if(${linkedWhen(name)}) if condition == ${name.toUpperCase()} { return ${functionOf(name)}(side); }`,
  names.filter((name) => name !== fallback),
)}
  return ${functionOf(fallback)}(side);
}
`;
