// The bodies that an airfoil file of several elements stands for.

import { extentOf, type Point } from '../../grid/polygon.ts';
import type { BodyInput } from '../schema.ts';

/** Elements whose whole length is outside this range are in other units than chords. */
const chordRange = { least: 0.5, most: 2 };
/** Stands in for the name of a `body`, which has none. */
export const elementName = 'element';

export function defaultName(position: number): string {
  return `body${position + 1}`;
}

/** The length in the file that becomes 1. */
export function chordOfElements(elements: Point[][], inPlace = false): number {
  const extent = extentOf(elements.flat());
  return inPlace || (extent >= chordRange.least && extent <= chordRange.most) ? 1 : extent;
}

/**
 * One body for each element. They keep their places, and take their moments about the quarter chord of the whole wing.
 */
export function bodiesOfElements(
  body: BodyInput & { name: string },
  elements: Point[][],
): (BodyInput & { name: string })[] {
  const chord = chordOfElements(elements, body.inPlace);
  return elements.map((points, element) => ({
    momentCentre: [0.25 * chord, 0],
    ...body,
    name: `${body.name}-${element + 1}`,
    size: (body.size ?? 1) / chord,
    inPlace: true,
    points,
  }));
}
