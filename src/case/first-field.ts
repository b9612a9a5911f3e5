// The field that a case's `start` describes.
import { InputError } from '../base/errors.ts';
import { cellCentre, type Block } from '../grid/block.ts';
import { parseFormula } from '../grid/formula.ts';
import type { CaseInput } from './schema.ts';
import { gamma } from '../base/gas.ts';
import { toDigits } from '../base/to-digits.ts';

export const fieldKeys = ['velocityX', 'velocityY', 'pressure'] as const;

export function givesField(start: CaseInput['start'] = {}): boolean {
  return fieldKeys.some((key) => start[key] !== undefined);
}

/**
 * Four numbers for each cell, block after block: 0, the two velocities, and the excess pressure over rho U^2. `usual`
 * is the velocity where the case gives none.
 */
export function firstField(
  start: NonNullable<CaseInput['start']>,
  mach: number,
  blocks: Block[],
  usual = [0, 0],
): number[] {
  const formulas = fieldKeys.map((key, at) => parseFormula(start[key] ?? usual[at] ?? 0, `start.${key}`, ['x', 'y']));
  // The pressure coefficient at zero pressure: -2 / (gamma M^2).
  const vacuum = -2 / (gamma * mach ** 2);
  const values: number[] = [];
  for (const block of blocks) {
    for (let cell = 0; cell < block.ni * block.nj; cell++) {
      const [x, y] = cellCentre(block, cell % block.ni, Math.floor(cell / block.ni));
      const given = formulas.map((formula) => formula.at(x, y));
      const faulty = given.findIndex((value) => !Number.isFinite(Math.fround(value)));
      if (faulty >= 0 || given[2] <= vacuum) {
        const fault = faulty >= 0 ? `start.${fieldKeys[faulty]} is not finite` : 'start.pressure is below a vacuum';
        throw new InputError(`${fault} at x = ${toDigits(x, 6)}, y = ${toDigits(y, 6)}.`);
      }
      values.push(0, given[0], given[1], given[2] / 2);
    }
  }
  return values;
}
