import { expect, onTestFinished, test } from 'vitest';
import { Gpu } from '../../src/gpu/gpu.ts';
import { Operator } from '../../src/flow/operator.ts';
import { atRest, Physics } from '../../src/flow/physics.ts';
import { JacobianProduct } from '../../src/solve/krylov/jacobian-product.ts';
import { KrylovSpace } from '../../src/solve/krylov/krylov-space.ts';
import { Flow, referenceResidual } from '../reference/residual.ts';
import { create, device, march, shedding } from './flows.ts';

const norm = (values: number[]) => Math.hypot(...values);

test('a central difference in f32 has about three digits of the f64 Jacobian, and a one-sided one two', async () => {
  const allowed = { central: 2e-3, oneSided: 1e-2 };
  const simulation = await create(shedding);
  await march(simulation, 6);
  const {
    arrays,
    case: setup,
    blocks: [grid],
  } = await simulation.snapshot();
  await march(simulation, 0.4);
  const direction = (await simulation.snapshot()).arrays.state.map((value, at) => value - arrays.state[at]);
  const [ahead, behind] = [1e-6, -1e-6].map((nudge) => {
    const nudged = Array.from(arrays.state, (value, at) => value + nudge * direction[at]);
    return referenceResidual(new Flow(grid, setup, nudged));
  });
  const exact = Array.from(ahead, (value, at) => (value - behind[at]) / 2e-6);

  const gpu = new Gpu(device);
  onTestFinished(() => gpu.dispose());
  const { operator, space, product } = await gpu.build(() => {
    const operator = new Operator(gpu, [grid], new Physics(setup, [grid]));
    const space = new KrylovSpace(operator, 4);
    return { operator, space, product: new JacobianProduct(operator, space) };
  });
  const [state, spatialResidual, result] = [
    gpu.buffer('state', arrays.state),
    operator.vector('spatial residual'),
    operator.vector('result'),
  ];
  operator.residualPerVolume(state, atRest, spatialResidual);
  for (const kind of ['central', 'oneSided'] as const) {
    gpu.write(space.work, direction);
    product.ofWork(
      { state, pose: atRest, spatialResidual: kind === 'oneSided' ? spatialResidual : undefined },
      0,
      result,
    );
    const negated = await gpu.download(result);
    const error = norm(exact.map((value, at) => value + negated[at])) / norm(exact);
    expect(error, kind).toBeLessThan(allowed[kind]);
  }
});
