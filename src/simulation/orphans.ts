// What to tell the user when the grids of several bodies cannot all be given donors.

import type { Case } from '../case/schema.ts';
import { wallsOfScene } from '../grid/blocks.ts';
import type { BodyFrame } from '../flow/bodies/frame.ts';
import type { OverlapReport, NoDonorsError } from '../flow/overlaps.ts';
import { distanceToSegments } from '../grid/connectivity/wall-distance.ts';
import type { Block } from '../grid/block.ts';
import { cyclic, extentOf, type Point } from '../grid/polygon.ts';
import { toDigits } from '../base/to-digits.ts';

/** Walls that are farther apart than this share of a body are not what left its cells without donors. */
const widestEncounter = 0.6;

const shown = (value: number) => toDigits(value, 3);

/** The body that is nearest to a cell that lacks donors, and the body or the side of the box that it is close to. */
function encounterAt({ orphan }: OverlapReport, blocks: Block[], { bodies = [], domain }: Case, frames: BodyFrame[]) {
  const centre = frames[orphan!.block].toFixed(orphan!.centre);
  const byDistance = <Wall extends { distanceTo: (point: Point) => number }>(walls: Wall[]) =>
    walls.sort((a, b) => a.distanceTo(centre) - b.distanceTo(centre));
  const [body, ...others] = byDistance(
    wallsOfScene(blocks).map((placed, at) => {
      const wall = placed.map((point) => frames[at + 1].toFixed(point));
      const distanceTo = distanceToSegments(wall.map((point, k) => [point, cyclic(wall, k + 1)]));
      return { name: `"${bodies[at].name}"`, wall, distanceTo };
    }),
  );
  const sides = Object.entries({ left: [0, 0], right: [0, 1], bottom: [1, 0], top: [1, 1] }).flatMap(
    ([side, [axis, end]]) => {
      const place = domain?.[axis === 0 ? 'x' : 'y']?.[end];
      return place === undefined
        ? []
        : [{ name: `domain.${side}`, wall: [], distanceTo: (point: Point) => Math.abs(point[axis] - place) }];
    },
  );
  const [other] = byDistance<(typeof others)[number]>([...others, ...sides]);
  const gap = other ? Math.min(...body.wall.map(other.distanceTo), ...other.wall.map(body.distanceTo)) : Infinity;
  const place = `x = ${shown(centre[0])}, y = ${shown(centre[1])}`;
  return {
    name: body.name,
    other: gap < widestEncounter * extentOf(body.wall) ? other.name : undefined,
    gap: shown(gap),
    place,
  };
}

/** The message for cells that lack donors before the run starts. */
export function describeOrphans(census: OverlapReport, blocks: Block[], setup: Case, frames: BodyFrame[]): string {
  const { name, other, gap, place } = encounterAt(census, blocks, setup, frames);
  const cells = `${census.orphans} ${census.orphans === 1 ? 'cell has' : 'cells have'} no donors, near ${place}`;
  const advice = 'Raise grid.refine, or leave grid.around and grid.normal unset.';
  return other
    ? `bodies ${name} and ${other} stand too close for their grids: the gap is ${gap}, and ${cells}. ${advice}`
    : `bodies has a grid round ${name} that is too coarse to overlap the background: ${cells}. ${advice}`;
}

/** The message for cells that lose their donors as bodies move. `frames` are those of the run's last step. */
export function describeEncounter(
  { census, time }: NoDonorsError,
  blocks: Block[],
  setup: Case,
  frames: BodyFrame[],
): string {
  const { name, other, gap, place } = encounterAt(census, blocks, setup, frames);
  const what = other
    ? `${name} and ${other} are about to touch, near ${place}. The gap is ${gap}, and their grids cannot follow it as it closes`
    : `${name} is about to leave the fine cells that were laid for its motion, near ${place}`;
  return `The run stopped in the step to t = ${toDigits(time, 6)}: ${what}. The results and the checkpoint are those before that step.`;
}
