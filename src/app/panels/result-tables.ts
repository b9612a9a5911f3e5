// The words and numbers of the table of results.

import type { Published } from '../../analysis/published.ts';
import { forcingPeriodOf } from '../../case/motion/forcing.ts';
import { motionsOf } from '../../case/motion/rigid.ts';
import { unitsOfResults } from '../../case/units.ts';
import type { ForceSummary } from '../../simulation/history/history.ts';
import type { LiveRun } from '../model/live-run.ts';
import { brief, fixed } from '../numbers.ts';
import type { Transition } from '../../base/results.ts';

export interface ResultTable {
  /** The headings of the columns after the first. */
  headings: string[];
  /** The cells of each line, of which the first is its name. */
  lines: string[][];
  /** The first lines are this many bodies. */
  bodyCount: number;
}

type Line = [name: string, here: string, published?: number | null];
type Means = { cl: number; cd: number; strouhal: number | null };

const unknown = '…';

/** The table for one body, or none. A steady run has no `summary`. */
export function tableOfOne(run: LiveRun, summary?: ForceSummary, published?: Published): ResultTable {
  const { sample } = run.simulation;
  const coefficients: Line[] = summary
    ? unsteadyLines(summary, run, published)
    : run.hasBody
      ? [
          ['Lift', fixed(sample.cl, 4), published?.cl],
          ['Drag', fixed(sample.cd, 5), published?.cd],
          ['Moment', fixed(sample.cm, 4)],
        ]
      : run.steady
        ? [['Residual', sample.residual.toExponential(1)]]
        : [['Rate of change', (sample.fieldRate ?? 0).toExponential(1)]];
  const real = run.hasBody ? inUnits(run, meansOf(run, summary)) : undefined;
  const realLines: Line[] = real
    ? [
        ['Drag, N/m', real.drag],
        ['Lift, N/m', real.lift],
        ...(summary ? [['Shedding, Hz', real.frequency] as Line] : []),
      ]
    : [];
  const transition = run.transition.map((own): Line => [
    'Transition, upper and lower',
    transitionTexts(own).join(', '),
  ]);
  const lines = [...coefficients, ...realLines, ...transition].map(([name, here, value]) => [
    name,
    here,
    value === null ? 'none' : value === undefined ? '' : brief(value, 4),
  ]);
  return { headings: published ? ['Here', 'Published'] : ['Here'], lines, bodyCount: 0 };
}

/** A line for each of several bodies, and then their sum. */
export function tableByBody(run: LiveRun, summary?: ForceSummary): ResultTable {
  const { sample } = run.simulation;
  const cellsOf = (own: ForceSummary) => [
    dragText(own.cd.mean),
    fixed(own.cl.mean, 3),
    swingText(own, own.cl.amplitude),
    strouhalText(own, 3),
  ];
  const lines = summary
    ? [...summary.bodies!, { ...summary, name: 'All' }].map((own) => [own.name, ...cellsOf(own)])
    : [...sample.bodies!, { ...sample, name: 'All' }].map(({ name, cd, cl, cm }) => [
        name,
        ...[cd, cl, cm].map((value) => fixed(value, 4)),
      ]);
  const real = inUnits(run, meansOf(run, summary));
  if (real) lines.push(['All, N/m', real.drag, real.lift, '', ...(summary ? [`${real.frequency} Hz`] : [])]);
  run.transition.forEach((own, at) => lines.push([`${sample.bodies![at].name}, transition`, ...transitionTexts(own)]));
  const headings = summary ? ['Drag', 'Lift', 'Lift ±', 'St'] : ['Drag', 'Lift', 'Moment'];
  return { headings, lines, bodyCount: sample.bodies!.length };
}

function meansOf({ simulation: { sample } }: LiveRun, summary?: ForceSummary): Means {
  return { cl: summary?.cl.mean ?? sample.cl, cd: summary?.cd.mean ?? sample.cd, strouhal: summary?.strouhal ?? null };
}

function inUnits({ case: { units, flow } }: LiveRun, { cl, cd, strouhal }: Means) {
  if (!units) return undefined;
  const { force, frequency } = unitsOfResults(units, flow.referenceArea);
  return {
    drag: brief(cd * force),
    lift: brief(cl * force),
    frequency: strouhal === null ? unknown : brief(strouhal * frequency),
  };
}

function transitionTexts({ upper, lower }: Transition): string[] {
  return [upper, lower].map((x) => (x === null ? 'none' : fixed(x, 2)));
}

function dragText(drag: number): string {
  return fixed(drag, Math.abs(drag) < 0.1 ? 4 : 3);
}

function swingText({ periods, regime }: ForceSummary, amplitude: number): string {
  return periods > 0 || regime === 'steady' ? fixed(amplitude, 3) : unknown;
}

function strouhalText({ strouhal, regime }: ForceSummary, decimals: number): string {
  if (strouhal !== null) return fixed(strouhal, decimals);
  return regime === 'developing' ? unknown : 'none';
}

function unsteadyLines(summary: ForceSummary, run: LiveRun, published?: Published): Line[] {
  const { periods, cl, cd, displacement, power } = summary;
  const motions = motionsOf(run.case);
  const timing: Line = forcingPeriodOf(motions)
    ? ['Lift lag', cl.phaseLag === undefined ? unknown : `${fixed(cl.phaseLag, 1)}°`]
    : ['Strouhal number', strouhalText(summary, 4), published?.strouhal];
  const last: Line = displacement
    ? ['Swing, in L', swingText(summary, displacement.amplitude), published?.displacementAmplitude]
    : [periods > 0 ? 'Mean lift' : 'Lift', fixed(cl.mean, 3), published?.cl];
  return [
    timing,
    [periods > 0 ? 'Mean drag' : 'Drag', dragText(cd.mean), published?.cd],
    ['Lift amplitude', swingText(summary, cl.amplitude), published?.clAmplitude],
    last,
    ...(motions[0].kind === 'rigid' && power
      ? [['Mean power', periods > 0 ? fixed(power.mean, 3) : unknown] as Line]
      : []),
  ];
}
