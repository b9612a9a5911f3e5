// What a picture shows of a flow. Pictures are in wind axes: the grid's own, turned about the pivot until the stream
// runs to the right.

import type { Case } from '../case/schema.ts';
import { shapeOf } from '../case/defaults/shape.ts';
import { boundsOfGrid, isOverset, isSealed, wallsOfScene } from '../grid/blocks.ts';
import { pivotOf } from '../flow/physics.ts';
import { isOnBody, type Block } from '../grid/block.ts';
import { bounds, type Point } from '../grid/polygon.ts';
import { Halo } from '../grid/connectivity/halo.ts';
import { forcingOf } from '../case/motion/forcing.ts';

/** The middle of a picture, and the least width and height that it shows. */
export interface View {
  centre: Point;
  width: number;
  height: number;
  /** Heights are drawn this many times larger than lengths. By default, 1. */
  stretch?: number;
}

export interface Size {
  width: number;
  height: number;
}

/** What a picture is framed round: the body, the group of bodies, or the box. */
export interface Subject {
  centre: Point;
  /** The larger of the body's length and height, or the scale of the flow in a box. */
  size: number;
  /** Whether the body is bluff and not slender, and whether its wall is a closed outline. */
  bluff: boolean;
  closed: boolean;
  pivot: Point;
  /** Only with `bodies`: the width and the height that they span, in wind axes. `size` is then that of the largest. */
  span?: Size;
  /** Only where there is no body: the extent of the whole grid. */
  box?: Size & { isSealed: boolean };
}

function subjectOfScene(blocks: Block[], setup: Case): Subject {
  const pivot = pivotOf(setup);
  const points = wallsOfScene(blocks)
    .flat()
    .map((point) => turnedAbout(pivot, point, -setup.flow.alpha));
  const [[left, right], [bottom, top]] = [bounds(points, 0), bounds(points, 1)];
  const { bluff, scale } = shapeOf(blocks, undefined);
  const span = { width: right - left, height: top - bottom };
  return { centre: [(left + right) / 2, (bottom + top) / 2], size: scale!, span, bluff, closed: true, pivot };
}

export function subjectOf(blocks: Block[], setup: Case): Subject {
  if (isOverset(blocks)) return subjectOfScene(blocks, setup);
  const faces = new Halo(blocks).solidFaces().filter(({ boundary }) => isOnBody(boundary));
  const wall = faces.flatMap(({ ends }) => ends);
  const [[left, right], [bottom, top]] = wall.length > 0 ? [bounds(wall, 0), bounds(wall, 1)] : boundsOfGrid(blocks);
  const { bluff, closed, size } = shapeOf(blocks, setup.body);
  const [width, height] = [right - left, top - bottom];
  const placed = { centre: [(left + right) / 2, (bottom + top) / 2] as Point, bluff, closed, pivot: pivotOf(setup) };
  if (wall.length > 0) return { ...placed, size: Math.max(width, height) };
  return { ...placed, size, box: { width, height, isSealed: isSealed(blocks) } };
}

/** A long duct is shown from its left end, for this many heights, and stretched to a quarter as high as it is long. */
const ductHeights = 16;

function viewOfBox([x, y]: Point, { width, height }: Size): View {
  const shown = Math.min(width, ductHeights * height);
  const stretch = Math.floor(shown / height / 4);
  const view: View = {
    centre: [x - (width - shown) / 2, y],
    width: 1.06 * shown,
    height: (shown > 2 * height ? 1.06 : 1.3) * height,
  };
  return stretch > 1 ? { ...view, stretch } : view;
}

/** The part of a view that lies in a box, with a narrow margin. */
function clippedToBox({ centre, width, height }: View, ...box: Point[]): View {
  const [[left, right], [bottom, top]] = [width, height].map((length, axis) => [
    Math.max(centre[axis] - length / 2, box[axis][0]),
    Math.min(centre[axis] + length / 2, box[axis][1]),
  ]);
  return {
    centre: [(left + right) / 2, (bottom + top) / 2],
    width: 1.03 * (right - left),
    height: 1.06 * (top - bottom),
  };
}

/** Frames the body, and its wake if it sheds one. */
export function defaultView({ centre: [x, y], size, bluff, closed, box, span }: Subject, setup: Case): View {
  const { body, flow, time, domain } = setup;
  if (box) return viewOfBox([x, y], box);
  if (span) {
    const { centre, width, height } = defaultView({ centre: [x, y], size, bluff, closed, pivot: [0, 0] }, setup);
    const view = {
      centre,
      width: width + Math.max(span.width - size, 0),
      height: height + Math.max(span.height - size, 0),
    };
    return domain ? clippedToBox(view, domain.x!, domain.y!) : view;
  }
  // A body that heaves widely needs room on both sides.
  const [low, high] = (setup.motion.kind === 'rigid' && forcingOf(setup.motion)?.ranges.y) || [0, 0];
  const room = Math.min(high - low, 4);
  const framed = (ahead: number, behind: number, height: number, rise = 0): View => ({
    centre: [x + (size * (behind - ahead)) / 2, y + size * rise],
    width: size * (ahead + behind),
    height: size * height + room,
  });
  // A plate is stretched, because its boundary layer is only a hundredth of its length.
  if (body?.kind === 'plate') return { ...framed(0.58, 0.5, 0.04, 0.014), stretch: 8 };
  if (flow.still && closed) return framed(3, 3, 4);
  if (!closed) return framed(0.65, 0.55, 0.3, 0.1);
  if (flow.mach > 1) return bluff ? framed(2, 4.5, 4) : framed(1.1, 1.9, 1.8);
  const sheds = time.scheme !== 'steady' && flow.model === 'laminar';
  if (bluff) return sheds ? framed(2.5, 12.5, 6) : framed(2.5, 6, 4.5);
  return sheds ? framed(1.1, 3.9, 2) : framed(1.1, 1.5, 1.4, 0.1);
}

export function lengthPerPixel(view: View, size: Size): number {
  return Math.max(view.width / size.width, (view.height * (view.stretch ?? 1)) / size.height);
}

/** Turns a point counter-clockwise about the pivot: by the angle of attack from wind axes to the solver's, or back. */
export function turnedAbout(pivot: Point, [x, y]: Point, degrees: number): Point {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((degrees * Math.PI) / 180));
  const [dx, dy] = [x - pivot[0], y - pivot[1]];
  return [pivot[0] + cos * dx - sin * dy, pivot[1] + sin * dx + cos * dy];
}
