import type { Point } from '../../../grid/polygon.ts';

/** A point in the body's own axes. A case may give only its x, and it then lies level with the moment centre. */
export type GivenPoint = number | Point;

export function pointOf(given: GivenPoint, centre: Point): Point {
  return typeof given === 'number' ? [given, centre[1]] : given;
}

/** A body turns about its moment centre, unless the case gives another pivot. */
export function filledPivot({ pivot }: { pivot?: GivenPoint }, centre: Point): { pivot: Point } {
  return { pivot: pointOf(pivot ?? centre, centre) };
}
