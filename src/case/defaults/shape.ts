// Measures on a finished grid what the defaults and the warnings need to know of its bodies and its domain.

import { boundsOfGrid, cellCountOf, hasBody, hasKind, isOverset, isPlain, wallsOfScene } from '../../grid/blocks.ts';
import { Halo } from '../../grid/connectivity/halo.ts';
import { boundaryLoops, endsInLoopOrder, isHole } from '../../grid/connectivity/loops.ts';
import { cellArea, isOnBody, type Block } from '../../grid/block.ts';
import { bounds, extentOf, midpoint, type Point } from '../../grid/polygon.ts';
import { hasCentreInMiddle } from '../../grid/shapes/bodies.ts';
import { isTall } from '../../grid/shapes/outline.ts';
import { inflowTiming } from './inflow-timing.ts';
import type { Case } from '../schema.ts';
import { silhouetteOf, type Silhouette } from './silhouette.ts';
import { blockageOf } from './blockage.ts';
import { separation } from '../../grid/overset/placed-body.ts';
import { toDigits } from '../../base/to-digits.ts';

/** What the defaults need to know of the body, and of the domain round it. */
export interface Shape {
  /** Whether it is thick enough to shed at any angle. */
  bluff: boolean;
  /** Whether it stands in the stream, unlike a plate along the grid's edge. */
  closed: boolean;
  momentCentre: Point;
  /** The size that sets its shedding period. */
  size: number;
  /** Only for a body that fluid goes all round. */
  silhouette?: Silhouette;
  /** About the mean length of a wall face. */
  cellLength: number;
  /** Whether the domain has sides, and no far field for sound to leave by. */
  confined?: boolean;
  /** The speed of the fastest wall or inflow. */
  sideSpeed?: number;
  /** How fast an inflow changes, as the period of a sine wave. */
  inflowPeriod?: number;
  /** Only with `bodies`: each one's own shape, and the share of a duct's height that they fill. */
  members?: Shape[];
  blockage?: number;
  /** Whether two of them are so near that their grids overlap each other. */
  isCrowded?: boolean;
  /** Only in a member: the length on which its own Reynolds number is based. For a single body that length is L. */
  scale?: number;
}

/** The default step follows an inflow's changes up to this time. */
const inflowHorizon = 100;

/** The ends of the faces of the largest body that fluid goes all round, clockwise. */
function enclosedBody(blocks: Block[]): Point[] | undefined {
  const rings = boundaryLoops(new Halo(blocks))
    .filter((loop) => isHole(loop) && loop.every(({ boundary }) => isOnBody(boundary)))
    .map((loop) => loop.flatMap(endsInLoopOrder));
  return rings.sort((a, b) => extentOf(b) - extentOf(a))[0];
}

/** Whether fluid goes all round a body, unlike a plate along the grid's edge. */
export function isEnclosed(blocks: Block[]): boolean {
  return isPlain(blocks) ? hasKind(blocks, 'periodic', 'cut') : enclosedBody(blocks) !== undefined;
}

export function shapeOf(blocks: Block[], body: Case['body']): Shape {
  const confined = !isPlain(blocks) && !hasKind(blocks, 'farfield');
  const { period } = inflowTiming(blocks, inflowHorizon);
  if (isOverset(blocks)) return { ...shapeOfScene(blocks), confined, inflowPeriod: period };
  return {
    ...(hasBody(blocks) ? shapeOfBody(blocks, body) : shapeOfEmptyDomain(blocks)),
    confined,
    inflowPeriod: period,
  };
}

/** The shape of the largest body, with all the bodies as its members. */
function shapeOfScene(blocks: Block[]): Shape {
  const walls = wallsOfScene(blocks);
  const members = walls.map((wall): Shape => {
    const silhouette = silhouetteOf(wall);
    const { bluff } = silhouette;
    const [bottom, top] = bounds(wall, 1);
    const scale = toDigits(extentOf(wall), 2);
    const size = bluff ? toDigits(top - bottom, 2) : scale;
    return {
      bluff,
      closed: true,
      silhouette,
      momentCentre: [0, 0],
      size,
      scale,
      cellLength: (2.5 * scale) / wall.length,
    };
  });
  const largest = members.reduce((most, member) => (member.size > most.size ? member : most));
  const isDuct = !blocks[0].boundaries.some(({ edge, kind }) => edge[0] === 'j' && kind === 'farfield');
  const boxes = blocks
    .slice(1)
    .map((block) => boundsOfGrid([block]))
    .map(([x, y]) => ({ x, y }));
  const isCrowded = boxes.some((box, at) => boxes.slice(0, at).some((other) => separation(box, other) < 0));
  return { ...largest, members, isCrowded, blockage: isDuct ? blockageOf(boundsOfGrid([blocks[0]])[1], walls) : 0 };
}

/** Flow in a box changes on the scale of its shorter side, or of the reference length. */
function shapeOfEmptyDomain(blocks: Block[]): Shape {
  const open = { bluff: false, closed: false, momentCentre: [0, 0] as Point };
  if (isPlain(blocks)) return { ...open, size: 1, cellLength: 1 / blocks[0].ni };
  const shorter = Math.min(...boundsOfGrid(blocks).map(([from, to]) => to - from));
  let area = 0;
  for (const block of blocks)
    for (let j = 0; j < block.nj; j++) for (let i = 0; i < block.ni; i++) area += cellArea(block, i, j);
  return {
    ...open,
    size: toDigits(Math.min(shorter, 1), 2),
    cellLength: Math.sqrt(area / cellCountOf(blocks)),
  };
}

function shapeOfBody(blocks: Block[], body: Case['body']): Shape {
  const closed = isEnclosed(blocks);
  const faces = new Halo(blocks).solidFaces().filter(({ boundary }) => isOnBody(boundary));
  const points = (isPlain(blocks) ? undefined : enclosedBody(blocks)) ?? faces.flatMap(({ ends }) => ends);
  const [[left, right], [bottom, top]] = [bounds(points, 0), bounds(points, 1)];
  const [length, height, middle] = [right - left, top - bottom, midpoint([left, bottom], [right, top])];
  const silhouette = closed ? silhouetteOf(points) : undefined;
  // A plate across the stream has little area, and sheds by its height all the same.
  const bluff = silhouette !== undefined && (isTall(points) || silhouette.bluff);
  // Adding 0 turns -0 into 0.
  const rounded = (value: number) => Number(value.toFixed(6)) + 0;
  const size = toDigits(bluff ? height : length, 2);
  const cellLength = (closed ? 2.5 * Math.max(length, height) : length) / (points.length / 2);
  const isCentred = body && hasCentreInMiddle(body.kind, bluff);
  if (isCentred)
    return { bluff, closed, silhouette, size, cellLength, momentCentre: [rounded(middle[0]), rounded(middle[1])] };
  const straddlesAxis = Math.abs(middle[1]) <= 0.5 * height;
  const fromFile: Point = [rounded(left + 0.25 * length), straddlesAxis ? 0 : rounded(middle[1])];
  return { bluff, closed, silhouette, size, cellLength, momentCentre: body ? [0.25, 0] : fromFile };
}
