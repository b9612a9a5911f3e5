import { placedAtStart, checkGaps } from '../../../case/scene/gaps.ts';
import { InputError } from '../../../base/errors.ts';
import { filledMotion } from '../../../case/motion/fill-motion.ts';
import { ownShapeOf, placementOf, type OwnShape } from '../../../case/scene/own-shape.ts';
import type { BodyInput, CaseInput } from '../../../case/schema.ts';
import { distance, type Point } from '../../../grid/polygon.ts';
import { composed, PlacedBody, toScene, noseUpAbout } from '../../../grid/overset/placed-body.ts';
import { RecentResults } from '../../model/recent-results.ts';
import { shapeIn } from '../../../grid/shapes/bodies.ts';

export type NamedBody = BodyInput & { name: string };

const shapes = new RecentResults<OwnShape>();

function shapeOf(body: NamedBody): OwnShape {
  const { inPlace, name } = body;
  return shapes.get(JSON.stringify([shapeIn(body), inPlace]), () => ownShapeOf(body, name, name));
}

/** A body of the scene with its geometry, where it rests. Points are in the case's axes. */
export class Figure {
  readonly placed: PlacedBody;
  /** The point that it is turned and resized about. */
  readonly centre: Point;
  /** The distance from `centre` to the farthest point of its wall. */
  readonly radius: number;

  constructor(
    readonly body: NamedBody,
    readonly shape = shapeOf(body),
  ) {
    const placement = placementOf(body);
    this.placed = new PlacedBody(body.name, shape.outline, composed(placement, shape.scaling));
    this.centre = toScene(placement, shape.centre);
    this.radius = Math.max(...this.placed.wall.map((point) => distance(point, this.centre)));
  }

  /** Places are rounded to a multiple of `grain`, which is a power of ten. */
  movedBy([x, y]: Point, grain: number): Figure {
    const { at } = placementOf(this.body);
    const moved = (value: number, by: number) => tidy(by === 0 ? value : Math.round((value + by) / grain) * grain);
    return this.with({ at: [moved(at[0], x), moved(at[1], y)] });
  }

  /** Nose-up, in degrees. */
  turnedBy(degrees: number): Figure {
    const { angle, at } = composed(noseUpAbout(this.centre, degrees), placementOf(this.body));
    return this.with({ angle: wrapped(angle), at: [tidy(at[0]), tidy(at[1])] });
  }

  resizedTo(size: number): Figure {
    const before = placementOf(this.body);
    const [x, y] = this.centre.map((centre, axis) => tidy(centre + ((before.at[axis] - centre) * size) / before.size));
    return this.with({ size, at: [x, y] });
  }

  /** Why it cannot be meshed among these others, as far as the gaps tell. */
  faultAmong(others: Figure[], { domain, flow }: CaseInput): string | undefined {
    const alpha = flow?.alpha ?? 0;
    try {
      checkGaps(
        this.atStart(alpha),
        others.map((other) => other.atStart(alpha)),
        domain,
      );
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  private atStart(alpha: number): PlacedBody {
    const { name, kind = 'cylinder', motion, momentCentre = this.shape.centre } = this.body;
    const filled = { name, kind, momentCentre, ...placementOf(this.body) };
    return placedAtStart({ ...filled, motion: motion && filledMotion(motion, momentCentre) }, this.placed, alpha);
  }

  private with(keys: BodyInput): Figure {
    return new Figure({ ...this.body, ...keys }, this.shape);
  }
}

/** Rounds to six decimals, so that a case shows no digits that only rounding gave it. */
export function tidy(value: number): number {
  return Number(value.toFixed(6)) + 0;
}

/** The same angle, from -180 to 180 degrees. */
export function wrapped(degrees: number): number {
  return tidy(degrees - 360 * Math.round(degrees / 360));
}
