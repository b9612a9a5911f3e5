import { InputError } from '../base/errors.ts';
import type { Point } from '../grid/grid.ts';
import { cleanOutline } from '../grid/shapes/outline.ts';
import { bounds, distance, extentOf } from '../grid/polygon.ts';
import { limits } from '../base/limits.ts';
import { readTable, refuseDamagedRows, type Row } from './airfoil-table.ts';
import { excerpt } from './numbers.ts';
import { decodeText } from './text.ts';

const pointOf = ({ values }: Row): Point => [values[0], values[1]];
const fewestPoints = 3;
/** A heading such as `y,x` or `Y(mm) X(mm)`. */
const yThenX = /^"?[yz]\b[^\s,;]*[\s,;]+"?x\b\S*$/i;

/** ISES and MSES put the bounds of their domain before the points. */
function withoutDomainLine(rows: Row[]): Row[] {
  return rows[0].values.length >= 4 && rows[1].values.length < 4 ? rows.slice(1) : rows;
}

/** Takes off Lednicer's line of point counts, where the first row is one, and returns the first count. */
function withoutCounts(rows: Row[], name: string): { rows: Row[]; firstSurface?: number } {
  const [first, ...rest] = rows;
  const [upper, lower] = first.values;
  if (rest.length < fewestPoints || ![upper, lower].every((count) => Number.isInteger(count) && count >= 2))
    return { rows };
  const points = rest.map(pointOf);
  const gap = Math.min(distance(pointOf(first), points[0]), distance(pointOf(first), points[points.length - 1]));
  const size = extentOf(points);
  const addsUp = upper + lower === rest.length;
  const standsApart = rest[0].followsBreak || (addsUp && distance(points[0], points[upper]) < 0.05 * size);
  // In percent or millimetres, a first point can be two whole numbers too.
  if (addsUp && (standsApart || gap > 0.15 * size)) return { rows: rest, firstSurface: upper };
  if (gap < (standsApart ? 0.15 : 1.5) * size) return { rows };
  throw new InputError(
    `${name}, line ${first.line}: the counts promise ${upper} + ${lower} points, but the file has ${rest.length}.`,
  );
}

/** Finds the x and y columns, where a third holds a constant z or numbers the rows. */
function selectColumns(rows: Row[], name: string): Row[] {
  const columns = rows[rows.length >> 1].values.length;
  const odd = rows.find(({ values }) => values.length !== columns);
  if (odd) {
    throw new InputError(
      `${name}, line ${odd.line}: found ${odd.values.length} numbers, where other lines have ${columns}.`,
    );
  }
  if (columns === 2) return rows;
  const steps = (column: number, step: number) =>
    rows.every(({ values }, k) => values[column] === rows[0].values[column] + k * step);
  const varying = rows[0].values
    .map((_, column) => column)
    .filter((column) => !steps(column, 0) && !(column === 0 && steps(0, 1)));
  if (varying.length < 2 || columns > 4) {
    throw new InputError(
      `${name}, line ${rows[0].line}: cannot tell which of the ${columns} columns are x and y. Keep only those two.`,
    );
  }
  return rows.map((row) => ({ ...row, values: varying.slice(0, 2).map((column) => row.values[column]) }));
}

/** MSES puts a row of this number between two elements. */
const isSeparator = ({ values }: Row) => values[0] === 999 && values[1] === 999;

/** Where a second contour starts, after the first has come back to its own start. */
function secondContour(rows: Row[]): number | undefined {
  const points = rows.map(pointOf);
  let [travelled, reach] = [0, 0];
  for (let k = 1; k <= rows.length - fewestPoints; k++) {
    const fromStart = distance(points[k - 1], points[0]);
    const step = distance(points[k - 1], points[k]);
    reach = Math.max(reach, fromStart);
    // A jump back to the start begins the second surface of the same element.
    const hasJumped = k > 1 && distance(points[k - 2], points[k - 1]) > 0.7 * reach;
    const hasReturned = k > fewestPoints && !hasJumped && fromStart < 0.1 * reach && travelled / k < 0.3 * reach;
    const leaves = rows[k].followsBreak || step > 0.2 * reach || (fromStart === 0 && step > 0);
    if (hasReturned && leaves && extentOf(points.slice(k)) > 0.02 * reach) return k;
    travelled += step;
  }
  return undefined;
}

