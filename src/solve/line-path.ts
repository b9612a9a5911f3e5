// Which way a device solves along grid lines, and a check that its parallel kernels give the serial answer.
import type { Problem } from '../case/problem.ts';
import type { Case } from '../case/schema.ts';
import { DeviceError } from '../base/errors.ts';
import { Norms } from '../flow/output/norms.ts';
import { Operator } from '../flow/operator.ts';
import { initialFlowOf } from '../flow/initial-flow.ts';
import { atRest, Physics, shaderConditions } from '../flow/physics.ts';
import { actsAsGpu } from '../gpu/device.ts';
import { Gpu, type LinePath } from '../gpu/gpu.ts';
import { isPlain } from '../grid/blocks.ts';
import { cylinderGrid } from '../grid/meshing/cylinder.ts';
import { Halo } from '../grid/connectivity/halo.ts';
import type { Boundary, Block } from '../grid/block.ts';
import { Multigrid } from './multigrid.ts';
import { smoothers } from './solvers.ts';
import { freeFreedoms, motionsOf, noMotion } from '../case/motion/rigid.ts';

export interface LineChoice {
  lines: LinePath;
  /** Why it is not the path that was wanted. */
  warning?: string;
}

/** The trial's grid. Its lines are longer than a workgroup both ways, so that chunks have several cells or none. */
const trialSize = { around: 80, normal: 72, wallSpacing: 0.005, farField: 10 };
/** A mild flow, so that the trial depends only on the kernels. Their variants for sides and overlaps are not tried. */
const trialFlow = { mach: 0.3, reynolds: 1000, alpha: 0 };
const trialRate = 10;
/**
 * The share of a change by which the paths may differ. Rounding is 1000 times less, and a faulty kernel's error far
 * more.
 */
const allowedDifference = 1e-3;

let trialGrid: Block | undefined;

/** For each device, by the variant of the kernels: what is wrong with its parallel path, if anything. */
const faults = new WeakMap<GPUDevice, Map<string, string | undefined>>();

export function defaultLinePath(device: GPUDevice): LinePath {
  return actsAsGpu(device) ? 'parallel' : 'serial';
}

/**
 * Chooses the path. The parallel one is checked against the serial one before its first use, since drivers do
 * miscompile barriers.
 */
export async function chooseLinePath(device: GPUDevice, { case: setup, blocks }: Problem): Promise<LineChoice> {
  const { lines = defaultLinePath(device), smoother } = setup.solver;
  if (lines === 'serial') return { lines };
  trialGrid ??= cylinderGrid(trialSize);
  const grid = isPlain(blocks) ? trialGrid : withSeamAsJoin(trialGrid);
  const physics = new Physics(trialCase(setup), [grid]);
  const known = faults.get(device) ?? new Map<string, string | undefined>();
  faults.set(device, known);
  // The implicit smoother is always checked, because an unsteady run starts with it, whichever it goes on with.
  for (const name of new Set(['implicit', smoother] as const)) {
    const variant = JSON.stringify([name, shaderConditions(physics, false)]);
    if (!known.has(variant)) known.set(variant, await parallelFault({ device, grid, physics, smoother: name }));
    const fault = known.get(variant);
    if (!fault) continue;
    const warning = `This run takes solver.lines=serial, which is slower on a GPU, because the parallel path ${fault}`;
    return { lines: 'serial', warning };
  }
  return { lines };
}

/** The case on the trial's grid, which has one body. Of several bodies it keeps one free motion, to try that kernel. */
function trialCase(setup: Case): Case {
  const mild = { ...setup, start: { kick: 0 }, flow: { ...setup.flow, ...trialFlow } };
  if (!setup.bodies?.length) return mild;
  const motion = motionsOf(setup).find((one) => freeFreedoms(one).length > 0) ?? noMotion;
  return { ...mild, bodies: undefined, motion };
}

/** The same O-grid, for the kernels that take their lines from a table. */
function withSeamAsJoin(block: Block): Block {
  const halo = new Halo([block]);
  const boundaries = block.boundaries.map((boundary): Boundary => {
    const partner = halo.partnerOf(0, boundary);
    return partner ? { ...boundary, kind: 'join', partner } : boundary;
  });
  return { ...block, boundaries };
}

interface Trial {
  device: GPUDevice;
  grid: Block;
  physics: Physics;
  smoother: Case['solver']['smoother'];
}

/** What is wrong with the parallel path, as the end of a sentence, or nothing if it agrees with the serial one. */
async function parallelFault(trial: Trial): Promise<string | undefined> {
  const serial = await relaxOnce(trial, 'serial');
  try {
    const parallel = await relaxOnce(trial, 'parallel');
    const size = (values: Float32Array) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
    const agrees = (part: Float32Array, at: number) =>
      size(part.map((value, index) => value - parallel[at][index])) <= allowedDifference * size(part);
    return serial.every(agrees) ? undefined : 'disagrees with it on this device.';
  } catch (error) {
    if (error instanceof DeviceError) return `fails on this device. ${error.message}`;
    throw error;
  }
}

/** What one relaxation of the starting flow gives: the changes of the flow and of the rest, and the sums over lines. */
async function relaxOnce({ device, grid, physics, smoother }: Trial, lines: LinePath): Promise<Float32Array[]> {
  const gpu = new Gpu(device, lines);
  try {
    const { solver, norms, fill, state, anchor } = await gpu.build(() => {
      const operator = new Operator(gpu, [grid], physics);
      return {
        solver: new Multigrid(operator, smoothers[smoother], { smoother, levels: 1, cycle: 'v', coarsening: 'full' }),
        norms: new Norms(operator),
        fill: initialFlowOf(operator),
        state: operator.vector('state'),
        anchor: operator.vector('anchor'),
      };
    });
    fill(state);
    gpu.copy(anchor, state);
    const change = solver.iterate({ state, anchor, rate: trialRate, pose: atRest }, true)!;
    const measured = norms.measure(state, state);
    const [, start, end] = await Promise.all([gpu.read(), gpu.download(anchor), gpu.download(state)]);
    const changes = end.map((value, index) => value - start[index]);
    const flow = 4 * grid.ni * grid.nj;
    return [
      changes.subarray(0, flow),
      changes.subarray(flow),
      Float32Array.of(change()),
      Float32Array.of(measured().rms),
    ];
  } finally {
    gpu.dispose();
  }
}
