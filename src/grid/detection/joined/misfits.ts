// Refuses blocks that were meant to meet and do not.
import { InputError } from '../../../base/errors.ts';
import { midpoint, type Point } from '../../polygon.ts';
import { DisjointSets } from '../../../base/disjoint-sets.ts';
import { FaceIndex, nameOf, stretchesOf, type FileFace } from './file-faces.ts';
import { toDigits } from '../../../base/to-digits.ts';

/** Two edges count as nearly meeting within this many heights of their cells, and this share of their length. */
const nearness = { heights: 1.5, share: 0.05 };
/** A point or two that stray from a join leave a slit of this many faces at most, and this share of its length wide. */
const slit = { faces: 4, share: 0.25 };

const shown = (value: number) => toDigits(value, 2);

/** The face opposite this one's middle, and how far out it lies. That is negative where the two cells overlap. */
function opposite(face: FileFace, index: FaceIndex, reach: number): { other: FileFace; gap: number } | undefined {
  const [a, b] = face.ends;
  const [x, y] = midpoint(a, b);
  const [tx, ty] = [(b[0] - a[0]) / face.length, (b[1] - a[1]) / face.length];
  const [dx, dy] = [Math.abs(ty) * reach, Math.abs(tx) * reach];
  const found = index.within(x - dx, y - dy, x + dx, y + dy).flatMap((other) => {
    const [start, end] = other.ends.map(([px, py]): Point => [
      (px - x) * tx + (py - y) * ty,
      (px - x) * ty - (py - y) * tx,
    ]);
    if (start[0] < 0 || end[0] > 0 || start[0] - end[0] < 0.7 * other.length) return [];
    const gap = start[1] + ((end[1] - start[1]) * start[0]) / (start[0] - end[0]);
    // A block's own far side lies behind the face too.
    const isBehind = other.block === face.block && gap < -0.5 * face.height;
    return Math.abs(gap) <= reach && !isBehind ? [{ other, gap }] : [];
  });
  return found.sort((one, other) => Math.abs(one.gap) - Math.abs(other.gap))[0];
}

/** Refuses free edges that nearly meet. A stretch that the user has given a boundary is not checked. */
function checkNearMisses(faces: FileFace[], name: string): void {
  const free = faces.filter(({ partner }) => !partner);
  const index = new FaceIndex(free);
  const isJoined = (at: number, { block, edge }: FileFace) =>
    faces[at]?.partner !== undefined && faces[at].block === block && faces[at].edge === edge;
  const places = new Map(faces.map((face, at) => [face, at]));
  for (const stretch of stretchesOf(free.filter(({ entry }) => !entry))) {
    const first = places.get(stretch[0])!;
    const isInJoin = isJoined(first - 1, stretch[0]) && isJoined(first + stretch.length, stretch[0]);
    const length = stretch.reduce((sum, face) => sum + face.length, 0);
    const reachOf = ({ height }: FileFace) =>
      isInJoin && stretch.length <= slit.faces
        ? slit.share * length
        : Math.min(nearness.heights * height, nearness.share * length);
    const facing: { other: FileFace; gap: number }[] = [];
    // Most stretches are true boundaries, and are passed over at their first few faces.
    for (let at = 0; at < stretch.length && at - facing.length <= 0.1 * stretch.length; at++) {
      const found = opposite(stretch[at], index, reachOf(stretch[at]));
      if (found) facing.push(found);
    }
    if (facing.length < 0.9 * stretch.length) continue;
    const { other, gap } = facing.reduce((most, found) => (Math.abs(found.gap) > Math.abs(most.gap) ? found : most));
    const others = facing
      .map((found) => found.other)
      .filter(({ block, edge }) => block === other.block && edge === other.edge);
    const fault =
      Math.abs(gap) <= other.slack
        ? 'they lie on one line, but their points differ'
        : gap > 0
          ? `there is a gap of up to ${shown(gap)} between them`
          : `they overlap by up to ${shown(-gap)}`;
    throw new InputError(
      `${name}: ${nameOf(stretch)} nearly meets ${nameOf(others)}: ${fault}. ` +
        'Blocks must join point to point. If these are walls, say so in grid.boundaries.',
    );
  }
}

/**
 * Refuses blocks that overlap. A ray to the right counts how often each block's edge winds round a point just inside
 * each free face.
 */
function checkOverlaps(faces: FileFace[], name: string): void {
  const index = new FaceIndex(faces);
  const coveredBy = (face: FileFace) => {
    const [a, b] = face.ends;
    const depth = 0.05 * Math.min(face.height / face.length, 1);
    // The point is off the face's middle, so that the ray passes through no point of a regular grid.
    const [x, y] = [
      0.47 * a[0] + 0.53 * b[0] - depth * (b[1] - a[1]),
      0.47 * a[1] + 0.53 * b[1] + depth * (b[0] - a[0]),
    ];
    const windings = new Map([[face.block, -1]]);
    for (const {
      block,
      ends: [p, q],
    } of index.within(x, y, Infinity, y)) {
      if (p[1] > y === q[1] > y || p[0] + ((y - p[1]) / (q[1] - p[1])) * (q[0] - p[0]) <= x) continue;
      windings.set(block, (windings.get(block) ?? 0) + Math.sign(q[1] - p[1]));
    }
    return [...windings].find(([, winding]) => winding > 0)?.[0];
  };
  const covers = new Map(faces.filter(({ partner }) => !partner).map((face) => [face, coveredBy(face)]));
  const covered = [...covers.keys()].filter((face) => covers.get(face) !== undefined);
  const [stretch] = stretchesOf(covered, (a, b) => covers.get(a) === covers.get(b));
  if (!stretch) return;
  throw new InputError(
    `${name}: ${nameOf(stretch)} lies inside block ${covers.get(stretch[0])! + 1}. Blocks must not overlap, but join point to point.`,
  );
}

function checkConnected(faces: FileFace[], name: string): void {
  const joined = new DisjointSets();
  for (const { block, partner } of faces) if (partner) joined.unite(block, partner.block);
  const apart = faces.filter(({ block }) => joined.find(block) !== 0);
  if (apart.length === 0) return;
  const main = new FaceIndex(faces.filter(({ block, partner }) => joined.find(block) === 0 && !partner));
  const gaps = apart.map((face) => ({ face, ...main.nearest(midpoint(...face.ends)) }));
  const { face, other, gap } = gaps.reduce((least, found) => (found.gap < least.gap ? found : least));
  const nearest = other ? ` There is a gap of ${shown(gap)} from ${nameOf([face])} to ${nameOf([other])}.` : '';
  throw new InputError(`${name}: no joins lead from block 1 to block ${face.block + 1}.${nearest}`);
}

/** `faces` are all those of the grid, with their joins found. */
export function checkFit(faces: FileFace[], name: string): void {
  checkNearMisses(faces, name);
  checkOverlaps(faces, name);
  checkConnected(faces, name);
}
