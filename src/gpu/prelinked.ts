// Shaders that were linked when the package was built, since linking is the largest part of a run's start.
import table from './prelinked.json';

export interface PrelinkedTable {
  /** The declarations that variants are made of. Most are shared by many. */
  pieces: string[];
  /** For each module: the conditions that it depends on, and the pieces of each variant. */
  modules: Record<string, { conditions: string[]; variants: Record<string, number[]> }>;
}

/** Names a variant by those of a module's conditions that hold. */
export function variantName(relevant: string[], conditions: Record<string, boolean>): string {
  return relevant.filter((name) => conditions[name]).join(' ');
}

/** The table is empty in the sources. scripts/prelink.ts fills it in the package. */
export function prelinkedCode(
  module: string,
  conditions: Record<string, boolean>,
  { pieces, modules }: PrelinkedTable = table,
): string | undefined {
  const known = modules[module] as PrelinkedTable['modules'][string] | undefined;
  return known?.variants[variantName(known.conditions, conditions)]?.map((index) => pieces[index]).join('');
}
