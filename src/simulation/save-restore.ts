// Copies what a run remembers from the GPU into a snapshot, and back.

import { InputError } from '../base/errors.ts';
import { motionsOf, rigidMotionOf } from '../case/motion/rigid.ts';
import type { Case } from '../case/schema.ts';
import type { Snapshot } from '../case/snapshot.ts';
import { freeEntries } from '../flow/bodies/moving-body.ts';
import type { Operator } from '../flow/operator.ts';
import type { CarriedState } from '../time/integrator.ts';
import type { Engine } from './engine.ts';

/** The floats that the named vector has for each cell. Only the running mean has more than a state. */
function floatsIn(name: string): number {
  return name === 'average' ? 8 : 4;
}

/** Reads the carried vectors from the GPU, and copies the numbers as they are now. */
export async function save(
  { gpu, atlas }: Operator,
  { vectors, numbers }: CarriedState,
): Promise<Pick<Snapshot, 'arrays' | 'numbers'>> {
  const copied = structuredClone(numbers);
  const arrays = Object.entries(vectors).map(
    async ([name, vector]) => [name, atlas.gathered(await gpu.download(vector), floatsIn(name))] as const,
  );
  return { arrays: Object.fromEntries(await Promise.all(arrays)), numbers: copied };
}

/** Fills a `CarriedState` from a snapshot. Gives false, and changes nothing, if the snapshot lacks any part that it needs. */
export function restore(operator: Operator, { vectors, numbers, optional }: CarriedState, snapshot: Snapshot): boolean {
  const { gpu, atlas } = operator;
  const saved = (name: string) => snapshot.arrays[name] && atlas.scattered(snapshot.arrays[name], floatsIn(name));
  const fits = ([name, vector]: [string, GPUBuffer]) => saved(name)?.byteLength === vector.size;
  if (!Object.entries(vectors).every(fits) || !Object.keys(numbers).every((name) => snapshot.numbers[name]))
    return false;
  for (const [name, vector] of Object.entries(vectors)) gpu.write(vector, saved(name));
  for (const [name, values] of Object.entries(numbers)) values.splice(0, values.length, ...snapshot.numbers[name]);
  if (optional) restore(operator, optional, snapshot);
  return true;
}

/** Lays the parts of a saved state that this problem also has over the free stream that is in `state`. */
export function restoreState({ parts: { operator }, march }: Engine, snapshot: Snapshot): void {
  const saved = snapshot.arrays.state && operator.atlas.scattered(snapshot.arrays.state, 4);
  const flow = 4 * operator.atlas.slots;
  if (!saved || saved.length < flow) throw new InputError('The checkpoint holds no flow for this grid.');
  const { TRANSPORT } = operator.conditions;
  const hasTransport = TRANSPORT && snapshot.case.flow.model === 'spalart-allmaras';
  operator.gpu.write(march.state, saved.subarray(0, hasTransport ? 2 * flow : flow));
  // The free degrees of freedom end the vector. Each one that both cases have is copied to its new place.
  const keysOf = (setup: Case) =>
    freeEntries(motionsOf(setup).map(rigidMotionOf)).map(({ body, freedom }) => 3 * body + freedom);
  const [before, now] = [snapshot.case, operator.physics.setup].map(keysOf);
  now.forEach((key, entry) => {
    const from = saved.length - 4 * (before.length - before.indexOf(key));
    if (before.includes(key))
      operator.gpu.write(march.state, saved.subarray(from, from + 4), march.state.size - 16 * (now.length - entry));
  });
}
