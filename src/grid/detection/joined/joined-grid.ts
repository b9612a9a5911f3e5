// Makes a grid of a file's blocks: finds their joins, decides their boundaries, and renumbers them.
import { describedBoundary, type Description } from '../../boundary-values.ts';
import { edgeIndex, type BlockPoints } from '../../block-points.ts';
import { edges, senseOf, type Boundary, type Edge, type Block } from '../../block.ts';
import { isSolid } from '../../boundary-kinds.ts';
import { DisjointSets } from '../../../base/disjoint-sets.ts';
import { applyEntries, reconcileJoins } from './entries.ts';
import type { BoundaryEntry } from '../../boundary-entry.ts';
import { allFacesOf, facesOfFile, findJoins, type FileFace, type FileFaces } from './file-faces.ts';
import { guessBoundaries } from './guesses.ts';
import { Halo } from '../../connectivity/halo.ts';
import { boundaryLoops, isHole } from '../../connectivity/loops.ts';
import { checkFit } from './misfits.ts';
import { renumbered } from '../orientation.ts';
import { chooseBases } from './bases.ts';
import { checkedHandedness } from '../handedness.ts';

export interface JoinedGrid {
  blocks: Block[];
  /** Says which boundaries were guessed, if any were. */
  guessed?: string;
}

/** Each list of entries is laid over those before it. With `hasNoBody`, every wall is a side of the domain. */
export function joinedGridOf(
  file: BlockPoints[],
  name: string,
  lists: BoundaryEntry[][],
  hasNoBody = false,
): JoinedGrid {
  const handedness = file.map((block, at) =>
    checkedHandedness(block, file.length > 1 ? `${name}, block ${at + 1}` : name),
  );
  const faces = facesOfFile(file, handedness);
  const all = allFacesOf(faces);
  findJoins(all);
  for (const entries of lists) applyEntries(faces, entries);
  reconcileJoins(faces);
  checkFit(all, name);

  const closed = withJoinsClosed(file, all);
  // A first grid, with a wall on every free face, serves only to find the faces that surround holes.
  const bare = oriented(
    closed,
    faces,
    file.map(() => 'jmin'),
    handedness,
    () => ({ kind: 'wall' }),
  );
  const onHoles = new Set(
    boundaryLoops(new Halo(bare.blocks))
      .filter(isHole)
      .flatMap((loop) => loop.map(({ block, edge, along }) => bare.faces[block][edge][along])),
  );
  const guessed = guessBoundaries(all, file, onHoles);

  // Tell a body's walls from those that hold the fluid in: the walls of a duct or a cavity, and the outer ones of a
  // grid with holes.
  const lengthOf = (...kinds: string[]) =>
    all.reduce((sum, { entry, partner, length }) => sum + (!partner && kinds.includes(entry!.kind) ? length : 0), 0);
  const standsInStream = lengthOf('farfield') >= 0.5 * lengthOf('wall', 'slip');
  const describe = (face: FileFace): Description => {
    const { kind, speed, pressure, temperature } = face.entry!;
    const isBody = onHoles.size > 0 ? onHoles.has(face) : standsInStream && speed === undefined;
    const isSide = isSolid(kind) && (hasNoBody || !isBody);
    return describedBoundary({ kind, speed, pressure, temperature }, isSide);
  };
  return { blocks: oriented(closed, faces, chooseBases(faces, handedness), handedness, describe).blocks, guessed };
}

/** Makes the points on the two sides of each join coincide exactly, so that their faces cancel. */
function withJoinsClosed(file: BlockPoints[], faces: FileFace[]): BlockPoints[] {
  const stride = Math.max(...file.map(({ x }) => x.length));
  const endsOf = (face: FileFace) => {
    const { block, edge, along } = face;
    const [a, b] = [along, along + 1].map((at) => edgeIndex(file[block], edge, at));
    const isInOrder = file[block].x[a] === face.ends[0][0] && file[block].y[a] === face.ends[0][1];
    return (isInOrder ? [a, b] : [b, a]).map((point) => block * stride + point);
  };
  const joined = faces.filter(({ partner, shift }) => partner && !shift);
  const same = new DisjointSets();
  for (const face of joined) endsOf(face).forEach((point, end) => same.unite(point, endsOf(face.partner!)[1 - end]));
  const closed = file.map(({ ni, nj, x, y }) => ({ ni, nj, x: x.slice(), y: y.slice() }));
  for (const point of joined.flatMap(endsOf)) {
    const root = same.find(point);
    for (const axis of ['x', 'y'] as const) {
      closed[Math.floor(point / stride)][axis][point % stride] = file[Math.floor(root / stride)][axis][root % stride];
    }
  }
  return closed;
}

/** The blocks with these edges as jmin, and the file's faces in that numbering. */
function oriented(
  file: BlockPoints[],
  fileFaces: FileFaces,
  bases: Edge[],
  handedness: number[],
  describe: (face: FileFace) => Description,
): { blocks: Block[]; faces: FileFaces } {
  const turned = file.map((block, at) => renumbered(block, bases[at], handedness[at]));
  const places = new Map<FileFace, { edge: Edge; along: number }>();
  const faces = turned.map(({ sources }, block) => {
    const onEdge = (edge: Edge) => {
      const given = fileFaces[block][sources[edge].edge];
      const ordered = sources[edge].isReversed ? given.toReversed() : given;
      ordered.forEach((face, along) => places.set(face, { edge, along }));
      return ordered;
    };
    return { imin: onEdge('imin'), imax: onEdge('imax'), jmin: onEdge('jmin'), jmax: onEdge('jmax') };
  });

  const boundariesOn = (block: number, edge: Edge) => {
    const boundaries: Boundary[] = [];
    let lastKey: string | undefined;
    faces[block][edge].forEach((face, along) => {
      const { partner, shift } = face;
      const other = partner && places.get(partner)!;
      const step = other && senseOf(edge) === senseOf(other.edge) ? -1 : 1;
      const own: Description = partner ? { kind: 'join' } : describe(face);
      // Along one join, the two sides' indices keep their sum or their difference. A cut that folds back is two joins.
      const key = JSON.stringify([
        own,
        partner?.block,
        other && [
          other.edge,
          other.along - step * along,
          partner.block === block && other.edge === edge && other.along < along,
        ],
        shift,
      ]);
      if (key !== lastKey) boundaries.push({ edge, from: along, to: along, ...own });
      lastKey = key;
      const boundary = boundaries[boundaries.length - 1];
      boundary.to++;
      if (!partner || !other) return;
      const from = Math.min(boundary.partner?.from ?? Infinity, other.along);
      boundary.partner = { block: partner.block, edge: other.edge, from, ...(shift && { shift }) };
    });
    return boundaries;
  };
  const blocks = turned.map(({ points }, block) => ({
    ...points,
    boundaries: edges.flatMap((edge) => boundariesOn(block, edge)),
  }));
  return { blocks, faces };
}
