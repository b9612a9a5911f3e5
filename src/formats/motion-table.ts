// A table of a body's motion, as people and spreadsheets save it.

import { InputError } from '../base/errors.ts';
import { limits } from '../base/limits.ts';
import { excerpt, isNumber, parseNumber } from './numbers.ts';
import { decodeText } from './text.ts';
import { degree } from '../grid/polygon.ts';

export type MotionTable = { time: number[] } & Partial<Record<'x' | 'y' | 'angle', number[]>>;

const columnNames: Record<string, keyof MotionTable> = { time: 'time', t: 'time', x: 'x', y: 'y', angle: 'angle' };

/** The words of a header, without quotes and without units in brackets. */
function headingsOf(line: string): string[] {
  return line
    .toLowerCase()
    .replace(/\([^)]*\)|\[[^\]]*\]/g, ' ')
    .split(/[\s,;|"'#%]+/)
    .filter((word) => word !== '');
}

/**
 * The unit of each named column, in lower case, or else ''. It stands in brackets after the name, or in a row of its own
 * among the lines `below`, which lie between the header and the numbers.
 */
function unitsOf(header: string, below: string[]): string[] {
  const names = headingsOf(header);
  const rows = below.map((line) => line.toLowerCase().match(/[^\s,;|"'#%()[\]]+/g) ?? []);
  const row = rows.find((cells) => cells.length === names.length);
  return names.map((name, at) => {
    const [, unit] = new RegExp(`\\b${name}[\\s"']*[([]([^)\\]]*)`).exec(header.toLowerCase()) ?? [];
    return unit?.trim() ?? row?.[at] ?? '';
  });
}

const radians = /^rad(ians?|s)?\.?$/;
const realUnits = /^(m?s|secs?|seconds?|min|[cm]?m|met(re|er)s?|in|ft)\.?$/;
/** What a program or a spreadsheet writes in place of a number. */
const failedNumber = /^([+-]?(nan|inf|infinity)|#(div\/0!|n\/a|name\?|null!|num!|ref!|value!))$/i;

/** Splits a line into cells. A comma is a decimal mark if the other separators already give `count` cells. */
function cellsOf(line: string, count: number): string[] {
  const split = (separator: RegExp) => line.split(separator).filter((cell) => cell !== '');
  const quoted = line.match(/"[^"]*"|[^\s,;|"]+/g)?.map((cell) => cell.replace(/[\s"]/g, '')) ?? [];
  const readings = [split(/[\s;|"]+/), quoted.filter((cell) => cell !== '')].map((cells) =>
    cells.map((cell) => cell.replace(/(?<=\d),(?=\d)/, '.')),
  );
  return readings.find((cells) => cells.length === count && cells.every(isNumber)) ?? readings[1];
}

/** Angles come out in degrees. Times and lengths are taken as they stand, and `warn` is told if they have real units. */
export function readMotionTable(bytes: Uint8Array, name: string, warn?: (warning: string) => void): MotionTable {
  const refuse = (line: number, cause: string): never => {
    throw new InputError(`${name}, line ${line + 1}: ${cause}.`);
  };
  const lines = decodeText(bytes, name).replaceAll('\u2212', '-').split('\n');
  const firstRow = lines.findIndex(
    (line) => /^[\s"]*[+-]?[.,]?\d[\d\s.,;|"eE+-]*$/.test(line) && /[\s,;|]/.test(line.trim()),
  );
  const headings = lines.slice(0, firstRow < 0 ? undefined : firstRow).map(headingsOf);
  const namesTime = (words: string[]) => words.some((word) => columnNames[word] === 'time');
  const isColumn = (word: string) => Object.hasOwn(columnNames, word);
  // A comment that merely speaks of time is passed over, unless no other line could be the header.
  const isRemark = (at: number) =>
    /^\s*(#|\/\/)/.test(lines[at]) && !(headings[at].length > 1 && headings[at].every(isColumn));
  const candidates = headings.flatMap((words, at) => (namesTime(words) ? [at] : []));
  const header = candidates.findLast((at) => !isRemark(at)) ?? candidates.at(-1) ?? -1;
  if (header < 0)
    refuse(Math.max(firstRow, 0), 'the rows need a header above them that names time and any of x, y and angle');
  const columns = headings[header].map((word) =>
    isColumn(word) ? columnNames[word] : refuse(header, `the column ${excerpt(word)} is none of time, x, y and angle`),
  );
  if (new Set(columns).size < columns.length) refuse(header, 'a column is named twice');
  if (columns.length < 2) refuse(header, 'the table needs a column x, y or angle beside time');

  const table = Object.fromEntries(columns.map((column) => [column, []])) as unknown as Required<MotionTable>;
  lines.forEach((whole, at) => {
    // A spreadsheet's error, such as #DIV/0!, starts no comment.
    const line = whole.replace(/(?:#(?![A-Z][A-Z/\d]+[!?]|N\/A)|\/\/).*/, '').trim();
    if (at <= header || /^[\s,;|"]*$/.test(line)) return;
    const cells = cellsOf(line, columns.length);
    // A line of words is a note, unless rows follow it.
    if (
      !/\d/.test(cells[0] ?? '') &&
      !failedNumber.test(cells[0] ?? '') &&
      (table.time.length === 0 ? !/\d/.test(line) : !lines.slice(at + 1).some((later) => /^[\s"]*[\d.]/.test(later)))
    )
      return;
    const values = cells.map((cell) => (isNumber(cell) ? parseNumber(cell) : NaN));
    if (values.length !== columns.length || !values.every(Number.isFinite)) {
      refuse(at, `expected ${columns.length} numbers, ${columns.join(', ')}, but found ${excerpt(line)}`);
    }
    const [time, before] = [values[columns.indexOf('time')], table.time.at(-1) ?? -Infinity];
    if (time <= before) refuse(at, `the time ${time} ${time < before ? 'goes backward from' : 'repeats'} ${before}`);
    if (table.time.length >= limits.motionRows) refuse(at, `a table may have at most ${limits.motionRows} rows`);
    columns.forEach((column, place) => table[column].push(values[place]));
  });
  if (table.time.length < 2) refuse(header, 'the table needs at least two rows');
  const units = unitsOf(lines[header], lines.slice(header + 1, firstRow));
  if (radians.test(units[columns.indexOf('angle')] ?? '')) table.angle = table.angle.map((angle) => angle / degree);
  const real = new Set(units.filter((unit) => realUnits.test(unit)));
  if (real.size > 0) {
    warn?.(
      `${name}: the header gives units of ${[...real].join(' and ')}, which are not converted. ` +
        'Times are read in L/U, and x and y in L.',
    );
  }
  return table;
}
