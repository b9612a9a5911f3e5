import { InputError } from '../base/errors.ts';
import { toDigits } from '../base/to-digits.ts';

/** Writes a number to a few digits, with a true minus sign, and an exponent only where it is shorter. */
export function brief(value: number, digits = 3): string {
  const rounded = toDigits(value, digits);
  const size = Math.abs(rounded);
  const text = size >= 1e6 || (size > 0 && size < 1e-3) ? rounded.toExponential().replace('+', '') : String(rounded);
  return text.replaceAll('-', '−');
}

/** Writes a number to fixed decimals. A value that rounds to zero gets no sign. */
export function fixed(value: number, decimals: number): string {
  return Number(value.toFixed(decimals)).toFixed(decimals).replace('-', '−');
}

export function grouped(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

/** What was typed in a box. A true minus sign is taken too, and a decimal comma unless it could be one between thousands. */
export function numberIn(text: string, label: string): number {
  const value = text.trim() === '' ? NaN : Number(text.replace('−', '-').replace(/(?<=^-?0),|,(?!\d{3}$)/, '.'));
  if (!Number.isFinite(value)) throw new InputError(`${label} must be a number, and is ${JSON.stringify(text)}.`);
  return value;
}
