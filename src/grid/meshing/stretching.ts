import { bisect } from '../../base/bisect.ts';

/** `cells + 1` distances from 0 to `length`, whose gaps start at `first` and change by a constant ratio. */
export function geometricPoints(cells: number, first: number, length: number): Float64Array {
  const reach = (ratio: number, count: number) =>
    Math.abs(ratio - 1) < 1e-12 ? first * count : (first * (ratio ** count - 1)) / (ratio - 1);
  const ratio = bisect((trial) => reach(trial, cells) - length, 0, 1e4);
  return Float64Array.from({ length: cells + 1 }, (_, index) => (index === cells ? length : reach(ratio, index)));
}
