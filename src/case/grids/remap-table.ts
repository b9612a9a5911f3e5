// Where each cell of a new grid finds its flow in an old one. shaders/start/remap.wgsl does the interpolation.
//
// Away from the bodies, a cell takes the flow that was at its own place. Beside a body that has only been moved,
// turned or scaled, it takes the flow from the same place beside the old body, so the boundary layer comes along.

import { boundsOfGrid, hasBody, isOverset } from '../../grid/blocks.ts';
import { cellCentre, pointAt, wallOf, type Block } from '../../grid/block.ts';
import { packBlocks } from '../../grid/connectivity/packing.ts';
import { degree, distance, encloses, extentOf, midpoint, type Point } from '../../grid/polygon.ts';
import { locatorOf } from '../../grid/locate.ts';
import {
  composed,
  depthInside,
  fromScene,
  toScene,
  noseUpAbout,
  unplaced,
  type Placement,
} from '../../grid/overset/placed-body.ts';
import { defaultName } from '../scene/elements.ts';
import { ownPivot } from '../motion/rigid.ts';
import { firstDisplacement, moveOf, pivotInScene } from '../motion/travel.ts';
import { isSameShape, placementOf } from '../scene/own-shape.ts';
import type { BodyInput, Case } from '../schema.ts';
import { isSameData } from '../../base/same-data.ts';

/** A grid that Wakeline has made, at one instant. */
export interface Layout {
  case: Case;
  blocks: Block[];
  /** For each block, how its body has moved. Unset, the bodies are where their motions start. */
  moves?: Placement[];
}

/** A body, with the block whose first row of points is its wall. */
interface Member {
  body: BodyInput;
  block: number;
  wall: Point[];
  /** From its own axes to the fixed ones. */
  placement: Placement;
}

/** The number of floats in the shader's struct `Donors`. */
const floatsPerCell = 12;
/**
 * Distances from the wall, over the body's size. The flow moves with the body fully within the first, and not at all
 * beyond the second.
 */
const carried = { fully: 0.1, partly: 0.45 };
/**
 * This many outer layers of a body's grid are not donors, because the blocks that they overlap have finer cells there.
 */
const overlapLayers = 2;
const noDonor = [-1, -1, 1, 0];

export function remapTable(source: Layout, target: Layout): Float32Array {
  const [sourceMembers, targetMembers] = [source, target].map(membersOf);
  const donorAt = donorFinder(source, sourceMembers);
  const { motion, flow } = source.case;
  // The stream keeps its direction in a picture, so a new angle of attack turns the grid under the flow.
  const toSource = noseUpAbout(ownPivot(motion, flow.momentCentre), target.case.flow.alpha - flow.alpha);
  const { corners, size } = packBlocks(target.blocks);
  const table = new Float32Array(floatsPerCell * size[0] * size[1]);

  movesOf(target).forEach((move, block) => {
    const grid = target.blocks[block];
    const member = targetMembers.find((one) => one.block === block);
    const before = member && predecessorOf(member, sourceMembers);
    const isByNewWall = member !== undefined && (!before || source.case.flow.model !== target.case.flow.model);
    const extent = member ? extentOf(member.wall) : 0;
    for (let j = 0; j < grid.nj; j++) {
      for (let i = 0; i < grid.ni; i++) {
        const centre = cellCentre(grid, i, j);
        const point = toScene(move, centre);
        const fromWall = distance(centre, midpoint(pointAt(grid, i, 0), pointAt(grid, i + 1, 0)));
        const share = before ? carriedShare(fromWall / extent) : 0;
        const inPlace = share < 1 ? donorAt(toScene(toSource, point), toSource.angle) : noDonor;
        const besideBody =
          before && share > 0
            ? donorAt(
                toScene(before.placement, fromScene(member!.placement, point)),
                before.placement.angle - member!.placement.angle,
              )
            : noDonor;
        const slot = corners[block][0] + i + (corners[block][1] + j) * size[0];
        table.set([...inPlace, ...besideBody, share, Number(isByNewWall)], floatsPerCell * slot);
      }
    }
  });
  return table;
}

