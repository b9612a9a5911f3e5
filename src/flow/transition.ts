// The tables by which the GPU follows laminar layers along the walls. See shaders/transition/.

import type { Case } from '../case/schema.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Resources } from '../gpu/recorder.ts';
import type { Atlas } from '../grid/connectivity/atlas.ts';
import { cellCentre } from '../grid/block.ts';
import { nearestSegment } from '../grid/connectivity/wall-distance.ts';
import { fromScene } from '../grid/overset/placed-body.ts';
import { distance } from '../grid/polygon.ts';
import { isUpper, type WallFace } from './walls.ts';

/** A run of wall faces that follow each other, from `first` up to `end`. */
interface Wall {
  first: number;
  end: number;
  /** Whether the wall goes round a body. */
  isClosed: boolean;
  /** How many faces after the first its tail lies. That is 0 unless a grid file has its seam at the nose. */
  tail: number;
  /** The length along the wall from the nose to the tail. */
  length: number;
}

/** A wall whose ends are nearer than this share of its length goes round a body. The gap is a blunt base. */
const widestGap = 0.1;

const lengthOf = ({ face }: WallFace) => distance(...face.ends);

/** Splits the list of wall faces wherever one does not touch the next. */
function wallsOf(faces: WallFace[]): Wall[] {
  const touch = (one: WallFace, other: WallFace) =>
    one.face.ends.some((end) => other.face.ends.some((point) => distance(end, point) < 0.1 * lengthOf(one)));
  const firsts = faces.flatMap((face, at) => (at > 0 && touch(face, faces[at - 1]) ? [] : [at]));
  return firsts.map((first, at) => {
    const end = firsts[at + 1] ?? faces.length;
    const whole = faces.slice(first, end).reduce((sum, face) => sum + lengthOf(face), 0);
    const isClosed =
      end - first > 2 && distance(faces[first].face.centre, faces[end - 1].face.centre) < widestGap * whole;
    const xs = faces.slice(first, end).map(({ face }) => face.ends[0][0]);
    const startsAtNose = isClosed && 2 * xs[0] < Math.min(...xs) + Math.max(...xs);
    return {
      first,
      end,
      isClosed,
      tail: startsAtNose ? xs.indexOf(Math.max(...xs)) : 0,
      length: isClosed ? whole / 2 : whole,
    };
  });
}

/** A face's x in its body's own axes, before the body was scaled and placed. */
export function stationOf({ bodies }: Case, { face, body }: WallFace): number {
  const placement = bodies?.[body - 1];
  return (placement ? fromScene(placement, face.centre) : face.centre)[0];
}

/** 1 where the list of faces runs from the nose to the tail, and otherwise -1. */
function wayToTail(faces: WallFace[], at: number, { first, end }: Pick<Wall, 'first' | 'end'>): number {
  const { face, sense } = faces[at];
  const other = at + 1 < end ? at + 1 : Math.max(at - 1, first);
  const [toStart, toEnd] = face.ends.map((point) => distance(point, faces[other].face.centre));
  return sense * (toEnd < toStart === other > at ? 1 : -1);
}

/** What the kernels of transition bind. With `ownWallsOnly`, a cell follows only the walls of its own block. */
export function transitionTables(
  gpu: Gpu,
  atlas: Atlas,
  faces: WallFace[],
  setup: Case,
  ownWallsOnly: boolean,
): { resources: Resources; wallCount: number } {
  const { transition } = setup.flow;
  const [upper, lower] = Array.isArray(transition) ? transition : [Infinity, Infinity];
  const walls = wallsOf(faces);
  const entries = walls.flatMap(({ first, end, isClosed, tail, length }) =>
    faces.slice(first, end).map((face, at) => {
      // A wake is always turbulent, as it is in XFOIL.
      const fromTail = (at - tail + end - first) % (end - first);
      const isAtTail = isClosed && (fromTail === 0 || first + fromTail === end - 1);
      const isTripped = isAtTail || stationOf(setup, face) >= (isUpper(face) ? upper : lower);
      const way = isAtTail ? Math.sign(fromTail - 0.5) : wayToTail(faces, first + at, { first, end });
      return [lengthOf(face), length, isTripped ? way : 0];
    }),
  );
  // The layer on an open wall starts at its upstream end. Round a body, -1 has the GPU find the stagnation point.
  const startOf = ({ first, end, isClosed }: Wall) =>
    isClosed ? -1 : faces[first].face.centre[0] <= faces[end - 1].face.centre[0] ? first : end;
  const nearest = new Float32Array(4 * atlas.slots);
  forNearestWalls(atlas, faces, ownWallsOnly, (slot, face) => nearest.set([face, entries[face][1]], 4 * slot));
  const resources = {
    wallFaces: gpu.buffer('wall faces', Float32Array.from(entries.flat())),
    wallRanges: gpu.buffer(
      'wall ranges',
      Int32Array.from(walls.flatMap((wall) => [wall.first, wall.end, startOf(wall), wall.tail])),
    ),
    growths: gpu.buffer('growths', 20 * faces.length),
    wallStates: gpu.buffer('wall states', 8 * faces.length),
    nearestWalls: gpu.texture('nearest walls', [...atlas.size, 1], nearest),
  };
  return { resources, wallCount: walls.length };
}

/** Visits each cell that has a no-slip wall, with the number of its nearest face. */
function forNearestWalls(
  atlas: Atlas,
  faces: WallFace[],
  ownWallsOnly: boolean,
  visit: (slot: number, face: number) => void,
) {
  atlas.blocks.forEach((grid, block) => {
    const numbers = faces.flatMap(({ face }, at) =>
      face.boundary.kind === 'wall' && (!ownWallsOnly || face.block === block) ? [at] : [],
    );
    if (numbers.length === 0) return;
    const nearestTo = nearestSegment(numbers.map((at) => faces[at].face.ends));
    for (let j = 0; j < grid.nj; j++) {
      for (let i = 0; i < grid.ni; i++)
        visit(atlas.slotOf(block, i, j), numbers[nearestTo(cellCentre(grid, i, j)).index]);
    }
  });
}
