/** Finds the module of each name among those that `import.meta.glob` has loaded. Its file must bear that name. */
export function byFileName<Name extends string, Module>(
  names: Name[],
  modules: Record<string, Module>,
): Record<Name, Module> {
  const moduleOf = (name: Name) => {
    const found = Object.entries(modules).find(([path]) => path.endsWith(`/${name}.ts`))?.[1];
    if (!found) throw new Error(`"${name}" needs a file ${name}.ts beside ${Object.keys(modules)[0]}.`);
    return found;
  };
  return Object.fromEntries(names.map((name) => [name, moduleOf(name)])) as Record<Name, Module>;
}
