import {
  bounds,
  degree,
  extentOf,
  isCircleAbout,
  midpoint,
  signedArea,
  turns,
  type Point,
} from '../../grid/polygon.ts';

/** What the defaults see in a closed outline. */
export interface Silhouette {
  /** Whether it is thick enough to shed at any angle. */
  bluff: boolean;
  /** Whether it has a corner that the flow cannot follow. */
  cornered: boolean;
  /** Its width across a stream at this angle, in degrees. */
  widthAcross(alpha: number): number;
  /** Whether it is a circle about this pivot, or by default about its middle. */
  isCircleAbout(pivot?: number | Point): boolean;
}

/** Thickness over length, above which a body counts as bluff. */
const bluffThickness = 0.45;
/** A corner that turns by more than this is sharp. A hexagon's corners are, and an octagon's are not. */
const sharpTurn = 50 * degree;

/** `ring` is a closed polygon that runs clockwise, with no point repeated. */
export function silhouetteOf(ring: Point[]): Silhouette {
  const [[left, right], [bottom, top]] = [bounds(ring, 0), bounds(ring, 1)];
  const middle = midpoint([left, bottom], [right, top]);
  return {
    // Thickness is judged by the area, against an ellipse's, so that a thin section drawn at an angle does not count as
    // thick.
    bluff: Math.abs(signedArea(ring)) > 0.999 * bluffThickness * (Math.PI / 4) * extentOf(ring) ** 2,
    cornered: turns(ring).some((turn) => turn > sharpTurn),
    widthAcross(alpha) {
      const across = ring.map(([x, y]) => y * Math.cos(alpha * degree) - x * Math.sin(alpha * degree));
      return Math.max(...across) - Math.min(...across);
    },
    isCircleAbout: (pivot = middle) => isCircleAbout(ring, typeof pivot === 'number' ? [pivot, middle[1]] : pivot),
  };
}

/** The incidence, in degrees, from which a slender body is taken to have stalled. */
export const stallAngle = 15;

/** The angle from 0 to 90 degrees between a stream and the one in which a body is narrowest, to the nearest degree. */
export function incidenceOf({ widthAcross }: Silhouette, alpha: number): number {
  const widths = Array.from({ length: 180 }, (_, turn) => widthAcross(alpha + turn));
  const turn = widths.indexOf(Math.min(...widths));
  return Math.min(turn, 180 - turn);
}
