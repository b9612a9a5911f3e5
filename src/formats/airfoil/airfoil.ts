// Reads airfoil coordinate files: one loop of points (Selig), two counted surfaces (Lednicer), or several elements
// (MSES).

import { InputError } from '../../base/errors.ts';
import { bounds, distance, extentOf, type Point } from '../../grid/polygon.ts';
import { unitOutline, type UnitOutline } from '../../grid/shapes/outline.ts';
import { baseWarnings } from '../../grid/shapes/straightened-base.ts';
import { limits } from '../../base/limits.ts';
import { withBracketsRead } from './brackets.ts';
import { refuseDamagedRows, runLength } from './damaged-rows.ts';
import { withoutDomainLine, withoutTrailingFigures } from './notes.ts';
import { readTable, type Row } from './table.ts';
import { excerpt } from '../numbers.ts';
import { decodeText } from '../text.ts';

const pointOf = ({ values }: Row): Point => [values[0], values[1]];
const fewestPoints = 3;
/** A heading such as `y,x` or `Y(mm) X(mm)`. */
const yThenX = /^"?[yz]\b[^\s,;]*[\s,;]+"?x\b\S*$/i;

type Warn = (warning: string) => void;

/** Whether the first row is Lednicer's line of point counts. In percent or millimetres a point can be two whole numbers too. */
function startsWithCounts([first, ...rest]: Row[]): boolean {
  const [upper, lower] = first.values;
  if (rest.length < fewestPoints || ![upper, lower].every((count) => Number.isInteger(count) && count >= 2))
    return false;
  const points = rest.map(pointOf);
  const gap = Math.min(distance(pointOf(first), points[0]), distance(pointOf(first), points[points.length - 1]));
  const size = extentOf(points);
  const addsUp = upper + lower === rest.length;
  const standsApart = rest[0].followsBreak || (addsUp && distance(points[0], points[upper]) < 0.05 * size);
  // Two surfaces that start at one point are whole without the first row.
  const split = secondSurface(rest);
  if (split !== undefined && distance(points[0], points[split]) === 0 && gap > 0) return true;
  return addsUp ? standsApart || gap > 0.15 * size : gap >= (standsApart ? 0.15 : 1.5) * size;
}

/**
 * The row at which the second surface of a Lednicer file starts. Where the counts disagree with the points or with a
 * blank line, those win.
 */
function countedSplit({ line, values: [upper, lower] }: Row, rows: Row[], name: string, warn: Warn): number {
  const addsUp = upper + lower === rows.length;
  const breaks = rows.flatMap(({ followsBreak }, k) => (followsBreak && k > 1 && k < rows.length - 1 ? [k] : []));
  const split = secondSurface(rows) ?? (addsUp ? upper : breaks.length === 1 ? breaks[0] : undefined);
  if (addsUp && split === upper) return split;
  const promise = `${name}, line ${line}: the counts promise ${upper} + ${lower} points`;
  if (split === undefined) throw new InputError(`${promise}, but the file has ${rows.length}.`);
  const found = `${promise}, but the surfaces have ${split} + ${rows.length - split}`;
  // Where points are missing and the surfaces end apart, the counts are right and the file is not.
  const [one, other] = [rows.slice(0, split), rows.slice(split)].map((surface) => bounds(surface.map(pointOf), 0));
  if (rows.length < upper + lower && Math.abs(one[1] - other[1]) > 1e-3 * (one[1] - one[0])) {
    throw new InputError(`${found}, and one stops short of the other. The file may be cut short.`);
  }
  warn(`${found}. The points were read as they stand.`);
  return split;
}

/** Warns of a wrong count on a line of its own before a run of points. A number that is far off is taken for a name. */
function warnOfSingleCounts(rows: Row[], name: string, warn: Warn): void {
  rows.forEach(({ textBefore }, k) => {
    const count = textBefore.at(-1);
    if (!count || !/^[1-9]\d*$/.test(count.text)) return;
    const [promised, found] = [Number(count.text), runLength(rows, k)];
    if (promised === found || Math.abs(promised - found) > 0.3 * found) return;
    warn(
      `${name}, line ${count.line}: the count promises ${promised} points, but ${found} follow. They were all read.`,
    );
  });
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

/**
 * Refuses an outline whose ends lie far apart. A file that is cut short, or has one surface only, would be closed by a
 * long straight side that nobody meant.
 */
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
function readLoops(bytes: Uint8Array, name: string, warn: Warn = () => {}): Row[][] {
  if (bytes.length > limits.airfoilFileBytes) {
    throw new InputError(`${name}: an airfoil file may have at most ${limits.airfoilFileBytes >> 20} MiB.`);
  }
  const whole = readTable(decodeText(bytes, name), name);
  const title = (whole.rows[0]?.textBefore ?? whole.textAfter).at(-1);
  if (whole.rows.length < fewestPoints) {
    const found = title ? ` Line ${title.line} has ${excerpt(title.text)}.` : '';
    throw new InputError(
      `${name}: an airfoil file needs at least ${fewestPoints} lines of two numbers, x and y.${found}`,
    );
  }
  const table = withoutTrailingFigures(whole, name, warn);
  const listed = withoutDomainLine(table.rows);
  const counts = startsWithCounts(listed) ? listed[0] : undefined;
  const points = withBracketsRead(listed.slice(counts ? 1 : 0), name);
  refuseDamagedRows({ ...table, rows: points }, name);
  warnOfSingleCounts(points, name, warn);

  const isYFirst = yThenX.test(title?.text ?? '');
  const rows = selectColumns(points, name).map((row) => (isYFirst ? { ...row, values: row.values.toReversed() } : row));
  const firstSurface = counts && countedSplit(counts, rows, name, warn);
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

function cleaned(loop: Row[], name: string): UnitOutline {
  return unitOutline(loop.map(pointOf), name, 'height', (index) => `line ${loop[index].line}`);
}

/** The outline in an airfoil coordinate file, cleaned by `cleanOutline`. Gives nothing if it has several elements. */
export function readAirfoil(bytes: Uint8Array, name: string, warn?: Warn): Point[] | undefined {
  const loops = readLoops(bytes, name, warn);
  if (loops.length > 1) return undefined;
  const unit = cleaned(loops[0], name);
  for (const warning of baseWarnings(loops[0].map(pointOf), unit, name)) warn?.(warning);
  return unit.points;
}

/** The points of each element in an airfoil coordinate file, as the file has them. Each is checked to be an outline. */
export function readElements(bytes: Uint8Array, name: string, warn?: Warn): Point[][] {
  const loops = readLoops(bytes, name, warn);
  for (const loop of loops) cleaned(loop, name);
  return loops.map((loop) => loop.map(pointOf));
}
