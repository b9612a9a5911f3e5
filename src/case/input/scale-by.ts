// The default of `body.scaleBy`. L is the height of an outline that is taller than it is long, but older releases took
// its width. So saved cases, checkpoints and links name the key wherever it may matter, and a saved one without it
// means the width.
import { isTall, type ScaleBy } from '../../grid/shapes/outline.ts';
import type { BodyInput, CaseInput } from '../schema.ts';
import { isSaved } from './is-saved.ts';

/** Gives `scaleBy` to each body that lacks it and may be tall. Any file may be. */
export function withScaleBy<Input extends CaseInput>(input: Input, scaleBy: ScaleBy): Input {
  const { body, bodies } = input;
  const named = (one: BodyInput) =>
    !one.scaleBy && (one.file || (one.points && isTall(one.points))) ? { ...one, scaleBy } : one;
  return { ...input, ...(body && { body: named(body) }), ...(bodies && { bodies: bodies.map(named) }) };
}

/** Gives a saved case the older default, `width`. */
export function withSavedScale(input: CaseInput): CaseInput {
  return isSaved(input) ? withScaleBy(input, 'width') : input;
}
