import type { Sample } from '../../base/results.ts';
import { displaced, moveOf, type Displacement } from '../../case/motion/travel.ts';
import type { Point } from '../../grid/polygon.ts';
import { fromScene, type Placement } from '../../grid/overset/placed-body.ts';
import type { Physics } from '../physics.ts';

/** Converts between the axes that a block's points are given in and the fixed ones, for a body that has turned and moved. */
export class BodyFrame {
  /** Where the pivot has moved to. */
  readonly origin: Point;

  constructor(
    readonly pivot: Point,
    readonly displacement: Displacement,
    private readonly alpha: number,
  ) {
    this.origin = this.toFixed(pivot);
  }

  /** `toFixed`, as a placement. */
  get move(): Placement {
    return moveOf(this.pivot, this.displacement, this.alpha);
  }

  toFixed(point: Point): Point {
    return displaced(point, this.pivot, this.displacement, this.alpha);
  }

  toBody(point: Point): Point {
    return fromScene(this.move, point);
  }
}

/** The frame of each block, with the bodies where a sample has them. */
export function framesOf(physics: Physics, sample: Sample): BodyFrame[] {
  const { setup, blocks, bodies, isScene } = physics;
  const { alpha } = setup.flow;
  return blocks.map((_, block) => {
    const at = isScene ? block - 1 : 0;
    const pivot = physics.pivotOfBlock(block);
    if (at < 0 || !physics.gridMoves) return new BodyFrame(pivot, { x: 0, y: 0, angle: 0 }, alpha);
    const own = sample.bodies?.[at] ?? sample;
    const { trajectories, springs, restAngle } = bodies[at];
    const angle = trajectories.angle?.(sample.time)[0] ?? (springs.angle ? own.alpha! - alpha - restAngle : 0);
    return new BodyFrame(pivot, { x: own.displacementX!, y: own.displacement!, angle }, alpha);
  });
}
