// The text that the command prints about a run: before it, during it and after it.

import type { Problem } from '../../case/problem.ts';
import { hasBody } from '../../grid/blocks.ts';
import { describeGrid } from '../../grid/describe.ts';
import type { ForceSummary, QuantitySummary } from '../../simulation/history/history.ts';
import { defaultView, subjectOf } from '../../render/view.ts';
import type { Sample } from '../../base/results.ts';
import type { Physical } from '../../simulation/physical.ts';
import type { Summary } from '../../simulation/run.ts';
import type { OpenDevice } from '../../gpu/device.ts';
import { alignColumns } from '../terminal.ts';
import { toDigits } from '../../base/to-digits.ts';

export function describeDevice({ adapter, software }: OpenDevice): string {
  return software ? `${adapter} (no GPU was found, so this runs on the CPU)` : adapter;
}

export function describeProblem({ case: { flow, time, motion }, blocks }: Problem, device: OpenDevice): string {
  const conditions = [
    flow.model,
    flow.model !== 'euler' && `Re ${flow.reynolds}`,
    `Mach ${flow.mach}`,
    flow.alpha !== 0 && `alpha ${flow.alpha}`,
    motion.kind !== 'none' && motion.kind,
  ];
  const stepping = [
    time.scheme,
    time.scheme !== 'steady' && time.step !== undefined && `step ${toDigits(time.step, 4)}`,
    time.tolerance !== undefined && `tolerance ${time.tolerance}`,
    time.scheme !== 'steady' &&
      (time.duration === undefined
        ? `until the ${hasBody(blocks) ? 'forces settle' : 'flow settles'}`
        : `for ${time.duration} L/U`),
  ];
  return alignColumns([
    ['Flow', conditions.filter(Boolean).join(', ')],
    ['Grid', describeGrid(blocks)],
    ['Time', stepping.filter(Boolean).join(', ')],
    ['Device', describeDevice(device)],
  ]);
}

/** Tells the user if the pictures are stretched, since nothing in a PNG file says that it is not to scale. */
export function describeStretch({ blocks, case: setup }: Problem): string | undefined {
  const { stretch } = defaultView(subjectOf(blocks, setup), setup);
  return stretch ? `The pictures stretch heights ${stretch} times, to show thin layers.` : undefined;
}

export function describeSample(sample: Sample, { case: { time }, blocks }: Pick<Problem, 'case' | 'blocks'>): string {
  const where =
    time.scheme === 'steady'
      ? `cycle ${sample.time}  residual ${sample.residual.toExponential(1)}`
      : `t ${sample.time.toFixed(2)}`;
  if (!hasBody(blocks)) return where;
  return `${where}  cl ${fixed(sample.cl, 4)}  cd ${fixed(sample.cd, 4)}`;
}

const findings: Record<Summary['regime'], string> = {
  steady: 'The flow is steady.',
  periodic: 'The flow is periodic.',
  developing: 'The forces have not settled.',
  decaying: 'The oscillation is dying out.',
  irregular: 'The forces swing irregularly.',
};

export function describeSummary(summary: Summary, { case: { time }, blocks }: Problem): string {
  const { status, regime, periods } = summary;
  const extent =
    (summary.scheme ?? time.scheme) === 'steady'
      ? `${summary.time} cycles`
      : `t = ${toDigits(summary.time, 6)}, ${summary.steps} steps`;
  const headline = `${status[0].toUpperCase()}${status.slice(1).replace('-', ' ')}: ${extent}, ${summary.solveSeconds.toFixed(1)} s.`;
  if (status === 'diverged' || status === 'not-converged') return headline;
  const physical = summary.physical ? describePhysical(summary.physical, hasBody(blocks)) : '';
  if (!hasBody(blocks))
    return `${headline} The flow is ${regime === 'steady' ? 'steady' : 'still changing'}.\n${physical}`;

  const rows = [...(summary.bodies ?? []), ...(summary.bodies?.length === 1 ? [] : [summary])].flatMap((forces) => {
    const own = rowsOf(forces, periods > 0);
    return summary.bodies
      ? [['name' in forces ? forces.name : 'All bodies'], ...own.map(([name, ...cells]) => [`  ${name}`, ...cells])]
      : own;
  });
  if (periods > 0) rows.unshift(['', ' mean', ' amplitude', ' rms', summary.cl.phaseLag === undefined ? '' : ' lag']);
  if (summary.massDefect !== undefined) rows.push(['Mass defect', summary.massDefect.toExponential(1).padStart(8)]);
  const basis = periods > 0 ? ` Over the last ${periods === 1 ? 'period' : `${periods} periods`}:` : '';
  return `${headline} ${findings[regime]}${basis}\n\n${indented(rows)}\n${physical}`;
}

function indented(rows: string[][]): string {
  return alignColumns(rows).replace(/^/gm, '  ');
}

function describePhysical({ reynolds, mach, lift, drag, frequency }: Physical, hasForces: boolean): string {
  const row = (name: string, value: number | null, unit = '') =>
    value === null ? [] : [[name, `${significant(value)} ${unit}`.trim()]];
  const forces = [...row('Lift', lift, 'N/m'), ...row('Drag', drag, 'N/m'), ...row('Frequency', frequency, 'Hz')];
  return `\n${indented([...row('Reynolds number', reynolds), ...row('Real Mach number', mach), ...(hasForces ? forces : [])])}\n`;
}

/** Four significant digits, for a value in real units, whose size may be anything. */
export function significant(value: number): string {
  return String(toDigits(value, 4));
}

function rowsOf(
  { cl, cd, cm, power, freeMotion = {}, strouhal, transition }: ForceSummary,
  swings: boolean,
): string[][] {
  const named = {
    'Lift, cl': cl,
    'Drag, cd': cd,
    'Moment, cm': cm,
    Power: power,
    'Free x': freeMotion.x,
    Displacement: freeMotion.y,
    'Free angle': freeMotion.angle,
  };
  const cells = ({ mean, amplitude, rms, phaseLag, uncertainty }: QuantitySummary) => [
    fixed(mean, 5).padStart(8) + (uncertainty === undefined ? '' : ` +- ${fixed(uncertainty, 5)}`),
    ...(swings ? [amplitude, rms] : []).map((value) => fixed(value, 5).padStart(8)),
    phaseLag === undefined ? '' : `${fixed(phaseLag, 1).padStart(6)} degrees`,
  ];
  const rows = Object.entries(named).flatMap(([name, quantity]) => (quantity ? [[name, ...cells(quantity)]] : []));
  for (const side of ['upper', 'lower'] as const) {
    const x = transition?.[side] ?? null;
    if (x !== null) rows.push([`Transition, ${side}`, fixed(x, 3).padStart(6)]);
  }
  if (strouhal !== null) rows.push(['Strouhal number', fixed(strouhal, 4).padStart(7)]);
  for (const [freedom, { frequency, growthRate }] of Object.entries(freeMotion)) {
    if (frequency === null || growthRate === null) continue;
    rows.push(
      [`Frequency of ${freedom}`, fixed(frequency, 4).padStart(7)],
      [`Growth rate of ${freedom}`, fixed(growthRate, 4).padStart(7)],
    );
  }
  return rows;
}

/** As `toFixed`, but a value that rounds to zero has no minus sign. */
export function fixed(value: number, decimals: number): string {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}
