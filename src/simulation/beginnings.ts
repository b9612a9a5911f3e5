// The ways in which an engine's flow can begin: afresh, from a snapshot, or from a flow on another grid.
// Each takes an engine whose state holds the case's initial flow. A fresh start is `checkDonors`, then `March.start`.

import { InputError } from '../base/errors.ts';
import { isSameData } from '../base/same-data.ts';
import { classicJst } from '../case/defaults/defaults.ts';
import { motionsOf } from '../case/motion/rigid.ts';
import type { Case } from '../case/schema.ts';
import type { Snapshot } from '../case/snapshot.ts';
import { framesOf } from '../flow/bodies/frame.ts';
import { streamOf } from '../flow/physics.ts';
import { remapOnto } from '../flow/remap.ts';
import type { Block } from '../grid/block.ts';
import type { CarriedState } from '../time/integrator.ts';
import { noStep } from '../time/march.ts';
import { Steady } from '../time/steady/steady.ts';
import type { Engine } from './engine.ts';
import { describeOrphans } from './orphans.ts';
import { restore, restoreState } from './save-restore.ts';

/** Refuses a new overset grid whose cells lack donors. Gives a warning instead if the run can do without them. */
export async function checkDonors({ parts, march }: Engine): Promise<string | undefined> {
  const { operator, overlaps, loads, poseAt } = parts;
  if (!overlaps) return undefined;
  operator.prepare(march.state, poseAt(0));
  const [census, forces] = [overlaps.census(poseAt(0)), loads.forces(march.state, poseAt(0))];
  await operator.gpu.read();
  if (census().orphans === 0) return undefined;
  const frames = framesOf(operator.physics, { time: 0, ...forces(), ...noStep });
  const description = describeOrphans(census(), operator.blocks, operator.physics.setup, frames);
  if (census().isSevere || operator.conditions.SHIFTING) throw new InputError(description);
  return `${description} Those cells lie at the edge of a stencil, and the run goes on with the nearest flow in them.`;
}

/**
 * Goes on from a snapshot of the same grid, and fills in the running mean, `average`. If the equations and the scheme
 * are unchanged, the march gets its past back too, and goes on bit for bit. Otherwise it has only the flow.
 */
export async function resume(engine: Engine, snapshot: Snapshot, average: CarriedState): Promise<void> {
  const { operator } = engine.parts;
  const [before, now] = [snapshot.case, operator.physics.setup];
  const same = (part: (setup: Case) => unknown) => isSameData(part(before), part(now));
  restoreState(engine, snapshot);
  if (same(({ time }) => time.scheme === 'steady')) engine.march.time = snapshot.time;
  const boundariesOf = (blocks: Block[]) => blocks.map(({ boundaries }) => boundaries);
  const keepsSides = isSameData(boundariesOf(snapshot.blocks), boundariesOf(operator.blocks));
  if (keepsSides && same(settingsOfMean)) restore(operator, average, snapshot);
  const { mach, alpha } = before.flow;
  operator.physics.update({ ...now, flow: { ...now.flow, mach, alpha } }, snapshot.numbers.farFieldLift?.[0] ?? 0);
  if (!same(({ flow }) => [flow.mach, flow.alpha])) return changeStream(engine, now);
  const movesAlike = same(motionsOf);
  const carriesOn = movesAlike && same(({ time, flow, space }) => [time.scheme, flow, { ...classicJst, ...space }]);
  // `heldCounts` are the stages' cycle counts that wait to be used. An older checkpoint has none.
  const saved = { ...snapshot, numbers: { heldCounts: [], ...snapshot.numbers } };
  if (!carriesOn || !keepsSides || !restore(operator, engine.march.memory(), saved)) engine.march.forget();
}

/** What must stay the same for a running mean to go on, since a mean over two flows would be that of neither. */
function settingsOfMean(setup: Case): unknown {
  const { model, mach, reynolds, alpha } = setup.flow;
  // A table may have been given more rows, or have been moved.
  const motions = motionsOf(setup).map((motion) => ({ ...motion, file: undefined, table: undefined }));
  return [setup.output.averageFrom, model, mach, reynolds, alpha, motions];
}

/** Starts at `time` from the flow of another engine. `withSource` lends that engine once it is not in a step. */
export async function remap(
  engine: Engine,
  { table, time }: { table: Float32Array; time: number },
  withSource: (read: (source: Engine) => void) => Promise<void>,
): Promise<void> {
  const { parts, march } = engine;
  const { gpu, physics } = parts.operator;
  const now = physics.setup;
  const memory = gpu.memoryScope();
  const interpolate = await gpu.build(() => remapOnto(parts.operator, table));
  await withSource((source) => {
    const { operator, poseAt } = source.parts;
    const farFieldLift = march instanceof Steady ? operator.physics.farFieldLift : 0;
    physics.update({ ...now, flow: { ...now.flow, mach: operator.physics.setup.flow.mach } }, farFieldLift);
    operator.prepare(source.march.state, poseAt(source.march.time));
    interpolate(operator, march.state);
  });
  memory.free();
  march.time = time;
  if (physics.setup.flow.mach !== now.flow.mach) await changeStream(engine, now);
  await march.startFromGuess();
}

/** Carries the flow over to the free stream of `setup`, which becomes the engine's case. The march begins anew. */
export async function changeStream({ parts: { operator, poseAt }, march }: Engine, setup: Case): Promise<void> {
  const kernel = await operator.gpu.build(() => operator.kernel('start/change_stream'));
  const { state } = march;
  const pose = poseAt(march.time);
  operator.place(state, pose);
  kernel(operator.extent, { state, pose, newStream: streamOf(setup, 0) });
  operator.physics.update(setup, operator.physics.farFieldLift);
  march.forget();
}
