import { clearOfFloor, observedOrder } from '../analysis/order-fit.ts';
import { traits, type TimeScheme } from '../case/schemes.ts';
import type { Plot } from '../formats/svg-plot.ts';
import { Baseline, quantities, recordOf, type Errors, type Quantity, type Trial } from './baseline.ts';
import { refineSteps } from './step-refinement.ts';
import { schemesOf, shown, type StudyRequest, type StudyResult } from './study.ts';

const names = Object.keys(quantities) as Quantity[];

export interface Orders {
  scheme: TimeScheme;
  trials: Trial[];
  /** Absent where the errors lie at the floor. */
  orders: Partial<Errors>;
}

/** No scheme shows its order with fewer steps a period. Bijl, Carpenter and Vatsa find 12 too few, and 24 enough. */
const coarseRange = 20;

/** Shortens a scheme's step eightfold, or until its error reaches the floor, and fits its orders. */
export async function measureOrders(baseline: Baseline, scheme: TimeScheme, floor: Errors): Promise<Orders> {
  const { order, fewestSteps } = traits[scheme];
  const firstStep =
    baseline.request.input.time?.step ?? (fewestSteps && baseline.stepOf(Math.max(fewestSteps, coarseRange)));
  // At a high order, two halvings go from the coarse range right down to the floor.
  const [cut, mostRuns] = order > 2 ? [Math.SQRT2, 7] : [2, 4];
  const goal = clearOfFloor * floor.cl;
  const trials = await refineSteps(baseline, scheme, {
    goal,
    mostRuns,
    iterationShare: 1 / 2000,
    firstStep,
    cutAfter: () => cut,
  });
  const orders = names.map((name) => [name, observedOrder(errorsByStep(trials, name), floor[name])]);
  return { scheme, trials, orders: Object.fromEntries(orders) };
}

function errorsByStep(trials: Trial[], quantity: Quantity) {
  return trials.map(({ step, errors }) => [step, errors[quantity]] as const);
}

/** Error against step, with the orders fitted to it: figures 7 and 8 of Bijl, Carpenter and Vatsa. */
export async function orderStudy(request: StudyRequest): Promise<StudyResult> {
  const baseline = await Baseline.create(request);
  const floor = await baseline.errorFloor();
  const results: Orders[] = [];
  for (const scheme of schemesOf(request)) {
    results.push(await measureOrders(baseline, scheme, floor));
  }

  const [{ scheme, trials }] = results;
  const axes = { x: { label: 'Step, L/U', log: true }, y: { label: 'Largest error', log: true } };
  const forces: Plot = {
    ...axes,
    title: `Errors of ${scheme}`,
    series: names.map((name) => ({ label: quantities[name], points: errorsByStep(trials, name) })),
  };
  const lift: Plot = {
    ...axes,
    title: 'Lift error against step',
    series: results.map(({ scheme, trials }) => ({ label: scheme, points: errorsByStep(trials, 'cl') })),
  };
  return {
    records: results.flatMap(({ scheme, trials }) => trials.map((trial) => ({ scheme, ...recordOf(trial) }))),
    plots: results.length > 1 ? { order: lift, [`order-${scheme}`]: forces } : { order: forces },
    table: [
      ['scheme', 'design order', ...Object.values(quantities), 'least lift error'],
      ...results.map(({ scheme, trials, orders }) => [
        scheme,
        String(traits[scheme].order),
        ...names.map((name) => orders[name]?.toFixed(2) ?? '-'),
        shown(trials[trials.length - 1].errors.cl),
      ]),
    ],
    notes: [
      `Orders are fitted to the steps whose errors are clear of the floor, which is ${shown(floor.cl)} in lift. ` +
        'A dash means that fewer than two are.',
    ],
  };
}
