import { beforeAll, describe, expect, test } from 'vitest';
import type { CaseInput } from '../../src/case/schema.ts';
import { openDevice } from '../../src/cli/device.ts';
import type { Pose } from '../../src/flow/physics.ts';
import type { Block } from '../../src/grid/block.ts';
import type { BoundaryKind } from '../../src/grid/boundary-kinds.ts';
import { freeStream, velocity } from '../reference/gas.ts';
import { Mesh } from '../reference/mesh.ts';
import { Bench, component, largest, noisy } from './bench.ts';
import { cGrid, hGrid, oGrid } from './grids.ts';

let device: GPUDevice;
beforeAll(async () => void ({ device } = await openDevice()));

const grids = Object.entries({ 'an O-grid': oGrid(21), 'a C-grid': cGrid(22), 'an H-grid': hGrid(23) });
const pitching: CaseInput['motion'] = { kind: 'pitch', amplitude: 1, reducedFrequency: 1, pivot: [0.3, -0.1] };
const turned: Pose = { turn: [Math.cos(1), Math.sin(1)], velocity: [0, 0], spin: 0, wallSpeed: 0, time: 0 };

function bounded(grid: Block, kind: BoundaryKind): Block {
  const isJoined = (old: BoundaryKind) => old === 'periodic' || old === 'cut';
  return { ...grid, boundaries: grid.boundaries.map((range) => (isJoined(range.kind) ? range : { ...range, kind })) };
}

/** Each cell's net outflow, for each of the four equations. */
async function outflows(grid: Block, bench: Bench) {
  const { residual, forces } = await bench.evaluate();
  const mesh = new Mesh(grid);
  const volumes = mesh.cells.map((cell) => mesh.volume(cell));
  const net = [0, 1, 2, 3].map((part) => component(residual, volumes.length, part).map((rate, k) => rate * volumes[k]));
  return { net, forces };
}

describe.each(grids)('on %s', (_, grid) => {
  const flow = { mach: 0.3, reynolds: 10, alpha: 25 };
  const stream = freeStream(flow);

  test.each<[string, Block, CaseInput, Pose | undefined]>([
    ['a fixed grid', bounded(grid, 'farfield'), { flow }, undefined],
    [
      'a grid that spins and drifts',
      bounded(grid, 'farfield'),
      { flow, motion: pitching },
      { ...turned, velocity: [0.3, -0.6], spin: 0.5 },
    ],
    ['walls that move with it', grid, { flow, motion: pitching }, { ...turned, velocity: velocity(stream) }],
  ])('the free stream is undisturbed by %s', async (_, grid, input, pose) => {
    const { net } = await outflows(grid, new Bench(device, grid, input, () => stream, { pose }));
    // Faces are up to a unit long, and carry fluxes of order one.
    expect(largest(net.flat())).toBeLessThan(5e-7);
  });

  test.each<[string, CaseInput]>([
    ['Euler', { flow: { model: 'euler', mach: 0.6 } }],
    ['laminar', { flow: { mach: 0.6, reynolds: 10 } }],
    ['turbulent', { flow: { model: 'spalart-allmaras', mach: 0.6, reynolds: 100 }, space: { dissipation: 'matrix' } }],
  ])('%s flow between walls keeps its mass and energy, and gives its momentum to the walls', async (_, input) => {
    const closed = bounded(grid, 'wall');
    const { net, forces } = await outflows(closed, new Bench(device, closed, input, noisy(5, input.flow?.reynolds)));
    [0, forces.cd / 2, forces.cl / 2, 0].forEach((wanted, part) => {
      const total = net[part].reduce((sum, value) => sum + value, 0);
      expect(Math.abs(total - wanted) / largest(net[part]), `equation ${part}`).toBeLessThan(3e-6);
    });
  });
});
