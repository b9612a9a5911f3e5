// The results that a sweep reads from its points, for the table and the plots alike.
import { bodyColumn } from '../../base/force-table.ts';
import type { ForceSummary } from '../../simulation/history/history.ts';
import { hasMeans, type Summary } from '../../simulation/run.ts';
import { seeksSteadyFlow } from '../../case/schemes.ts';
import type { SweepPoint } from './points.ts';

/** What became of a point: its summary, or why it could not start. */
export type Outcome = Summary | { status: 'refused'; message: string };

export interface SweepRow {
  point: SweepPoint;
  outcome: Outcome;
  /** The folder of the point whose flow it started from. */
  startedFrom?: string;
}

export const labels = {
  cl: 'Lift coefficient',
  cd: 'Drag coefficient',
  cm: 'Moment coefficient',
  strouhal: 'Strouhal number',
};
export type Quantity = keyof typeof labels;
export const quantities = Object.keys(labels) as Quantity[];

/** The summary of a point that has results: it is done, and if it sought a steady flow, it found that or a mean. */
export function answerOf({ point, outcome }: SweepRow): Summary | undefined {
  if (outcome.status !== 'done') return undefined;
  return hasMeans(outcome) || !seeksSteadyFlow(point.input.time?.scheme) ? outcome : undefined;
}

export function resultOf(row: SweepRow, quantity: Quantity): number | null {
  const answer = answerOf(row);
  return answer ? quantityIn(answer, quantity) : null;
}

export function quantityIn(forces: ForceSummary, quantity: Quantity): number | null {
  return quantity === 'strouhal' ? forces.strouhal : forces[quantity].mean;
}

export const motionLabels = { amplitude: 'Amplitude', frequency: 'Frequency, U/L', growthRate: 'Growth rate, U/L' };

interface Column {
  name: string;
  read: (row: SweepRow) => number | null;
}

interface MotionColumn extends Column {
  /** For a degree of freedom: what is measured, and of what. */
  measure?: keyof typeof motionLabels;
  subject?: string;
}

/** The mean power, and the swing of each degree of freedom that is free at any point. */
export function motionColumns(rows: SweepRow[]): MotionColumn[] {
  const swingsOf = (row: SweepRow) => {
    const summary = answerOf(row);
    const named = summary?.bodies?.flatMap(({ name, freeMotion = {} }) =>
      Object.entries(freeMotion).map(([freedom, swing]) => [bodyColumn(name, freedom), swing] as const),
    );
    return new Map(named ?? Object.entries(summary?.freeMotion ?? {}));
  };
  const subjects = [...new Set(rows.flatMap((row) => [...swingsOf(row).keys()]))];
  const power = { name: 'power', read: (row: SweepRow) => answerOf(row)?.power?.mean ?? null };
  return [
    ...(rows.some((row) => power.read(row) !== null) ? [power] : []),
    ...subjects.flatMap((subject) =>
      (Object.keys(motionLabels) as (keyof typeof motionLabels)[]).map((measure) => ({
        ...{ name: `${subject}.${measure}`, measure, subject },
        read: (row: SweepRow) => swingsOf(row).get(subject)?.[measure] ?? null,
      })),
    ),
  ];
}

const physicalKeys = ['reynolds', 'mach', 'lift', 'drag', 'frequency'] as const;

/** The results in real units, where the case has `units`. */
export function physicalColumns(rows: SweepRow[]): Column[] {
  if (!rows.some(({ point }) => point.input.units)) return [];
  return physicalKeys.map((key) => ({
    name: `physical.${key}`,
    read: (row) => answerOf(row)?.physical?.[key] ?? null,
  }));
}

/** How far each mean may be off, where the forces of any point never repeat. */
export function uncertaintyColumns(rows: SweepRow[]): Column[] {
  const columns = (['cl', 'cd', 'cm'] as const).map((force) => ({
    name: `${force}Uncertainty`,
    read: (row: SweepRow) => answerOf(row)?.[force].uncertainty ?? null,
  }));
  return rows.some((row) => seeksSteadyFlow(row.point.input.time?.scheme) && columns[0].read(row) !== null)
    ? columns
    : [];
}
