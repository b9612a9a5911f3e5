// Applies the boundaries that a user gives for a grid file, in `grid.boundaries` or in a map, to the file's faces.
import { InputError } from '../../../base/errors.ts';
import { midpoint, type Point } from '../../polygon.ts';
import {
  allFacesOf,
  FaceIndex,
  liesAgainst,
  nameOf,
  stretchesOf,
  type FileFace,
  type FileFaces,
} from './file-faces.ts';
import { cellRangeOf, type BoundaryEntry, type EdgeRange } from '../../boundary-entry.ts';

const isJoin = (entry?: BoundaryEntry) => entry?.kind === 'periodic' || entry?.kind === 'cut';

function facesIn(faces: FileFaces, range: EdgeRange, where?: string): FileFace[] {
  const { block, edge } = range;
  if (block === undefined && faces.length > 1)
    throw new InputError(`${where} needs a block, since the grid has ${faces.length}.`);
  if (!faces[(block ?? 1) - 1])
    throw new InputError(`${where} names block ${block}, but the grid has ${faces.length}.`);
  const onEdge = faces[(block ?? 1) - 1][edge];
  return onEdge.slice(...cellRangeOf(range, onEdge.length, where, `${edge} of block ${block ?? 1}`));
}

/** Lays one list of entries over the faces. They replace those of an earlier list, but may not overlap each other. */
export function applyEntries(faces: FileFaces, entries: BoundaryEntry[]): void {
  const laid = new Set(entries);
  for (const entry of entries) {
    for (const face of facesIn(faces, entry, entry.where)) {
      const earlier = face.entry && laid.has(face.entry) ? face.entry : undefined;
      // Maps often list a join from both of its sides.
      if (earlier && !(earlier.meets && entry.meets)) {
        throw new InputError(`${entry.where} overlaps ${earlier.where} at ${nameOf([face])}.`);
      }
      face.entry = entry;
    }
  }
}

/**
 * Makes the joins agree with the entries. It separates joined faces that were both given a boundary, and links periodic
 * ones.
 */
export function reconcileJoins(faces: FileFaces): void {
  const all = allFacesOf(faces);
  const isParted = ({ entry }: FileFace) => entry !== undefined && !isJoin(entry);
  for (const face of all) {
    const { partner, entry } = face;
    if (!partner || !isParted(face)) continue;
    if (!isParted(partner)) {
      throw new InputError(
        `${entry!.where} makes ${nameOf([face])} "${entry!.kind}", but it is joined to ${nameOf([partner])}. ` +
          'For a wall with no thickness, set both sides.',
      );
    }
    face.partner = partner.partner = undefined;
  }
  linkPeriodic(all.filter(({ entry, partner }) => isJoin(entry) && !partner));
  for (const entry of new Set(all.map((face) => face.entry))) {
    if (!entry?.meets) continue;
    const [own, named] = [entry, entry.meets].map((range) => facesIn(faces, range, entry.where));
    const partners = new Set<FileFace | undefined>(named);
    if (own.length === named.length && own.every(({ partner }) => partners.has(partner))) continue;
    throw new InputError(
      `${entry.where} joins ${nameOf(own)} to ${nameOf(named)}, but they do not meet point to point.`,
    );
  }
}

/** Stretches of faces that follow each other in space, whichever blocks they belong to. */
function chainsOf(faces: FileFace[]): FileFace[][] {
  const index = new FaceIndex(faces);
  const direction = ({ ends: [a, b], length }: FileFace) => [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  const following = (face: FileFace) =>
    index.near(face.ends[1], face.slack).find((other) => {
      const [[x, y], [u, v]] = [direction(face), direction(other)];
      const gap = Math.hypot(other.ends[0][0] - face.ends[1][0], other.ends[0][1] - face.ends[1][1]);
      // A corner of the domain parts two sides that are periodic in different directions.
      return other !== face && gap <= face.slack && x * u + y * v > 0.7;
    });
  const next = new Map(faces.map((face) => [face, following(face)]));
  const followers = new Set(next.values());
  return faces
    .filter((face) => !followers.has(face))
    .map((first) => {
      const chain = [first];
      for (let face = next.get(first); face && chain.length <= faces.length; face = next.get(face)) chain.push(face);
      return chain;
    });
}

/** Pairs each chain of periodic faces with the nearest one that is the same but for a shift. */
function linkPeriodic(faces: FileFace[]): void {
  const chains = chainsOf(faces);
  const centreOf = (chain: FileFace[]) => midpoint(chain[0].ends[0], chain[chain.length - 1].ends[1]);
  for (const chain of chains) {
    const [x, y] = centreOf(chain);
    const isOpen = (other: FileFace[]) => other !== chain && other.length === chain.length && !other[0].partner;
    const matches = (chain[0].partner ? [] : chains.filter(isOpen))
      .map((other) => ({ other: other.toReversed(), shift: [x - centreOf(other)[0], y - centreOf(other)[1]] as Point }))
      .filter(({ other, shift }) => chain.every((face, at) => liesAgainst(face, other[at], shift)))
      .sort((a, b) => Math.hypot(...a.shift) - Math.hypot(...b.shift));
    const [{ other, shift } = { other: [], shift: [0, 0] as Point }] = matches;
    // A join that nearly meets is a fault of the grid, not a short period.
    if (Math.hypot(...shift) < 0.5 * chain[0].height) continue;
    other.forEach((partner, at) => {
      Object.assign(chain[at], { partner, shift });
      Object.assign(partner, { partner: chain[at], shift: [-shift[0] + 0, -shift[1] + 0] });
    });
  }
  const [unpaired] = stretchesOf(faces.filter(({ partner, entry }) => !partner && !entry!.meets));
  if (unpaired) {
    const { where, kind } = unpaired[0].entry!;
    throw new InputError(
      `${where} makes ${nameOf(unpaired)} "${kind}", but it has no partner: another such edge with the same points, shifted.`,
    );
  }
}
