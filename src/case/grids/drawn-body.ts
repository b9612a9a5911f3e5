// The grid of a `body` that is given as a file or as points.
import { InputError } from '../../base/errors.ts';
import { limits } from '../../base/limits.ts';
import { readAirfoil } from '../../formats/airfoil/airfoil.ts';
import type { Block } from '../../grid/block.ts';
import { extentOf, type Point } from '../../grid/polygon.ts';
import type { Body } from '../../grid/shapes/bodies.ts';
import { unitOutline } from '../../grid/shapes/outline.ts';
import { baseWarnings } from '../../grid/shapes/straightened-base.ts';
import { meshWithDentsFilled } from './dented.ts';
import type { ReadFile } from './grid-file.ts';
import type { CaseInput } from '../schema.ts';
import { isMoving } from '../motion/rigid.ts';
import { toDigits } from '../../base/to-digits.ts';

/** From this height on, a body that was scaled by its width is worth a warning. */
const notableHeight = 1.1;

/**
 * Reads and checks the outline, and has `problemWith` mesh its points. Gives nothing for a file of several elements.
 */
export async function prepareDrawnBody<Problem extends { blocks: Block[]; warnings: string[] }>(
  { motion }: CaseInput,
  body: Body,
  readFile: ReadFile,
  problemWith: (points?: Point[]) => Problem,
): Promise<Problem | undefined> {
  const { file } = body;
  const warnings: string[] = [];
  const warn = (warning: string) => warnings.push(warning);
  const points = file ? readAirfoil(await readFile(file, limits.airfoilFileBytes), file, warn) : body.points;
  if (!points) {
    if (!isMoving(motion)) return undefined;
    throw new InputError(
      `motion.kind moves one body, and ${file} has several elements. List it in bodies, with that motion.`,
    );
  }
  const name = file ?? 'body.points';
  const unit = unitOutline(points, name, body.scaleBy);
  warnings.push(...baseWarnings(points, unit, name));
  const height = extentOf(unit.points);
  if (body.scaleBy === 'width' && height > notableHeight) {
    warn(
      `The body is ${toDigits(height, 3)} L tall, since body.scaleBy is width, as in cases and links from ` +
        'before that key. Set it to height to make the height L.',
    );
  }
  let problem: Problem;
  try {
    problem = problemWith(points);
  } catch (refusal) {
    const { made, warning } = meshWithDentsFilled(refusal, { name, points: unit.points }, problemWith);
    problem = made;
    warn(warning);
  }
  return { ...problem, warnings: [...warnings, ...problem.warnings] };
}
