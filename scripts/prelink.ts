// Links the shaders that the default solver needs for the physics of the presets, on both line paths.
import { presets } from '../src/case/presets.ts';
import { prepareProblem } from '../src/case/problem.ts';
import { Physics, shaderConditions } from '../src/flow/physics.ts';
import type { Conditions } from '../src/gpu/link.ts';
import { variantName, type PrelinkedTable } from '../src/gpu/prelinked.ts';
import { allSources, linkSources } from '../src/gpu/wesl.ts';

const modules = Object.entries({
  flow: ['prepare', 'residual'],
  turbulence: ['transport_residual', 'transport_sweep'],
  start: ['uniform_flow', 'carry_along'],
  output: ['forces', 'norms', 'surface', 'fields'],
  solve: ['factor', 'sweep', 'restrict', 'correction', 'prolong', 'excess_mass', 'restore_mass'],
  anderson: ['change', 'products', 'weights', 'mix'],
  boundary: ['net_outflow'],
  overset: ['ownership', 'assemble', 'census', 'fill'],
  body: ['poses', 'residual', 'update'],
  gpu: ['combine'],
  render: ['capture', 'accumulate', 'blend', 'refine', 'field', 'outline'],
}).flatMap(([folder, names]) => names.map((name) => `${folder}/${name}`));

const sources = await allSources();

/** The kernels of these folders link only under a condition. */
const neededBy: Record<string, string> = { overset: 'OVERSET', body: 'POSED' };

/** The conditions that a module or its imports test. */
function conditionsOf(module: string): string[] {
  const source = sources[`./${module}.wgsl`];
  const tested = [...source.matchAll(/@(?:el)?if\(([^)]*)\)/g)].flatMap(([, test]) => test.match(/\b[A-Z_]+\b/g) ?? []);
  const imported = [...source.matchAll(/import package::([\w:]+)::/g)].map(([, path]) => path.replaceAll('::', '/'));
  return [...new Set([...tested, ...imported.flatMap(conditionsOf)])];
}

/** Each of the given sets of conditions, with every choice of the others. */
function withAllChoices(sets: Conditions[], others: string[]): Conditions[] {
  return others.reduce((all, name) => all.flatMap((set) => [set, { ...set, [name]: true }]), sets);
}

async function prelink(): Promise<PrelinkedTable> {
  const physics: Conditions[] = [];
  for (const { input } of Object.values(presets)) {
    const problem = await prepareProblem(input);
    for (const coarse of [false, true])
      physics.push(shaderConditions(new Physics(problem.case, problem.blocks), coarse));
  }

  const pieces = new Map<string, number>();
  const indexOf = (piece: string) => pieces.get(piece) ?? pieces.set(piece, pieces.size).size - 1;
  const table: PrelinkedTable['modules'] = {};
  for (const module of modules) {
    const { conditions, variants } = (table[module] = {
      conditions: conditionsOf(module),
      variants: {} as Record<string, number[]>,
    });
    const others = conditions.filter((name) => !(name in physics[0]));
    for (const chosen of withAllChoices(
      physics.filter((set) => set[neededBy[module.split('/')[0]]] ?? true),
      others,
    )) {
      const name = variantName(conditions, chosen);
      variants[name] ??= (await linkSources(module, chosen)).split(/(?<=\n\n)/).map(indexOf);
    }
  }
  return { pieces: [...pieces.keys()], modules: table };
}

/** Made while this module loads, because the build can import nothing more once it has. */
export const prelinked = await prelink();
