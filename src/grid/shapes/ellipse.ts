import type { Point } from '../polygon.ts';
import type { Outline } from './corners.ts';

const pointCount = 2048;

/** An ellipse of length 1 about the origin. */
export function ellipseOutline(thickness: number): Outline {
  const points = Array.from({ length: pointCount }, (_, k): Point => {
    const angle = (2 * Math.PI * k) / pointCount;
    return [0.5 * Math.cos(angle), -0.5 * thickness * Math.sin(angle)];
  });
  return { points, isCorner: points.map(() => false) };
}

/** A plate among other bodies, which the flow passes on both sides: an ellipse 1% thick, from x = 0 to 1. */
export function twoSidedPlate(): Outline {
  const { points, isCorner } = ellipseOutline(0.01);
  return { points: points.map(([x, y]) => [x + 0.5, y]), isCorner };
}
