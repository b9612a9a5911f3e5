import { InputError } from '../../base/errors.ts';
import { cellHandedness, edgePoint, foldedCells, type BlockPoints } from '../block-points.ts';
import { toDigits } from '../../base/to-digits.ts';

/** The largest coordinate allowed. The solver works in f32, where the areas of larger cells overflow. */
const largestCoordinate = 1e12;

/** The handedness of the block: that of most of its cells. Any other cell is refused. */
export function checkedHandedness(block: BlockPoints, name: string): number {
  if ([block.x, block.y].some((values) => values.some((value) => !(Math.abs(value) <= largestCoordinate)))) {
    throw new InputError(`${name}: the grid has coordinates beyond ${largestCoordinate.toExponential()}.`);
  }
  let votes = 0;
  for (let j = 0; j < block.nj; j++) for (let i = 0; i < block.ni; i++) votes += cellHandedness(block, i, j);
  const handedness = votes < 0 ? -1 : 1;
  const { count, first } = foldedCells(block, handedness);
  if (!first) return handedness;
  const [i, j] = first;
  const [x, y] = edgePoint(block, 'jmin', i, j).map((value) => toDigits(value, 6));
  throw new InputError(
    `${name}: the cell at i = ${i + 1}, j = ${j + 1} (counted from 1; near x = ${x}, y = ${y}) is folded or has no area.` +
      (count > 1 ? ` There are ${count} such cells.` : ''),
  );
}
