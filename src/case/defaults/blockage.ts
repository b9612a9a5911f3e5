// Blockage: bodies narrow a duct, so the fluid passes them faster than it enters.

import { bounds, type Point } from '../../grid/polygon.ts';

const mostBlockage = 0.9;

/** The largest share of a duct's height that the walls of its bodies fill at any one station. */
export function blockageOf([bottom, top]: Point, walls: Point[][]): number {
  const boxes = walls.map((wall) => [bounds(wall, 0), bounds(wall, 1)]);
  const filledAt = (x: number) =>
    boxes.reduce((sum, [[left, right], [low, high]]) => sum + (left <= x && x <= right ? high - low : 0), 0);
  return Math.min(Math.max(...boxes.map(([[left]]) => filledAt(left))) / (top - bottom), mostBlockage);
}

/** The speed past the bodies, in U. By continuity it is the peak speed of the sides over (1 - blockage). */
export function passingSpeed(sideSpeed: number, blockage: number): number {
  return Math.max(sideSpeed, 1) / (1 - blockage);
}
