import type { Grid, Point } from '../grid/grid.ts';
import { Halo } from '../grid/connectivity/halo.ts';
import { bounds, midpoint } from '../grid/polygon.ts';
import type { Shape } from './defaults.ts';
import type { Case } from './schema.ts';
import { silhouetteOf } from './silhouette.ts';

export function shapeOf(grid: Grid, body: Case['body']): Shape {
  const halo = new Halo(grid);
  const closed = halo.periodic || halo.hasCut;
  const points = halo.solidFaces().flatMap(({ ends }) => ends);
  if (points.length === 0)
    return { bluff: false, closed: false, momentCentre: [0, 0], size: 1, cellLength: 1 / grid.ni };

  const [[left, right], [bottom, top]] = [bounds(points, 0), bounds(points, 1)];
  const [length, height, middle] = [right - left, top - bottom, midpoint([left, bottom], [right, top])];
  const bluff = closed && silhouetteOf(points).bluff;
  const rounded = (value: number) => Number(value.toFixed(6)) + 0;
  const size = Number((bluff ? height : length).toPrecision(2));
  const cellLength = ((closed ? 2.5 : 1) * length) / (points.length / 2);
  const isCentred = body && (body.kind === 'ellipse' || (bluff && body.kind !== 'naca'));
  if (isCentred) return { bluff, closed, size, cellLength, momentCentre: [rounded(middle[0]), rounded(middle[1])] };
  const straddlesAxis = Math.abs(middle[1]) <= 0.5 * height;
  const fromFile: Point = [rounded(left + 0.25 * length), straddlesAxis ? 0 : rounded(middle[1])];
  return { bluff, closed, size, cellLength, momentCentre: body ? [0.25, 0] : fromFile };
}
