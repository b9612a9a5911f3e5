import { expect, test } from 'vitest';
import { firstPhase } from '../../src/case/auto.ts';
import { prepareProblem } from '../../src/case/problem.ts';

const grid = { around: 32, normal: 16 };
const section = { kind: 'naca', digits: '0012' };
const duct = (speed) => ({
  x: [-4, 8],
  y: [-4, 4],
  left: { kind: 'inflow', speed },
  right: 'outflow',
  bottom: 'slip',
  top: 'slip',
});
const inDuct = (speed, bodies = [{}]) => ({
  bodies,
  domain: duct(speed),
  grid: { refine: 0.3 },
  flow: { reynolds: 30 },
});

test.each([
  ['a cylinder at Re 40', 'steady', { grid, flow: { reynolds: 40 } }],
  ['a thin section', 'steady', { body: section, grid, flow: { reynolds: 5000, alpha: 3 } }],
  ['a thick section', 'steady', { body: { kind: 'naca', digits: '0030' }, grid, flow: { reynolds: 200 } }],
  ['a stalled laminar section', 'esdirk4', { body: section, grid, flow: { reynolds: 1000, alpha: 20 } }],
  ['the same in a creeping flow', 'steady', { body: section, grid, flow: { reynolds: 50, alpha: 20 } }],
  ['a turbulent one', 'steady', { body: section, grid, flow: { model: 'spalart-allmaras', reynolds: 1e6, alpha: 20 } }],
  ['an ellipse broadside', 'esdirk4', { body: { kind: 'ellipse', thickness: 0.3 }, grid, flow: { alpha: 90 } }],
  ['a cylinder in a slow duct', 'steady', inDuct(1)],
  ['a cylinder in a fast duct', 'esdirk4', inDuct(4)],
  ['a plate turned across a duct', 'esdirk4', inDuct(2, [{ kind: 'ellipse', thickness: 0.2, angle: 90 }])],
  ['an inflow that changes late', 'esdirk4', inDuct('1 + min(1, max(0, t - 120))', [])],
])('under auto, %s starts with %s', async (_, scheme, input) => {
  expect(firstPhase(await prepareProblem({ ...input, time: { scheme: 'auto' } })).time.scheme).toBe(scheme);
});
