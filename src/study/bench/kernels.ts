import { mergeCases } from '../../case/input/merge.ts';
import { presets } from '../../case/presets.ts';
import { prepareProblem } from '../../case/problem.ts';
import type { CaseInput } from '../../case/schema.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import type { Recorder } from '../../gpu/recorder.ts';
import { Simulation } from '../../simulation/simulation.ts';

export interface KernelRow {
  cells: number;
  /** Nanoseconds a cell, for one residual with its primitives and ghosts, and for one two-level cycle. */
  residualNs: number;
  cycleNs: number;
  /** Bytes read and written a second by a kernel that only copies. */
  copyGbPerS: number;
  /** All GPU memory of an ESDIRK4 run. */
  bytesPerCell: number;
}

export interface ProfileRow {
  kernel: string;
  dispatches: number;
  share: number;
}

const shortestTiming = 0.15;

/** Seconds for one call of `record`: the best of three batches, each long enough to time. */
async function secondsFor(gpu: Gpu, record: () => void, shortest = shortestTiming): Promise<number> {
  const time = async (repeats: number) => {
    await gpu.read();
    const began = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) record();
    await gpu.read();
    return (performance.now() - began) / 1000 / repeats;
  };
  await time(1);
  const repeats = Math.min(Math.ceil(shortest / Math.max(await time(1), 1e-4)), 500);
  return Math.min(await time(repeats), await time(repeats), await time(repeats));
}

/** The timed cylinder on a grid of about this many cells, with a step to match. */
export function benchCase(cellCount: number): CaseInput {
  const normal = 16 * Math.max(1, Math.round(Math.sqrt(cellCount / 1.5) / 16));
  const sized = { grid: { around: 1.5 * normal, normal }, time: { step: 6.4 / normal }, solver: { levels: 2 } };
  return mergeCases(presets['cylinder-re1200'].input, sized);
}

/** Times the main kernels on cylinder grids of about the given sizes. */
export async function measureKernels(device: GPUDevice, cellCounts: number[]): Promise<KernelRow[]> {
  const rows: KernelRow[] = [];
  for (const wanted of cellCounts) {
    const simulation = await Simulation.create(device, await prepareProblem(benchCase(wanted)));
    try {
      rows.push(await measureOn(simulation));
    } finally {
      simulation.dispose();
    }
  }
  return rows;
}

/** Seconds for one cycle on a copy of the present flow, with its line factors already made. */
export function secondsForCycle(simulation: Simulation): Promise<number> {
  const { operator, stages, poseAt } = simulation.engine.parts;
  const [state, anchor] = [operator.vector('trial state'), simulation.engine.march.state];
  const equation = { state, anchor, rate: 4 / simulation.case.time.step!, pose: poseAt(0) };
  operator.gpu.copy(state, anchor);
  stages.solver.invalidate(1);
  return secondsFor(operator.gpu, () => stages.solver.iterate(equation, false));
}

async function measureOn(simulation: Simulation): Promise<KernelRow> {
  const { operator, poseAt } = simulation.engine.parts;
  const { gpu, cells } = operator;
  const bytesPerCell = gpu.bytes / cells;
  const [state, result] = [operator.vector('trial state'), operator.vector('trial result')];
  const anchor = simulation.engine.march.state;
  const equation = { state, anchor, rate: 1, pose: poseAt(0) };
  gpu.copy(state, anchor);
  const residual = await secondsFor(gpu, () => operator.residual(equation, result));
  const cycle = await secondsForCycle(simulation);
  const copyKernel = await gpu.build(() => operator.kernel('flow/copy'));
  const copy = await secondsFor(gpu, () => copyKernel(operator.extent, { state, result }));
  const [residualNs, cycleNs] = [residual, cycle].map((seconds) => (1e9 * seconds) / cells);
  return { cells, residualNs, cycleNs, copyGbPerS: (2 * result.size) / copy / 1e9, bytesPerCell };
}

/** Takes one step, and gives all that it dispatched. The simulation must not have begun to run ahead. */
export async function dispatchesOfStep(simulation: Simulation): Promise<NonNullable<Recorder['log']>> {
  const { recorder } = simulation.engine.parts.operator.gpu;
  const log = (recorder.log = []);
  await simulation.step().finally(() => (recorder.log = undefined));
  return log;
}

/** Takes one step, then times each of its kernels by repeating it. That spoils the simulation's state. */
export async function profileStep(simulation: Simulation): Promise<ProfileRow[]> {
  const { gpu } = simulation.engine.parts.operator;
  const { recorder } = gpu;
  const log = await dispatchesOfStep(simulation);

  const groups = new Map<string, typeof log>();
  for (const entry of log) {
    const [{ label }, [x, y = 1]] = entry;
    const name = `${label} ${y > 1 ? `${x}x${y}` : x}`;
    groups.set(name, [...(groups.get(name) ?? []), entry]);
  }
  const rows: ProfileRow[] = [];
  for (const [kernel, entries] of groups) {
    const share = await secondsFor(gpu, () => entries.forEach((entry) => recorder.dispatch(...entry)), 0.1);
    rows.push({ kernel, dispatches: entries.length, share });
  }
  const total = rows.reduce((sum, { share }) => sum + share, 0);
  return rows.map((row) => ({ ...row, share: row.share / total })).sort((a, b) => b.share - a.share);
}
