import { publishedFor } from '../../analysis/published.ts';
import type { Regime } from '../../analysis/settling.ts';
import { warningsFor } from '../../case/warnings.ts';
import type { ForceSummary } from '../../simulation/history.ts';
import { byId, row, setText } from '../dom.ts';
import type { LiveRun } from '../model/live-run.ts';
import { coarseness } from '../model/request.ts';
import { brief, fixed } from '../numbers.ts';
import { forcingPeriodOf } from '../../case/motion/forcing.ts';
import { motionsOf } from '../../case/motion/rigid.ts';

type Line = [name: string, here: string, published?: number | null];

const regimes: Record<Regime, string> = {
  steady: 'Steady',
  periodic: 'Periodic',
  developing: 'Still settling',
  decaying: 'Dying out',
  irregular: 'Irregular',
};
const steadyStates = { running: 'Converging', converged: 'Converged', stalled: 'Not steady' };
const stalled = 'The flow does not settle. Pick an unsteady scheme under Numerics.';
let shown = '';

/** The numbers so far, beside published ones wherever those apply. */
export function showResults(run: LiveRun): void {
  const setup = run.case;
  const published = publishedFor(setup);
  const { sample, convergence } = run.simulation;
  const summary = run.steady || !run.hasBody ? undefined : run.record.summarize(setup, run.timeScale);
  const lines: Line[] = summary
    ? unsteadyLines(summary, run)
    : !run.hasBody
      ? [
          run.steady
            ? ['Residual', sample.residual.toExponential(1)]
            : ['Rate of change', (sample.fieldRate ?? 0).toExponential(1)],
        ]
      : [
          ['Lift', fixed(sample.cl, 4), published?.cl],
          ['Drag', fixed(sample.cd, 5), published?.cd],
          ['Moment', fixed(sample.cm, 4)],
        ];
  const cells = [...lines, ...bodyLines(run, summary)].map(([name, here, value]) => [
    name,
    here,
    value === null ? 'none' : value === undefined ? '' : brief(value, 4),
  ]);
  if (shown !== String(cells)) byId('result-rows').replaceChildren(...cells.map((texts) => row('td', texts)));
  shown = String(cells);

  setText(
    byId('regime'),
    summary ? regimes[summary.regime] : run.steady ? steadyStates[convergence] : 'No body, so no forces',
  );
  setText(byId('published-heading'), published ? 'Published' : '');
  setText(byId('source'), published?.source ?? '');
  const cautions = [
    convergence === 'stalled' && stalled,
    coarseness(setup),
    ...warningsFor(setup, run.shape),
    ...run.simulation.warnings,
  ];
  setText(byId('caution'), cautions.filter(Boolean).join(' '));
}

/** The most bodies that get rows of their own. */
const bodiesListed = 4;

function bodyLines({ simulation }: LiveRun, summary?: ForceSummary): Line[] {
  const means = summary?.bodies?.map(({ name, cl, cd }) => ({ name, cl: cl.mean, cd: cd.mean }));
  const bodies = means ?? simulation.sample.bodies ?? [];
  if (bodies.length < 2 || bodies.length > bodiesListed) return [];
  return bodies.flatMap(({ name, cl, cd }): Line[] => [
    [`${name}, drag`, fixed(cd, 3)],
    [`${name}, lift`, fixed(cl, 3)],
  ]);
}

function unsteadyLines({ regime, periods, strouhal, cl, cd, displacement, power }: ForceSummary, run: LiveRun): Line[] {
  const published = publishedFor(run.case);
  const still = regime === 'steady' || regime === 'decaying';
  const swing = (amplitude: number) => (periods > 0 || regime === 'steady' ? fixed(amplitude, 3) : '…');
  const timing: Line = forcingPeriodOf(motionsOf(run.case))
    ? ['Lift lag', cl.phaseLag === undefined ? '…' : `${fixed(cl.phaseLag, 1)}°`]
    : ['Strouhal number', strouhal === null ? (still ? 'none' : '…') : fixed(strouhal, 4), published?.strouhal];
  const last: Line = displacement
    ? ['Swing, in L', swing(displacement.amplitude), published?.displacementAmplitude]
    : [periods > 0 ? 'Mean lift' : 'Lift', fixed(cl.mean, 3), published?.cl];
  return [
    timing,
    [periods > 0 ? 'Mean drag' : 'Drag', fixed(cd.mean, Math.abs(cd.mean) < 0.1 ? 4 : 3), published?.cd],
    ['Lift amplitude', swing(cl.amplitude), published?.clAmplitude],
    last,
    ...(run.case.motion.kind === 'rigid' && power
      ? [['Mean power', periods > 0 ? fixed(power.mean, 3) : '…'] as Line]
      : []),
  ];
}
