// A second try for an outline that cannot be meshed: its small dents are filled. An outline that can be meshed is never
// changed.
import { InputError } from '../../base/errors.ts';
import type { Block } from '../../grid/block.ts';
import type { Point } from '../../grid/polygon.ts';
import { gridQuality } from '../../grid/quality.ts';
import { fillingsOf, type Filling } from '../../grid/shapes/dents.ts';
import { toDigits } from '../../base/to-digits.ts';

/** A clockwise ring of size 1, and what messages call it. */
export interface NamedRing {
  name: string;
  points: Point[];
}

/** A grid is good enough if its lines cross at this angle or more, in degrees. */
const goodAngle = 20;

/** What `mesh` gives, or nothing if it refuses its input. */
function unlessRefused<Made>(mesh: () => Made): Made | undefined {
  try {
    return mesh();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function warningOf(name: string, { deepest, depth }: Filling): string {
  const [x, y] = deepest.map((value) => value.toFixed(3));
  return (
    `${name}: no grid fits the dent near x = ${x}, y = ${y} of the outline at size 1, so it was smoothed over. ` +
    `The wall moved by ${toDigits(depth, 2)} at most.`
  );
}

/**
 * Tries `mesh` again after it has thrown `refusal`, with ever stronger fillings of a ring's dents, and takes the first
 * good grid or else the least skewed. If no filling helps, the refusal stands.
 */
export function meshWithDentsFilled<Made extends { blocks: Block[] }>(
  refusal: unknown,
  { name, points }: NamedRing,
  mesh: (filled: Point[]) => Made,
): { made: Made; warning: string } {
  let best: { made: Made; warning: string; angle: number } | undefined;
  for (const filling of refusal instanceof InputError ? fillingsOf(points) : []) {
    const made = unlessRefused(() => mesh(filling.points));
    if (!made) continue;
    const angle = gridQuality(made.blocks).leastAngle;
    if (!best || angle > best.angle) best = { made, warning: warningOf(name, filling), angle };
    if (angle >= goodAngle) break;
  }
  if (!best) throw refusal;
  return best;
}
