// Links shaders from their sources. The package loads it only for a variant that its build has not linked.
import { linkWithResolver, RecordResolver } from 'wesl';

const files = import.meta.glob<string>('../../shaders/**/*.wgsl', { query: '?raw', import: 'default', eager: true });
export const sources = Object.fromEntries(
  Object.entries(files).map(([path, source]) => [path.replace('../../shaders/', './'), source]),
);
/** It parses each module once, for all the kernels that import it. */
const resolver = new RecordResolver(sources, { keepComments: false });

/** The WGSL of a module and of all that it imports. */
export async function linkSources(module: string, conditions: Record<string, boolean>): Promise<string> {
  return (await linkWithResolver({ resolver, rootModuleName: `./${module}.wgsl`, conditions, sourceMap: false })).dest;
}
