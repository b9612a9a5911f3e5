import { expect, test } from 'vitest';
import { tightestTolerance } from '../../src/base/limits.ts';
import { esdirk5 } from '../../src/time/schemes/esdirk5.ts';
import { explainable, verdictOf, within } from '../../validation/check.ts';
import { longTest } from '../long.ts';
import { FlatResidual } from '../reference/flat-residual.ts';
import { storedRate } from '../reference/gas.ts';
import { conservedState, March } from '../reference/march.ts';
import { Flow, referenceResidual } from '../reference/residual.ts';
import { create, march, merged, shedding } from './flows.ts';

longTest('the f64 march has the reference’s residual, and the solver’s lift', async () => {
  const time = { scheme: 'esdirk5', step: 0.25 } as const;
  // The march has no kick, which spins the wall. An inclined ellipse has lift without one.
  const inclined = { body: { kind: 'ellipse' }, flow: { alpha: 20 }, start: { kick: 0 } } as const;
  const input = merged(shedding, inclined, {
    space: { lowMach: false, dissipation: 'scalar' },
    time,
    solver: { tolerance: tightestTolerance },
  });
  const simulation = await create(input);
  await march(simulation, 1);
  const { blocks, case: setup, arrays } = await simulation.snapshot();
  const residual = new FlatResidual(blocks[0], setup);
  const start = conservedState(residual, arrays.state);

  const rates = new Float64Array(start.length);
  residual.evaluate(start, rates);
  const gaps = referenceResidual(new Flow(blocks[0], setup, arrays.state)).map((plain, at) =>
    Math.abs(plain - storedRate([...rates.subarray(at & ~3, (at & ~3) + 4)], residual.stream)[at % 4]),
  );
  expect(Math.max(...gaps)).toBeLessThan(1e-9);

  const { lifts } = new March(residual).run(esdirk5, start, 0.75, 3);
  (await march(simulation, 0.75)).forEach(({ cl }, at) => expect(Math.abs(cl - lifts[at + 1])).toBeLessThan(1e-5));
});

test('only the order of esdirk5 on the cylinder can be explained, and only by evidence that holds', () => {
  const [holds, fails] = [within('evidence', 1, 1, 0), within('evidence', 2, 1, 0)];
  const miss = { ...within(explainable.quantity, 4.5, 5, 0.4), evidence: [holds] };
  expect(verdictOf(explainable.name, miss)).toBe('explained');
  expect(verdictOf('Order on a fast plunge', miss)).toBe('FAIL');
  for (const change of [{ quantity: 'bdf2, in lift' }, { evidence: [] }, { evidence: [holds, fails] }])
    expect(verdictOf(explainable.name, { ...miss, ...change })).toBe('FAIL');
});
