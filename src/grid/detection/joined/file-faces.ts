// The faces on the edges of a file's blocks, in the file's own numbering, and which of them meet.
import Flatbush from 'flatbush';
import { edgePoint, joinSlack, type BlockPoints } from '../../block-points.ts';
import { edgeLength, edges, senseOf, type Edge } from '../../block.ts';
import { distance, midpoint, type Point } from '../../polygon.ts';
import type { BoundaryEntry } from '../../boundary-entry.ts';
import type { EdgeFace } from '../../connectivity/halo.ts';

export interface FileFace extends EdgeFace {
  /** The face's two points, in the order that has the block's cells on the left. */
  ends: [Point, Point];
  length: number;
  /** The height of the cell beside it. */
  height: number;
  /** How far a point may lie from its partner by rounding alone. */
  slack: number;
  /** The face that it is joined to, and what must be added to that one's points to lay them on its own. */
  partner?: FileFace;
  shift?: Point;
  /** The boundary that the user gave it, or a guess. */
  entry?: BoundaryEntry;
}

/** For each block and edge, its faces in order. */
export type FileFaces = Record<Edge, FileFace[]>[];

export function facesOfFile(blocks: BlockPoints[], handedness: number[]): FileFaces {
  return blocks.map((points, block) => {
    const onEdge = (edge: Edge) =>
      Array.from({ length: edgeLength(points, edge) }, (_, along): FileFace => {
        const [a, b] = [along, along + 1].map((at) => edgePoint(points, edge, at));
        const inner = midpoint(edgePoint(points, edge, along, 1), edgePoint(points, edge, along + 1, 1));
        const [length, height] = [distance(a, b), distance(midpoint(a, b), inner)];
        const slack = joinSlack(a, length, height);
        return {
          block,
          edge,
          along,
          length,
          height,
          slack,
          ends: senseOf(edge) * handedness[block] > 0 ? [a, b] : [b, a],
        };
      });
    return { imin: onEdge('imin'), imax: onEdge('imax'), jmin: onEdge('jmin'), jmax: onEdge('jmax') };
  });
}

export function allFacesOf(faces: FileFaces): FileFace[] {
  return faces.flatMap((block) => edges.flatMap((edge) => block[edge]));
}

/** Splits faces, as `allFacesOf` orders them, into unbroken stretches of one edge within which `isSame` holds. */
export function stretchesOf(
  faces: FileFace[],
  isSame: (a: FileFace, b: FileFace) => boolean = () => true,
): FileFace[][] {
  const stretches: FileFace[][] = [];
  faces.forEach((face, at) => {
    const last = faces[at - 1] as FileFace | undefined;
    const follows = last?.block === face.block && last.edge === face.edge && last.along + 1 === face.along;
    if (follows && isSame(last, face)) stretches[stretches.length - 1].push(face);
    else stretches.push([face]);
  });
  return stretches;
}

/** Names a stretch of one edge as the file counts it. */
export function nameOf(stretch: EdgeFace[]): string {
  const [{ block, edge }] = stretch;
  const places = stretch.map(({ along }) => along);
  return `block ${block + 1}, ${edge}, points ${Math.min(...places) + 1} to ${Math.max(...places) + 2}`;
}

/** Finds faces by where they lie, in a time that grows only as the logarithm of their number. */
export class FaceIndex {
  private readonly tree?: Flatbush;

  constructor(private readonly faces: FileFace[]) {
    if (faces.length === 0) return;
    this.tree = new Flatbush(faces.length);
    for (const {
      ends: [a, b],
    } of faces) {
      this.tree.add(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
    }
    this.tree.finish();
  }

  within(left: number, bottom: number, right: number, top: number): FileFace[] {
    return this.tree?.search(left, bottom, right, top).map((at) => this.faces[at]) ?? [];
  }

  near([x, y]: Point, reach: number): FileFace[] {
    return this.within(x - reach, y - reach, x + reach, y + reach);
  }

  nearest(point: Point): { other?: FileFace; gap: number } {
    const other = this.faces[this.tree?.neighbors(...point, 1)[0] ?? -1] as FileFace | undefined;
    return { other, gap: other ? distance(point, midpoint(...other.ends)) : Infinity };
  }
}

/** Whether two faces lie back to back, once the second has been moved by `shift`. */
export function liesAgainst(face: FileFace, other: FileFace, [x, y]: Point = [0, 0]): boolean {
  const slack = Math.min(face.slack, other.slack);
  return face.ends.every((end, at) => distance(end, [other.ends[1 - at][0] + x, other.ends[1 - at][1] + y]) <= slack);
}

/** Gives a partner to every face that lies against another. */
export function findJoins(faces: FileFace[]): void {
  const index = new FaceIndex(faces);
  for (const face of faces) {
    const near = face.partner ? [] : index.near(midpoint(...face.ends), face.slack);
    const other = near.find((other) => other !== face && !other.partner && liesAgainst(face, other));
    if (other) [face.partner, other.partner] = [other, face];
  }
}
