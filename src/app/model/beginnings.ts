// The ways in which a run can take over a flow: from a snapshot of the same grid, or from a run on another.

import { firstPhase } from '../../case/auto.ts';
import { mergeCases } from '../../case/input/merge.ts';
import type { Problem } from '../../case/problem.ts';
import type { Snapshot } from '../../case/snapshot.ts';
import type { Remapping } from '../../simulation/simulation.ts';
import { keepsClock } from './keeps-clock.ts';
import type { LiveRun } from './live-run.ts';
import type { Mesher } from './mesher.ts';
import type { FlowRecord } from './record.ts';
import type { Request } from './request.ts';
import { resolvedInput } from './quality.ts';
import { without } from '../../case/input/edit.ts';

/** What a run is made from. With neither a snapshot nor a remapping, it starts from the free stream. */
export interface Beginning {
  problem: Problem;
  snapshot?: Snapshot;
  remapping?: Remapping;
  /** The measurements so far, if the clock goes on. */
  record?: FlowRecord;
  /** The time at which it pauses, if not after `time.duration`. */
  end?: number;
}

/** Loads the code that prepares a problem. The first flow needs none of it, since a worker makes its grid. */
export const loadProblems = () => import('../../case/problem.ts');

/** Begins with a snapshot's own stream. The run is then led to the request's. */
export async function fromSnapshot(snapshot: Snapshot, request: Request, before?: LiveRun): Promise<Beginning> {
  const { resumeProblem } = await loadProblems();
  const { mach, reynolds, alpha } = snapshot.case.flow;
  const input = without(resolvedInput(request), 'grid', 'body', ...(snapshot.case.bodies?.length ? ['bodies'] : []));
  const problem = await resumeProblem(mergeCases(input, { flow: { mach, reynolds, alpha } }), snapshot);
  const hasSameClock = before?.steady === (firstPhase(problem, snapshot).time.scheme === 'steady');
  return { problem, snapshot, record: hasSameClock ? before.record : undefined };
}

/** Begins with the flow of a run that has been told to stop stepping. Gives nothing if a later job overtakes it. */
export async function fromRun(
  run: LiveRun,
  request: Request,
  mesher: Mesher,
  isOvertaken: () => boolean,
): Promise<Beginning | undefined> {
  const problem = await mesher.prepare(request);
  await run.stepFinished();
  if (!problem || isOvertaken()) return undefined;
  const table = await mesher.remapTable(run.layout, problem);
  if (!table) return undefined;
  const { simulation: source, record } = run;
  return keepsClock(source.case, firstPhase(problem))
    ? { problem, remapping: { source, table, time: source.time }, record }
    : { problem, remapping: { source, table, time: 0 } };
}