/** The weight of the flow that moves with the body. It falls from 1 to 0 as the smoothstep 3 s^2 - 2 s^3. */
function carriedShare(fromWall: number): number {
  const way = Math.min(Math.max((carried.partly - fromWall) / (carried.partly - carried.fully), 0), 1);
  return way * way * (3 - 2 * way);
}

function movesOf({ case: setup, blocks, moves }: Layout): Placement[] {
  const { bodies, motion, flow } = setup;
  if (moves) return moves;
  if (!isOverset(blocks)) return [moveOf(ownPivot(motion, flow.momentCentre), firstDisplacement(motion), flow.alpha)];
  return [
    unplaced,
    ...bodies!.map((body) =>
      body.motion ? moveOf(pivotInScene(body), firstDisplacement(body.motion), flow.alpha) : unplaced,
    ),
  ];
}

function membersOf(layout: Layout): Member[] {
  const { case: setup, blocks } = layout;
  const moves = movesOf(layout);
  const bodies = isOverset(blocks) ? setup.bodies! : hasBody(blocks) ? [{ ...setup.body, name: defaultName(0) }] : [];
  return bodies.map((body, at) => {
    const block = isOverset(blocks) ? at + 1 : 0;
    return { body, block, wall: wallOf(blocks[block]), placement: composed(moves[block], placementOf(body)) };
  });
}

/**
 * Gives a point's place in the atlas, and the cosine and sine of the turn that its velocity needs. A point inside a body
 * takes the flow beside the nearest wall, and one beyond the grid has no donor.
 */
function donorFinder(layout: Layout, members: Member[]): (point: Point, turn: number) => number[] {
  const { blocks } = layout;
  const [moves, { corners }] = [movesOf(layout), packBlocks(blocks)];
  const locators = blocks.map(locatorOf);
  const searches = blocks.map((grid, block) => ({
    grid,
    wall: members.find((member) => member.block === block)?.wall,
    isNearBody: block > 0,
    isRing: distance(pointAt(grid, 0, 0), pointAt(grid, grid.ni, 0)) < 1e-9,
    // The bounding box saves a search for the many points that lie far from this block.
    bounds: boundsOfGrid([grid]),
  }));

  return (point, turn) => {
    let [donor, leastDepth] = [noDonor, Infinity];
    searches.forEach(({ grid, wall, isNearBody, isRing, bounds: [x, y] }, block) => {
      const own = fromScene(moves[block], point);
      if (depthInside({ x, y }, own) < 0) return;
      const { index, isInside } = locators[block](own);
      const isSolid = !isInside && wall !== undefined && encloses(wall, own);
      if (!isSolid && (!isInside || (isNearBody && index[1] > grid.nj - overlapLayers))) return;
      // Of the blocks that hold the point, the one whose wall is nearest has the finest cells.
      const depth = isSolid ? 0 : wall ? distance(own, pointAt(grid, Math.round(index[0]), 0)) : Number.MAX_VALUE;
      if (depth >= leastDepth) return;
      leastDepth = depth;
      // Ghost cells are no donors, except across the seam of a ring.
      const inner = (value: number, cells: number) => Math.min(Math.max(value, 0.5), cells - 0.5);
      const [i, j] = [isRing ? index[0] : inner(index[0], grid.ni), isSolid ? 0.5 : inner(index[1], grid.nj)];
      donor = [corners[block][0] + i, corners[block][1] + j, Math.cos(turn * degree), Math.sin(turn * degree)];
    });
    return donor;
  };
}

/** The same body before the edit. It has the same shape, and either the same name or, if it was renamed, the same place. */
function predecessorOf({ body }: Member, earlier: Member[]): Member | undefined {
  const alike = earlier.filter((one) => isSameShape(one.body, body));
  return (
    alike.find((one) => one.body.name === body.name) ??
    alike.find((one) => isSameData(placementOf(one.body), placementOf(body)))
  );
}
