// The matrices that take points of the flow to clip space.

import type { Point } from '../grid/polygon.ts';
import { lengthPerPixel, type Size, type View } from './view.ts';

/** A matrix of WGSL, column by column. */
export type Mat4 = Float32Array;

/** How far the body has turned counter-clockwise about its pivot, in radians, and moved across the stream and along it. */
export interface BodyPosition {
  angle: number;
  across: number;
  downstream: number;
}

/** The matrix for points in wind axes. */
export function windToClip(view: View, size: Size): Mat4 {
  const [x, y] = view.centre;
  const [across, up] = [size.width, size.height / (view.stretch ?? 1)].map(
    (pixels) => (pixels * lengthPerPixel(view, size)) / 2,
  );
  return planeMap([1 / across, 0], [0, 1 / up], [-x / across, -y / up]);
}

/** The matrix for points that move with the body, and are given relative to its pivot. */
export function bodyToClip(toClip: Mat4, [x, y]: Point, { angle, across, downstream }: BodyPosition): Mat4 {
  const mapped = (x: number, y: number, weight = 0) =>
    [0, 1].map((row) => toClip[row] * x + toClip[4 + row] * y + toClip[12 + row] * weight);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return planeMap(mapped(cos, sin), mapped(-sin, cos), mapped(x + downstream, y + across, 1));
}

/** The matrix that takes the two unit vectors and the origin to these, at half the depth of clip space. */
function planeMap(alongX: number[], alongY: number[], origin: number[]): Mat4 {
  return Float32Array.of(...alongX, 0, 0, ...alongY, 0, 0, 0, 0, -0.5, 0, ...origin, 0.5, 1);
}
