import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '../../case/problem.ts';
import type { Case } from '../../case/schema.ts';
import { decodeCheckpoint } from '../../case/checkpoint.ts';
import { historyOf } from '../../simulation/history/history-of.ts';
import { limits } from '../../base/limits.ts';
import type { Snapshot } from '../../case/snapshot.ts';
import { physicalResults } from '../../simulation/physical.ts';
import { run, type RunControls, type Summary } from '../../simulation/run.ts';
import { Simulation } from '../../simulation/simulation.ts';
import type { OpenDevice } from '../../gpu/device.ts';
import { readFile } from '../files.ts';
import { resultNames, setAside } from './folder.ts';
import { ResultWriter } from './result-writer.ts';
import { describeSample } from './report.ts';
import { ProgressBar } from '../terminal.ts';

export interface Restart {
  snapshot: Snapshot;
  /** Whether it is the checkpoint of the folder that the run goes into. */
  ownsFolder: boolean;
}

export async function loadRestart(path: string, folder: string): Promise<Restart> {
  const bytes = await readFile(path, limits.checkpointBytes);
  const snapshot = decodeCheckpoint(bytes, path);
  try {
    return { snapshot, ownsFolder: readFileSync(join(folder, resultNames.checkpoint)).equals(bytes) };
  } catch {
    return { snapshot, ownsFolder: false };
  }
}

interface Job extends Pick<RunControls, 'signal' | 'origin'> {
  /** The folder of the results, which the caller has claimed. */
  folder: string;
  problem: Problem;
  restart?: Restart;
}

/** One run, with a progress bar and all of its files. */
export async function runIntoFolder({ device, adapter }: OpenDevice, job: Job): Promise<Summary> {
  const { folder, problem, restart, signal, origin } = job;
  const simulation = await Simulation.create(device, problem, restart?.snapshot);
  const bar = new ProgressBar();
  let writer: ResultWriter | undefined;
  try {
    const earlier = restart?.ownsFolder ? restart.snapshot.case : undefined;
    setAside(folder, notContinued(earlier, simulation.case));
    const history = historyOf(problem.case);
    const sameFlow = earlier && isDeepStrictEqual(forceSettings(earlier), forceSettings(simulation.case));
    let output = (writer = new ResultWriter(
      simulation,
      folder,
      sameFlow && earlier.time.scheme !== 'steady' ? history : undefined,
    ));
    await output.record();
    const { status, warnings, ...results } = await run(simulation, {
      signal,
      origin,
      history,
      nextStop: (time) => output.nextStop(time),
      onGoingOn: async () => {
        writer = undefined;
        output = writer = output.goOnInTime();
        await output.record();
      },
      onStep: async (sample, progress) => {
        bar.update(progress, describeSample(sample, simulation));
        await output.record();
        // Yields to the event loop, so that Ctrl-C is seen however promptly the device answers.
        await new Promise(setImmediate);
      },
    });
    const { lines } = simulation.lineChoice;
    const summary = { status, adapter, lines, warnings: [...problem.warnings, ...warnings], ...results };
    Object.assign(summary, physicalResults(problem.case, summary));
    await output.finish(summary);
    return summary;
  } finally {
    bar.clear();
    writer?.close();
    simulation.dispose();
  }
}

/**
 * The settings that decide the forces. Earlier rows say how far a run has settled only if all of these are unchanged.
 */
function forceSettings({ flow, space, motion, bodies, solver, time: { scheme, step, tolerance } }: Case): unknown {
  return JSON.parse(JSON.stringify({ flow, space, motion, bodies, solver, scheme, step, tolerance }));
}

/** The files of the earlier run in a folder that this run cannot add to. */
function notContinued(earlier: Case | undefined, { time, output }: Case): string[] {
  // Steady runs count cycles and unsteady ones time, so neither can continue the other's rows.
  if (!earlier || (earlier.time.scheme === 'steady') !== (time.scheme === 'steady')) return Object.values(resultNames);
  const fileOfKey = {
    probes: ['probes'],
    frameInterval: ['frameFolder'],
    averageFrom: ['average', 'averageBlocks', 'averageBlockFolder'],
  } as const;
  return (Object.keys(fileOfKey) as (keyof typeof fileOfKey)[])
    .filter((key) => !isDeepStrictEqual(earlier.output[key], output[key]))
    .flatMap((key) => fileOfKey[key].map((name) => resultNames[name]));
}
