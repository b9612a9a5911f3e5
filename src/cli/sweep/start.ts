// Where a point of a sweep starts. Along a polar, the steady flow at one angle is a good first guess at the next.
import { join } from 'node:path';
import { givesField } from '../../case/first-field.ts';
import { isSameGrid, type Problem } from '../../case/problem.ts';
import { asFirstGuess, widestAlphaChange, type Snapshot } from '../../case/snapshot.ts';
import { resultNames } from '../output/folder.ts';
import { loadRestart } from '../output/run-into-folder.ts';
import { finishedSummary } from './point-folder.ts';
import { polarAxis, type Axis, type SweepPoint } from './points.ts';

/** The points before this one on its polar whose angles are near enough to start from, the latest first. */
export function earlierNeighbours(point: SweepPoint, points: SweepPoint[], axes: Axis[]): SweepPoint[] {
  const along = polarAxis(axes, [point]);
  const { start = {} } = point.input;
  if (along === undefined || start.from === 'stream' || givesField(start)) return [];
  const isNear = (value: string, axis: number) =>
    axis === along
      ? Math.abs(Number(value) - Number(point.values[axis])) <= widestAlphaChange
      : value === point.values[axis];
  return points
    .slice(0, points.indexOf(point))
    .filter(({ values }) => values.every(isNear))
    .reverse();
}

/** The flow of the first of the neighbours that has converged, if it is on the problem's grid. */
export async function neighbourStart(
  problem: Problem,
  neighbours: SweepPoint[],
  sweepFolder: string,
): Promise<{ from: string; snapshot: Snapshot } | undefined> {
  const neighbour = neighbours.find((point) => {
    const summary = finishedSummary(point, join(sweepFolder, point.name));
    return summary?.status === 'done' && summary.regime === 'steady' && (summary.scheme ?? 'steady') === 'steady';
  });
  if (!neighbour) return undefined;
  const folder = join(sweepFolder, neighbour.name);
  // Its checkpoint may have been deleted to save room.
  const saved = (await loadRestart(join(folder, resultNames.checkpoint), folder).catch(() => undefined))?.snapshot;
  if (!saved || !isSameGrid(saved.blocks, problem.blocks)) return undefined;
  return { from: neighbour.name, snapshot: asFirstGuess(saved) };
}
