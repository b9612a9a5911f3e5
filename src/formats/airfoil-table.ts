import { InputError } from '../base/errors.ts';
import { limits } from '../base/limits.ts';
import { excerpt, numberPattern, parseNumber } from './numbers.ts';

/** A line of numbers. */
export interface Row {
  line: number;
  values: number[];
  /** A blank line, a comment or other text stands between this row and the one before. */
  followsBreak: boolean;
  /** The first line since the row before that is neither numbers, blank nor a comment. */
  textBefore?: TextLine;
}

export interface TextLine {
  line: number;
  text: string;
}

export interface Table {
  rows: Row[];
  /** The lines of text nearest to the rows, on either side. */
  lastTitle?: TextLine;
  firstNote?: TextLine;
}

const wholeNumber = new RegExp(`^${numberPattern}$`);
/** Old NACA tables print dots or dashes where a surface has no ordinate. */
const placeholder = /^(?:\.{2,}|-{2,}|…+)$/;
/** Tables that airfoiltools.com appends to the surface. */
const otherTable = /^\W*(?:camber|chord|mean) line\s*(?:[,;\t"]|$)/i;
const longestRow = 1000;

function splitFields(content: string): string[] {
  const split = (text: string, separator: RegExp) => text.split(separator).filter((field) => field !== '');
  // A comma is a decimal mark only where something else separates the fields.
  const quoted = content.match(/"[^"]*"/g)?.map((field) => field.slice(1, -1).trim());
  const fields = quoted && /^[\s,;]*$/.test(content.replace(/"[^"]*"/g, '')) ? quoted : split(content, /[\s;|"]+/);
  const decimals = fields.filter((field) => field !== '').map((field) => field.replace(/,(?=\d)/, '.'));
  if (decimals.length > 1 && decimals.every((field) => wholeNumber.test(field))) return decimals;
  // Fixed-width fields run together where a minus sign fills the gap.
  return split(content.replace(/(?<=\d)(?=-\d*\.)/g, ' '), /[\s;|",()[\]]+/);
}

/** Splits a file into rows of numbers and the text round them. */
export function readTable(text: string, name: string): Table {
  const table: Table = { rows: [] };
  let followsBreak = false;
  let line = 0;
  for (const [whole] of text.matchAll(/[^\n]*\n?/g)) {
    line++;
    const content = whole
      .slice(0, longestRow)
      .replace(/(?:[#!%]|\/\/).*/s, '')
      .replace(/[\u2212\u2013]/g, '-')
      .trim();
    const fields = content === '' ? [] : splitFields(content);
    const numbers = fields.filter((field) => wholeNumber.test(field));
    const isLabelled =
      fields.length === 3 && numbers.length === 2 && /^[a-z]+$/i.test(fields[2]) && !/nan|inf/i.test(fields[2]);
    if (isLabelled || (numbers.length >= 2 && numbers.length === fields.length)) {
      // Room for a count line and a repeated nose.
      if (table.rows.length > limits.outlinePoints + 2) {
        throw new InputError(`${name}, line ${line}: an outline may have at most ${limits.outlinePoints} points.`);
      }
      table.rows.push({ line, values: numbers.map(parseNumber), followsBreak, textBefore: table.firstNote });
      followsBreak = false;
      table.firstNote = undefined;
    } else if (fields.length === 0) {
      followsBreak = true;
    } else if (table.rows.length === 0) {
      table.lastTitle = { line, text: content };
    } else if (otherTable.test(content) && table.rows.length > 2) {
      break;
    } else if (!(fields.length === 2 && numbers.length === 1 && placeholder.test(fields[1]))) {
      followsBreak = true;
      table.firstNote ??= { line, text: content };
    }
  }
  return table;
}

const pointLike = [
  /^["(]?[+-]?\d*[.,]\d/, // starts with a decimal
  /^["(]?[+-]?\d+(?:[\s,;]+\S+)?$/, // a whole number, and at most one more field
  /^\S+[\s,;]+[+-]?\d*[.,]\d+$/, // a word in place of x
];
/** Titles are freer: only two fields that both start as decimals are taken for a point. */
const pointLikeTitle = /^[+-]?\d*\.\d\S*\s+[+-]?\d*\.\d\S*$/;

/** Refuses text that was meant as a point, since dropping it would change the body. */
export function refuseDamagedRows({ rows, lastTitle, firstNote }: Table, name: string): void {
  // Some files give each surface its own count.
  const between = rows.map(({ textBefore }, k) => (textBefore?.text === `${rows.length - k}` ? undefined : textBefore));
  const after = firstNote?.line === rows[rows.length - 1].line + 1 ? firstNote : undefined;
  const damaged =
    lastTitle && pointLikeTitle.test(lastTitle.text)
      ? lastTitle
      : [...between, after].find((line) => line && pointLike.some((pattern) => pattern.test(line.text)));
  if (!damaged) return;
  throw new InputError(
    `${name}, line ${damaged.line}: expected two numbers, x and y, but found ${excerpt(damaged.text)}.`,
  );
}
