import { mergeCases } from '../src/case/input/merge.ts';
import { clearOfFloor } from '../src/analysis/order-fit.ts';
import { presets } from '../src/case/presets.ts';
import { schemesWith, traits, timeSchemes, type TimeScheme } from '../src/case/schemes.ts';
import { Baseline } from '../src/study/baseline.ts';
import { measureControl } from '../src/study/control.ts';
import { measureOrders } from '../src/study/order.ts';
import type { StudyRequest } from '../src/study/study.ts';
import { between, explainable, within, type Check, type Validation } from './check.ts';
import { esdirk5Evidence } from './esdirk5-order.ts';

/**
 * On a shedding flow their errors lie at the floor, or are those of the stiff modes. Each has the longest step of its
 * asymptotic range on the mild case.
 */
const mildSteps: Partial<Record<TimeScheme, number>> = { rk4: 0.06, dopri5: 0.06, rok4: 0.06, rosenbrock4: 0.03 };

/** Large cells and a fast plunge: accuracy needs shorter steps here than stability does. */
const mild: StudyRequest['input'] = {
  grid: { around: 24, normal: 8, wallSpacing: 0.15, farField: 4 },
  flow: { mach: 0.5 },
  space: { k2: 0, k4: 1 / 64, lowMach: false },
  motion: { kind: 'plunge', amplitude: 0.01, reducedFrequency: 15 },
  time: { maxDuration: 0.5, duration: 1 },
};

const limitCycles = new WeakMap<GPUDevice, Promise<Baseline>>();

function limitCycle(device: GPUDevice): Promise<Baseline> {
  const input = { ...presets['cylinder-re1200'].input, time: { duration: 5 } };
  if (!limitCycles.has(device)) limitCycles.set(device, Baseline.create({ device, input }));
  return limitCycles.get(device)!;
}

export const timeIntegration: Validation[] = [
  {
    name: 'Order on a fast plunge',
    check: async (device) => {
      const checks: Check[] = [];
      // Here the steps resolve the flow, which on the cylinder they do not for this scheme.
      const steps = { ...mildSteps, esdirk5: 0.06 };
      for (const [scheme, step] of Object.entries(steps) as [TimeScheme, number][]) {
        const baseline = await Baseline.create({ device, input: mergeCases(mild, { time: { step } }) });
        checks.push(...(await orderChecks(baseline, [scheme])));
      }
      return checks;
    },
  },
  {
    name: explainable.name,
    check: async (device) =>
      orderChecks(
        await limitCycle(device),
        timeSchemes.filter((scheme) => !(scheme in mildSteps)),
        { esdirk5: esdirk5Evidence },
      ),
  },
  {
    name: 'The same at Mach 0.05, preconditioned',
    async check(device) {
      const slow = { flow: { mach: 0.05 }, space: { lowMach: true }, time: { duration: 5 } };
      const input = mergeCases(presets['cylinder-re1200'].input, slow);
      return orderChecks(await Baseline.create({ device, input }), ['esdirk4']);
    },
  },
  { name: 'Newton-Krylov', check: async (device) => [await newtonKrylovCheck(await limitCycle(device))] },
  ...schemesWith('estimateGain').map((scheme) => ({
    name: `Error control of ${scheme}`,
    check: async (device: GPUDevice) => controlChecks(await limitCycle(device), scheme),
  })),
];

export async function orderChecks(
  baseline: Baseline,
  schemes: TimeScheme[],
  explanations: Partial<Record<TimeScheme, typeof esdirk5Evidence>> = {},
): Promise<Check[]> {
  const floor = await baseline.errorFloor();
  const checks: Check[] = [];
  for (const scheme of schemes) {
    const { trials, orders } = await measureOrders(baseline, scheme, floor);
    const { cl = NaN } = orders;
    const check = within(`${scheme}, in lift`, cl, traits[scheme].order, 0.4);
    const fitted = trials.filter(({ errors }) => errors.cl > clearOfFloor * floor.cl);
    checks.push({ ...check, evidence: check.passed ? undefined : explanations[scheme]?.(baseline, fitted, cl) });
  }
  return checks;
}

async function newtonKrylovCheck(baseline: Baseline): Promise<Check> {
  const [time, tolerance] = [{ step: baseline.stepOf(20) }, 1e-4];
  const converged = await baseline.trial({ time, solver: { tolerance: tolerance / 100 } });
  const { samples } = await baseline.trial({ time, solver: { tolerance, method: 'newton-krylov' } });
  const gaps = converged.samples.map(({ cl }, at) => Math.abs(cl - samples[at]?.cl));
  return atMost('Lift against converged multigrid', gaps.length > 0 ? gaps : [NaN], tolerance);
}

async function controlChecks(baseline: Baseline, scheme: TimeScheme): Promise<Check[]> {
  const runs = await measureControl(baseline, scheme, [1e-1, 1e-2, 1e-3]);
  const errors = runs.map(({ trial }) => trial.errors.cl);
  const floor = 5e-5;
  const left = errors.slice(1).map((error, at) => (error < floor ? 0 : error / errors[at]));
  const costs = runs.map(({ costRatio }) => costRatio).filter(Number.isFinite);
  return [
    atMost(
      'Lift error over time.tolerance',
      runs.map((run, at) => errors[at] / run.tolerance),
      10,
    ),
    atMost('Error left by a tenfold cut of time.tolerance', left, 1 / 3),
    atMost(
      'Share of steps rejected',
      runs.map((run) => run.rejectedShare),
      0.15,
    ),
    atMost('Cost over fixed steps at equal error', costs.length > 0 ? costs : [NaN], 1.5),
  ];
}

function atMost(quantity: string, values: number[], limit: number): Check {
  return between(quantity, Math.max(...values), -Infinity, limit);
}
