// Links shaders from their sources. The package loads it only for a variant that its build has not linked.
import { linkWithResolver, RecordResolver } from 'wesl';

type Sources = Record<string, string>;

/**
 * The shaders that the default solver needs for a laminar flow past one body. The list must include all that they
 * import.
 */
const firstFiles = import.meta.glob<string>(
  [
    '../../shaders/{boundary,flow,gpu,output,render,solve}/**/*.wgsl',
    '../../shaders/overset/{interpolate,roles,stencil}.wgsl',
    '../../shaders/start/{carry_along,starting_layer,uniform_flow}.wgsl',
    '../../shaders/turbulence/spalart_allmaras.wgsl',
    '!**/{change_size,excess_mass,net_outflow,probes,restore_mass,scalar_line,smoke,smoke_advect,smoke_ribbon}.wgsl',
  ],
  { query: '?raw', import: 'default', eager: true },
);

/** The modules whose text a TypeScript file writes. */
const writtenFiles = import.meta.glob<string>('../../shaders/**/*.wgsl.ts', { import: 'default', eager: true });

function byModule(files: Sources): Sources {
  const moduleOf = (path: string) => path.replace('../../shaders/', './').replace(/\.ts$/, '');
  return Object.fromEntries(
    Object.entries({ ...files, ...writtenFiles }).map(([path, text]) => [moduleOf(path), text]),
  );
}

export async function allSources(): Promise<Sources> {
  return byModule((await import('./later-shaders.ts')).files);
}

const firstSources = byModule(firstFiles);
/** A resolver parses each module once, for all the kernels that import it. */
const resolvers: { first: RecordResolver; all?: RecordResolver } = {
  first: new RecordResolver(firstSources, { keepComments: false }),
};

/** The WGSL of a module and of all that it imports. */
export async function linkSources(module: string, conditions: Record<string, boolean>): Promise<string> {
  const rootModuleName = `./${module}.wgsl`;
  if (!(rootModuleName in firstSources))
    resolvers.all ??= new RecordResolver(await allSources(), { keepComments: false });
  const resolver = resolvers.all ?? resolvers.first;
  return (await linkWithResolver({ resolver, rootModuleName, conditions, sourceMap: false })).dest;
}
