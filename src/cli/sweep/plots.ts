import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { svgPlot, type Plot, type PlotSeries } from '../../formats/svg-plot.ts';
import { writeAtomically } from '../files.ts';
import {
  answerOf,
  labels,
  motionColumns,
  motionLabels,
  quantities,
  resultOf,
  type Quantity,
  type SweepRow,
} from './columns.ts';
import { polarAxis, type Axis } from './points.ts';

/** A note under a plot has room for this many angles. */
const mostListed = 8;

/**
 * Plots each result against the angle of a polar, or else against the first numeric key. There is a curve for each
 * combination of the other keys.
 */
export function writePlots(folder: string, title: string, axes: Axis[], rows: SweepRow[]): void {
  const isNumeric = ({ key, values }: Axis) =>
    key !== 'body.digits' && values.every((value) => Number.isFinite(Number(value)));
  const polar = polarAxis(
    axes,
    rows.map(({ point }) => point),
  );
  const along = polar ?? axes.findIndex(isNumeric);
  const isAngle = axes[along]?.key === 'flow.alpha';
  const notes = polar === undefined ? [] : polarNotes(rows, polar);
  const position = (row: SweepRow) => (along < 0 ? rows.indexOf(row) + 1 : Number(row.point.values[along]));
  const curves = new Map<string, SweepRow[]>();
  for (const row of rows.toSorted((a, b) => position(a) - position(b))) {
    const label = row.point.values
      .flatMap((value, index) => (index === along ? [] : [`${axes[index].key}=${value}`]))
      .join(', ');
    curves.set(label, [...(curves.get(label) ?? []), row]);
  }
  const series = (x: (row: SweepRow) => number | null, y: Quantity): PlotSeries[] =>
    Array.from(curves, ([label, members]) => ({
      label,
      points: members.map((row) => [x(row) ?? NaN, resultOf(row, y) ?? NaN]),
      style: 'both',
    }));

  const positions = rows.map(position);
  const least = Math.min(...positions);
  const x = {
    label: isAngle ? 'Angle of attack, degrees' : (axes[along]?.key ?? 'Row of the table'),
    log: !isAngle && along >= 0 && least > 0 && Math.max(...positions) >= 50 * least,
  };
  // A plot that does not apply is removed, since an earlier sweep into this folder may have left one.
  const write = (name: string, applies: boolean, plot: Plot) => {
    const path = join(folder, `${name}.svg`);
    if (applies) writeAtomically(path, svgPlot(plot));
    else rmSync(path, { force: true });
  };
  for (const quantity of quantities)
    write(quantity, true, { title, notes, x, y: { label: labels[quantity] }, series: series(position, quantity) });
  for (const [measure, label] of Object.entries(motionLabels)) {
    const columns = motionColumns(rows).filter((column) => column.measure === measure);
    const swings = columns.flatMap(({ subject, read }) =>
      Array.from(curves, ([others, members]): PlotSeries => ({
        label: [subject, others].filter(Boolean).join(', '),
        points: members.map((row) => [position(row), read(row) ?? NaN]),
        style: 'both',
      })),
    );
    write(measure, swings.length > 0, { title, x, y: { label }, series: swings });
  }
  write('polar', isAngle, {
    title,
    notes,
    x: { label: labels.cd },
    y: { label: labels.cl },
    series: series((row) => resultOf(row, 'cd'), 'cl'),
  });
}

/** Says at which angles the curves of a polar have a gap, or rest on a flow that is not steady. */
function polarNotes(rows: SweepRow[], along: number): string[] {
  const note = (text: string, applies: (row: SweepRow) => boolean) => {
    const angles = [...new Set(rows.filter(applies).map(({ point }) => Number(point.values[along])))].sort(
      (a, b) => a - b,
    );
    const listed =
      angles.length > mostListed ? `${angles.length} angles from ${angles[0]} to ${angles.at(-1)}` : angles.join(', ');
    return angles.length > 0 ? [`${text} at ${listed} degrees.`] : [];
  };
  return [
    ...note('Points without an answer are left out', (row) => !answerOf(row)),
    ...note('Points are means over time', (row) => (answerOf(row)?.regime ?? 'steady') !== 'steady'),
  ];
}
