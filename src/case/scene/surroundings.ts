// What lies near each of several bodies, wherever their motions take them.

import type { Point } from '../../grid/polygon.ts';
import {
  boundsOf,
  depthInside,
  separation,
  fromScene,
  type PlacedBody,
  type Rectangle,
} from '../../grid/overset/placed-body.ts';
import { displaced, moveOf, pivotInScene, travelsOf } from '../motion/travel.ts';
import type { CaseInput, SceneBody } from '../schema.ts';

/**
 * The grids allow for moving bodies to come this close, in their own sizes, or as close as they start if that is
 * closer.
 */
const closestApproach = 0.1;
/** The walls of a body that moves are followed at about this many points. */
const followedPoints = 48;

type Move = (point: Point) => Point;

export class Surroundings {
  /** For each body and instant: from where it was placed to where it is, and back. A body at rest has no instants. */
  private readonly moves: Map<PlacedBody, { there: Move; back: Move }[]>;
  private readonly ranges: Map<PlacedBody, Rectangle>;

  constructor(
    input: CaseInput,
    private readonly placed: PlacedBody[],
    bodies: SceneBody[],
    private readonly box?: Rectangle,
  ) {
    const travels = travelsOf(bodies, input.time);
    const movesOf = (body: SceneBody, at: number) =>
      travels[at].map((displacement) => {
        const pivot = pivotInScene(body);
        const there: Move = (point) => displaced(point, pivot, displacement, input.flow?.alpha ?? 0);
        const move = moveOf(pivot, displacement, input.flow?.alpha ?? 0);
        const back: Move = (point) => fromScene(move, point);
        return { there, back };
      });
    this.moves = new Map(placed.map((body, at) => [body, movesOf(bodies[at], at)]));
    this.ranges = new Map(placed.map((body) => [body, boundsOf(this.swept(body))]));
  }

  /** Points of a body's wall, wherever it goes. */
  swept(body: PlacedBody): Point[] {
    return this.isMoving(body) ? this.moves.get(body)!.flatMap(({ there }) => followed(body).map(there)) : body.wall;
  }

  /** The least gap between two bodies at any time. Beyond `reach` it is only a lower bound. */
  gap(body: PlacedBody, other: PlacedBody, reach = Infinity): number {
    if (!this.isMoving(body) && !this.isMoving(other)) return body.gapTo(other, reach);
    const apart = separation(this.ranges.get(body)!, this.ranges.get(other)!);
    if (apart > reach) return apart;
    const [own, others] = [body, other].map((one) => this.moves.get(one)!);
    const gaps = (own.length > 0 ? own : others).map((_, instant) => {
      const from = (one: PlacedBody, to: PlacedBody, there?: Move, back?: Move) =>
        Math.min(
          ...followed(one)
            .map((point) => there?.(point) ?? point)
            .map((point) => to.distanceTo(back?.(point) ?? point)),
        );
      return Math.min(
        from(body, other, own[instant]?.there, others[instant]?.back),
        from(other, body, others[instant]?.there, own[instant]?.back),
      );
    });
    return Math.min(gaps[0], Math.max(Math.min(...gaps), closestApproach * body.placement.size));
  }

  /** How near a point of a wall comes to the side of the box that lies at `place` on an axis. */
  gapToSide(body: PlacedBody, point: Point, axis: number, place: number): number {
    return Math.max(Math.abs(point[axis] - place), this.isMoving(body) ? this.gapToBox(body) : 0);
  }

  /** The least gap round a body, and that at each point of its wall. Bodies beyond `reach` are left out. */
  clearances(body: PlacedBody, reach: number): { gap: number; at: (point: Point) => number } {
    const near = this.placed.filter((other) => other !== body && this.gap(body, other, reach) < reach);
    const still = near.filter((other) => !this.isMoving(body) && !this.isMoving(other));
    const gapsTo = (others: PlacedBody[]) => others.map((other) => this.gap(body, other));
    // Where two walls move past each other, any point may come to face the gap.
    const anywhere = Math.min(
      ...gapsTo(near.filter((other) => !still.includes(other))),
      this.isMoving(body) ? this.gapToBox(body) : Infinity,
    );
    const toBox = (point: Point) => (this.box && !this.isMoving(body) ? depthInside(this.box, point) : Infinity);
    return {
      gap: Math.min(anywhere, ...gapsTo(still), this.gapToBox(body)),
      at: (point) => Math.min(anywhere, toBox(point), ...still.map((other) => other.distanceTo(point))),
    };
  }

  private isMoving(body: PlacedBody): boolean {
    return this.moves.get(body)!.length > 0;
  }

  private gapToBox(body: PlacedBody): number {
    const { box } = this;
    if (!box) return Infinity;
    if (!this.isMoving(body)) return body.gapToSides(box);
    const gaps = this.moves
      .get(body)!
      .map(({ there }) => Math.min(...followed(body).map((point) => depthInside(box, there(point)))));
    return Math.min(gaps[0], Math.max(Math.min(...gaps), closestApproach * body.placement.size));
  }
}

/** Some points of a wall, with those that lie farthest out. */
function followed({ wall, bounds }: PlacedBody): Point[] {
  const stride = Math.ceil(wall.length / followedPoints);
  return wall.filter(
    ([x, y], at) => at % stride === 0 || bounds.x.includes(x) || (bounds.y.includes(y) && at % 4 === 0),
  );
}
