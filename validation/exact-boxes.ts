// Flows in boxes that have exact solutions, at Mach 0.01.
import { prepareProblem } from '../src/case/problem.ts';
import type { CaseInput } from '../src/case/schema.ts';
import { cellArea, cellCentre } from '../src/grid/block.ts';
import { run } from '../src/simulation/run.ts';
import { Simulation } from '../src/simulation/simulation.ts';

export interface ExactFlow {
  input: CaseInput;
  velocity(x: number, y: number, time: number): number[];
}

const flow = { mach: 0.01, reynolds: 10 };
const grid = { around: 16, normal: 16 };
const turn = 2 * Math.PI;

export const exactFlows: Record<string, ExactFlow> = {
  'Poiseuille flow': {
    input: {
      domain: {
        x: [0, 2],
        y: [0, 1],
        left: { kind: 'inflow', speed: '6*y*(1-y)' },
        right: 'outflow',
        bottom: 'wall',
        top: 'wall',
      },
      time: { scheme: 'steady' },
    },
    velocity: (_, y) => [6 * y * (1 - y), 0],
  },
  // The straight profile is exact on any grid, so this one starts with a sine wave on it.
  'Couette flow': {
    input: {
      domain: {
        x: [0, 1],
        y: [0, 1],
        left: 'periodic',
        right: 'periodic',
        bottom: 'wall',
        top: { kind: 'wall', speed: 1 },
      },
      start: { velocityX: 'y + sin(pi*y)' },
      time: { step: 0.1, duration: 0.5 },
      solver: { tolerance: 1e-6 },
    },
    velocity: (_, y, time) => [y + Math.sin(Math.PI * y) * Math.exp((-(Math.PI ** 2) * time) / flow.reynolds), 0],
  },
  // It drifts, so that convection has an error too. At rest, those of friction and of dissipation all but cancel.
  'Taylor-Green vortex': {
    input: {
      domain: { x: [0, turn], y: [0, turn], left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' },
      start: { velocityX: '1 + sin(x)*cos(y)', velocityY: '-cos(x)*sin(y)', pressure: '(cos(2*x) + cos(2*y))/2' },
      time: { step: 0.25, duration: 1 },
      solver: { tolerance: 1e-6 },
    },
    velocity(x, y, time) {
      const decay = Math.exp((-2 * time) / flow.reynolds);
      return [1 + decay * Math.sin(x - time) * Math.cos(y), -decay * Math.cos(x - time) * Math.sin(y)];
    },
  },
};

/** The root mean square error of the velocity, on 16 x 16 cells times `refine` each way. */
export async function errorOf(device: GPUDevice, { input, velocity }: ExactFlow, refine: number): Promise<number> {
  const simulation = await Simulation.create(
    device,
    await prepareProblem({ ...input, bodies: [], flow, grid: { ...grid, refine } }),
  );
  try {
    if ((await run(simulation)).status !== 'done') return NaN;
    const { velocityX, velocityY } = await simulation.readFields();
    const sums = { error: 0, area: 0 };
    velocityX.forEach((ours, cell) => {
      const at = [simulation.grid, cell % simulation.grid.ni, Math.floor(cell / simulation.grid.ni)] as const;
      const [u, v] = velocity(...cellCentre(...at), simulation.time);
      sums.error += cellArea(...at) * ((ours - u) ** 2 + (velocityY[cell] - v) ** 2);
      sums.area += cellArea(...at);
    });
    return Math.sqrt(sums.error / sums.area);
  } finally {
    simulation.dispose();
  }
}