/** The rows of each element: between separators, or else whole contours one after another. */
function splitElements(rows: Row[]): Row[][] {
  if (rows.some(isSeparator)) {
    const elements: Row[][] = [[]];
    for (const row of rows) {
      if (isSeparator(row)) elements.push([]);
      else elements[elements.length - 1].push(row);
    }
    return elements.filter(({ length }) => length > 0);
  }
  const split = secondContour(rows);
  return split === undefined ? [rows] : [rows.slice(0, split), ...splitElements(rows.slice(split))];
}

/** Where the file jumps back to start a second surface that runs the same way as the first. */
function secondSurface(rows: Row[]): number | undefined {
  const points = rows.map(pointOf);
  const [left, right] = bounds(points, 0);
  const isNear = (a: number, b: number) => Math.abs(points[a][0] - points[b][0]) < 0.1 * (right - left);
  const last = points.length - 1;
  if (isNear(0, last)) return undefined;
  const split = points.findIndex((_, k) => k > 1 && k < last && isNear(k, 0) && isNear(k - 1, last));
  return split < 0 ? undefined : split;
}

/** Joins two surfaces into one loop that starts and ends at the trailing edge. */
function joinSurfaces(first: Row[], second: Row[]): Row[] {
  const fromNose = (rows: Row[]) => (rows[0].values[0] < rows[rows.length - 1].values[0] ? rows : rows.toReversed());
  return [...fromNose(first).toReversed(), ...fromNose(second)];
}

/** A file cut short, or with one surface only, would be closed by a long straight side that nobody meant. */
function refuseOpenOutline(rows: Row[], name: string): void {
  const points = rows.map(pointOf);
  const gap = Math.abs(points[0][0] - points[points.length - 1][0]);
  const longestStep = points.slice(1).reduce((most, point, k) => Math.max(most, distance(point, points[k])), 0);
  if (gap <= Math.max(1.5 * longestStep, 0.02 * extentOf(points))) return;
  throw new InputError(
    `${name}, line ${rows[rows.length - 1].line}: the outline ends far from where it began, on line ${rows[0].line}. ` +
      'The file may be cut short, or hold only one surface.',
  );
}

/** The rows of each element of an airfoil coordinate file, as a loop round it. */
function readLoops(bytes: Uint8Array, name: string): Row[][] {
  if (bytes.length > limits.airfoilFileBytes) {
    throw new InputError(`${name}: an airfoil file may have at most ${limits.airfoilFileBytes >> 20} MiB.`);
  }
  const table = readTable(decodeText(bytes, name), name);
  if (table.rows.length < fewestPoints) {
    const found = table.lastTitle ? ` Line ${table.lastTitle.line} has ${excerpt(table.lastTitle.text)}.` : '';
    throw new InputError(
      `${name}: an airfoil file needs at least ${fewestPoints} lines of two numbers, x and y.${found}`,
    );
  }
  refuseDamagedRows(table, name);

  const counted = withoutCounts(withoutDomainLine(table.rows), name);
  const isYFirst = yThenX.test(table.lastTitle?.text ?? '');
  const rows = selectColumns(counted.rows, name).map((row) =>
    isYFirst ? { ...row, values: row.values.toReversed() } : row,
  );
  const { firstSurface } = counted;
  return (firstSurface === undefined ? splitElements(rows) : [rows]).map((element) => {
    if (element.length < fewestPoints) {
      throw new InputError(`${name}, line ${element[0].line}: an element needs at least ${fewestPoints} points.`);
    }
    const split = firstSurface ?? secondSurface(element);
    const loop = split === undefined ? element : joinSurfaces(element.slice(0, split), element.slice(split));
    refuseOpenOutline(loop, name);
    return loop;
  });
}

function cleaned(loop: Row[], name: string): Point[] {
  return cleanOutline(loop.map(pointOf), name, (index) => `line ${loop[index].line}`);
}

/** The outline in an airfoil coordinate file, cleaned by `cleanOutline`. Gives nothing if it has several elements. */
export function readAirfoil(bytes: Uint8Array, name: string): Point[] | undefined {
  const loops = readLoops(bytes, name);
  return loops.length === 1 ? cleaned(loops[0], name) : undefined;
}

/** The points of each element in an airfoil coordinate file, as the file has them. Each is checked to be an outline. */
export function readElements(bytes: Uint8Array, name: string): Point[][] {
  const loops = readLoops(bytes, name);
  for (const loop of loops) cleaned(loop, name);
  return loops.map((loop) => loop.map(pointOf));
}
