// The library. It runs wherever there is WebGPU, and holds no Node code.
import { parseCase } from './case/input/parse.ts';
import { prepareProblem, resumeProblem, type ReadFile } from './case/problem.ts';
import type { CaseInput } from './case/schema.ts';
import { decodeCheckpoint, encodeCheckpoint } from './case/checkpoint.ts';
import { CanvasRenderer } from './render/canvas-renderer.ts';
import { physicalResults } from './simulation/physical.ts';
import { run as runWithControls, type RunOptions, type Summary } from './simulation/run.ts';
import { Simulation as FullSimulation } from './simulation/simulation.ts';

export { presets } from './case/presets.ts';
export { DeviceError, DivergedError, InputError, WakelineError } from './base/errors.ts';
export { requestDevice } from './gpu/device.ts';
export type { Case, CaseInput } from './case/schema.ts';
export type { BlockFields, BodySample, FlowFields, ProbeReading, Sample, SurfacePoint } from './base/results.ts';
export type { RunOptions, Summary };

/** One flow on one device. Its methods may be called at any time: they run one after another. */
export type Simulation = Pick<
  FullSimulation,
  | 'case'
  | 'grid'
  | 'blocks'
  | 'time'
  | 'sample'
  | 'convergence'
  | 'step'
  | 'readFields'
  | 'readBlocks'
  | 'readAverage'
  | 'readAverageBlocks'
  | 'readSurface'
  | 'readProbes'
  | 'dispose'
>;

export interface SimulationOptions {
  /** Reads the files that a case names: outlines, motion tables, a grid and its map. `wakeline/node` has one for the file system. */
  readFile?: ReadFile;
  /** Go on from this checkpoint, on its grid. */
  checkpoint?: Uint8Array;
}

const caseWarnings = new WeakMap<Simulation, string[]>();

/** Checks a case, makes its grid and compiles its shaders. */
export async function createSimulation(
  device: GPUDevice,
  input: CaseInput,
  { readFile, checkpoint }: SimulationOptions = {},
): Promise<Simulation> {
  const checked = parseCase(input);
  const snapshot = checkpoint && decodeCheckpoint(checkpoint, 'checkpoint');
  const problem = await (snapshot ? resumeProblem(checked, snapshot, readFile) : prepareProblem(checked, readFile));
  const simulation = await FullSimulation.create(device, problem, snapshot);
  caseWarnings.set(simulation, problem.warnings);
  return simulation;
}

/** Steps for `time.duration`, or else until the forces settle. A flow that blows up is a status, not an exception. */
export async function run(simulation: Simulation, { signal, onStep }: RunOptions = {}): Promise<Summary> {
  const summary = await runWithControls(simulation as FullSimulation, { signal, onStep });
  const warnings = [...(caseWarnings.get(simulation) ?? []), ...summary.warnings];
  return { ...summary, warnings, ...physicalResults(simulation.case, summary) };
}

/** The bytes of a checkpoint file. */
export async function saveCheckpoint(simulation: Simulation): Promise<Uint8Array<ArrayBuffer>> {
  return encodeCheckpoint(await (simulation as FullSimulation).snapshot());
}

// Spelled out, so that the renderer's own options and dependencies stay out of the public types.
export interface Look {
  /** By default, vorticity. */
  field?: 'vorticity' | 'speed' | 'pressure' | 'density' | 'mach' | 'schlieren' | 'dilatation' | 'eddy-viscosity';
  /** The middle of the picture, and the least width and height that it shows. By default, the body and its wake. */
  view?: { centre: [x: number, y: number]; width: number; height: number };
  /** Above 1, the colours span a narrower range. */
  contrast?: number;
  /** Draw the grid's lines. */
  grid?: boolean;
}

export interface Renderer {
  /** Shows the present flow. Call it between steps. */
  draw: (look?: Look) => void;
}

/** Draws a simulation onto a canvas, from its own buffers. It is freed with the simulation. */
export function createRenderer(simulation: Simulation, canvas: HTMLCanvasElement | OffscreenCanvas): Promise<Renderer> {
  return CanvasRenderer.create(simulation as FullSimulation, canvas);
}
