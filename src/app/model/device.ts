import { fillDefaults } from '../../case/defaults/defaults.ts';
import { shapeOf } from '../../case/defaults/shape.ts';
import { DeviceError } from '../../base/errors.ts';
import { Operator } from '../../flow/operator.ts';
import { atRest, Physics } from '../../flow/physics.ts';
import { requestDevice, type OpenDevice } from '../../gpu/device.ts';
import { Gpu } from '../../gpu/gpu.ts';
import { cylinderGrid } from '../../grid/meshing/cylinder.ts';
import type { Quality } from './request.ts';
import { cellCountOf } from '../../grid/blocks.ts';
import type { Block } from '../../grid/block.ts';
import { grouped } from '../numbers.ts';

export async function openBrowserDevice(): Promise<OpenDevice> {
  if (!isSecureContext) {
    throw new DeviceError('Browsers give WebGPU only to pages from HTTPS or from localhost, and this one is neither.');
  }
  if (!navigator.gpu) throw new DeviceError('This browser has no WebGPU, or has it turned off.');
  // Older graphics chips offer only the compatibility level, which is all that the solver needs.
  return requestDevice(navigator.gpu).catch(() => requestDevice(navigator.gpu, { featureLevel: 'compatibility' }));
}

/** What the solver and the picture hold on the device for a cell: roughly in all, and in the largest buffer. */
const bytesPerCell = { all: 1500, largestBuffer: 64 };
/** An emulated device lives in the browser's own memory, and takes the page down with it when that runs out. */
const softwareBytes = 1 << 30;

/** Refuses a grid that the device cannot hold, before the page is kept busy with it. */
export function checkFits(blocks: Block[], { device, software }: OpenDevice): void {
  const cells = cellCountOf(blocks);
  const { maxStorageBufferBindingSize, maxBufferSize } = device.limits;
  const inBuffer = Math.min(maxStorageBufferBindingSize, maxBufferSize) / bytesPerCell.largestBuffer;
  const most = Math.floor(Math.min(inBuffer, software ? softwareBytes / bytesPerCell.all : Infinity));
  if (cells <= most) return;
  const [asked, held] = [cells, most].map(grouped);
  throw new DeviceError(
    `The case needs ${asked} cells, and this device holds ${held} in a page. Use a smaller grid or a lower quality.`,
  );
}

/** A readback that takes this long, with no work before it, is worth hiding behind the next step. */
const lateMs = 30;

/** Whether readbacks come late. Three are timed, because the device may be busy at first. No result depends on it. */
export async function answersLate(device: GPUDevice): Promise<boolean> {
  const gpu = new Gpu(device);
  try {
    for (let tries = 0; tries < 3; tries++) {
      const began = performance.now();
      await gpu.read();
      if (performance.now() - began < lateMs) return false;
    }
    return true;
  } finally {
    gpu.dispose();
  }
}

/** The most nanoseconds that a cell's residual may take, for a quality to move at a watchable pace. */
const affordable: [Quality, number][] = [
  ['fine', 2],
  ['standard', 15],
  ['medium', 40],
];

const mostEvaluations = 1600;

/** An emulated device is not timed: its speed changes with all else that the machine is doing, and it also draws. */
export async function qualityFor({ device, software }: OpenDevice): Promise<Quality> {
  if (software) return 'draft';
  const residualNs = await measureSpeed(device);
  return affordable.find(([, most]) => residualNs <= most)?.[0] ?? 'draft';
}

/** Nanoseconds for one cell's residual. The kernels are ones that the first flow needs anyway. */
async function measureSpeed(device: GPUDevice): Promise<number> {
  const blocks = [cylinderGrid({ around: 128, normal: 64, wallSpacing: 0.01, farField: 20 })];
  const physics = new Physics({ grid: {}, ...fillDefaults({}, shapeOf(blocks, undefined)) }, blocks);
  const gpu = new Gpu(device, 'parallel');
  try {
    const operator = await gpu.build(() => new Operator(gpu, blocks, physics));
    const [state, result] = [operator.vector('state'), operator.vector('residual')];
    const milliseconds = async (evaluations: number) => {
      const began = performance.now();
      for (let count = 0; count < evaluations; count++) operator.residualPerVolume(state, atRest, result);
      await gpu.read();
      return performance.now() - began;
    };
    await milliseconds(1);
    // The difference leaves out the readback, whose delay can be far longer than the work.
    // It is timed twice, because one stall would make any device look fast.
    const delay = Math.min(await milliseconds(1), await milliseconds(1));
    const perCell = (ms: number, evaluations: number) => (1e6 * ms) / (evaluations * operator.cells);
    for (let evaluations = 25; ; evaluations *= 8) {
      const work = Math.max((await milliseconds(evaluations + 1)) - delay, 0);
      // A browser that polls on a timer can be off by its whole delay. Batches grow until that cannot matter.
      const isClear = work >= 2 * delay || perCell(work + delay, evaluations) <= affordable[0][1];
      if (isClear || evaluations >= mostEvaluations) return perCell(work, evaluations);
    }
  } finally {
    gpu.dispose();
  }
}
