// One of `bodies` in its own axes, before it is scaled, turned or moved.

import { bounds, midpoint, type Point } from '../../grid/polygon.ts';
import { toScene, unplaced, type Placement } from '../../grid/overset/placed-body.ts';
import { bodyTypes, hasCentreInMiddle, outlineOf, shapeKeys, type Body } from '../../grid/shapes/bodies.ts';
import { startAtRear, type Outline } from '../../grid/shapes/corners.ts';
import { twoSidedPlate } from '../../grid/shapes/ellipse.ts';
import { isTall, unitOutline } from '../../grid/shapes/outline.ts';
import { baseWarnings } from '../../grid/shapes/straightened-base.ts';
import type { BodyInput } from '../schema.ts';
import { silhouetteOf } from '../defaults/silhouette.ts';
import { InputError } from '../../base/errors.ts';

export interface OwnShape {
  /** The outline, with a chord of 1. */
  outline: Outline;
  /** From the outline to the axes that the body was given in. */
  scaling: Placement;
  /** The middle of a bluff body, or else the quarter chord. */
  centre: Point;
  warnings: string[];
}

/** An airfoil needs its `points`. Messages call the body by its `key` in the case, or by its `name`. */
export function ownShapeOf({ kind = 'cylinder', ...body }: BodyInput, key: string, name: string): OwnShape {
  const { points } = body;
  const unit = points && unitOutline(points, `${key}.points`, body.scaleBy);
  const outline = unit ? startAtRear(unit.points) : builtInOutline({ ...body, kind }, key);
  const scaling = unit && body.inPlace ? { size: unit.chord, angle: 0, at: unit.origin } : unplaced;
  const [xs, ys] = [bounds(outline.points, 0), bounds(outline.points, 1)];
  const isCentred = isTall(outline.points) || hasCentreInMiddle(kind, silhouetteOf(outline.points).bluff);
  return {
    outline,
    scaling,
    centre: toScene(scaling, isCentred ? midpoint([xs[0], ys[0]], [xs[1], ys[1]]) : [0.25, 0]),
    warnings: unit ? baseWarnings(points, unit, `bodies "${name}"`) : [],
  };
}

/** A kind's own messages call its keys `body`, so here they are given the body's own key. */
function builtInOutline(body: Body, key: string): Outline {
  try {
    return outlineOf(body) ?? twoSidedPlate();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replaceAll(/\bbody(?=\.\w)/g, key)) : error;
  }
}

export function placementOf({ size = 1, angle = 0, at = [0, 0] }: BodyInput): Placement {
  return { size, angle, at };
}

/** Whether two bodies differ at most in their names, places and motions. */
export function isSameShape(one: BodyInput, other: BodyInput): boolean {
  const keysOf = ({ kind = 'cylinder', inPlace = false, ...body }: BodyInput) =>
    JSON.stringify([kind, inPlace, ...shapeKeys.map((key) => body[key] ?? bodyTypes[kind].defaults?.[key])]);
  return keysOf(one) === keysOf(other);
}
