import type { Point } from '../../../grid/polygon.ts';
import { turnedAbout } from '../../../render/view.ts';
import type { Context } from '../../context.ts';
import type { Figure } from '../model/figure.ts';

/** Pixels from a body to its handles. */
const handleGap = 16;

/** Between the case's axes and the canvas's pixels. The picture is turned so that the stream runs to the right. */
export class Projection {
  constructor(private readonly context: Pick<Context, 'tunnel' | 'viewport'>) {}

  get alpha(): number {
    return this.context.tunnel.request.input.flow?.alpha ?? 0;
  }

  get lengthOfPixel(): number {
    const { view, size } = this.context.viewport.camera;
    return view.width / size.width;
  }

  private get pivot(): Point {
    return this.context.tunnel.run?.renderer.subject.pivot ?? [0, 0];
  }

  toPixel(point: Point): Point {
    return this.context.viewport.camera.toPixel(turnedAbout(this.pivot, point, -this.alpha));
  }

  toScene(pixel: Point): Point {
    return turnedAbout(this.pivot, this.context.viewport.camera.toFlow(pixel), this.alpha);
  }

  /** The pixels of a body's handles. The handle that turns a body stands at its nose, and the one that resizes it behind and below. */
  handlesOf({ centre, placed, body }: Figure): Record<'turn' | 'resize', Point> {
    const middle = this.toPixel(centre);
    const wall = placed.wall.map((point) => this.toPixel(point));
    // Nose-up is clockwise, which on a screen is the positive sense.
    const at = (degrees: number): Point => {
      const [x, y] = turnedAbout([0, 0], [-1, 0], (body.angle ?? 0) + this.alpha + degrees);
      const reach =
        handleGap + Math.max(...wall.map((pixel) => x * (pixel[0] - middle[0]) + y * (pixel[1] - middle[1])));
      return [middle[0] + reach * x, middle[1] + reach * y];
    };
    return { turn: at(0), resize: at(225) };
  }
}
