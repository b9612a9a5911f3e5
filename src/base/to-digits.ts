/** Rounds to significant digits. Defaults are rounded so, to read well in a saved case. */
export function toDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}
