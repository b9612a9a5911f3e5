import { edgePoint, type BlockPoints } from '../../src/grid/block-points.ts';
import { Halo } from '../../src/grid/connectivity/halo.ts';
import type { BoundaryEntry } from '../../src/grid/boundary-entry.ts';
import { edgeLength, edges, pointAt, type Block } from '../../src/grid/block.ts';
import { midpoint } from '../../src/grid/polygon.ts';
import { writePlot3d } from '../../src/formats/plot3d/plot3d.ts';
import { blockOf } from '../formats/plot3d-files.ts';

/** Cells from i0 up to i1, and from j0 up to j1. */
export type Piece = [i0: number, i1: number, j0: number, j1: number];

/** One of the eight ways to number a block: reversed along i, along j, and with the two swapped. */
export function turned(block: BlockPoints, way: number): BlockPoints {
  const { ni, nj } = block;
  const at = (i: number, j: number) => pointAt(block as Block, way & 1 ? ni - i : i, way & 2 ? nj - j : j);
  return way & 4 ? blockOf(nj, ni, (j, i) => at(i, j)) : blockOf(ni, nj, at);
}

/** Rows of pieces. With `staggered`, each row is cut elsewhere, so that blocks join along parts of their edges. */
export function piecesOf({ ni, nj }: BlockPoints, across: number, up: number, staggered = false): Piece[] {
  return Array.from({ length: across * up }, (_, piece) => {
    const [column, row] = [piece % across, Math.floor(piece / across)];
    const i = (at: number) => Math.round((at * ni) / across) + (staggered && at % across ? 2 * (row % 2) : 0);
    const j = (at: number) => Math.round((at * nj) / up);
    return [i(column), i(column + 1), j(row), j(row + 1)];
  });
}

/** Four pieces round a fifth. No two share a whole edge, so each lies apart in the atlas, with a halo of its own. */
export function pinwheel({ ni, nj }: Pick<BlockPoints, 'ni' | 'nj'>): Piece[] {
  const [[a, b], [c, d]] = [ni, nj].map((cells) => [0.25, 0.75].map((share) => Math.round(share * cells)));
  return [
    [0, b, 0, c],
    [b, ni, 0, d],
    [a, ni, d, nj],
    [0, a, c, nj],
    [a, b, c, d],
  ];
}

/** A grid in pieces that are each numbered another way, with entries for all the boundaries that it had. */
export function cutUp(grid: Block, pieces: Piece[], firstWay = 1) {
  const blocks = pieces.map(([i0, i1, j0, j1], at) =>
    turned(
      blockOf(i1 - i0, j1 - j0, (i, j) => pointAt(grid, i0 + i, j0 + j)),
      (firstWay + 3 * at) % 8,
    ),
  );
  const kinds = new Map(new Halo([grid]).boundaryFaces().map(({ centre, boundary }) => [`${centre}`, boundary.kind]));
  const boundaries: BoundaryEntry[] = [];
  blocks.forEach((block, at) => {
    for (const edge of edges) {
      for (let along = 0; along < edgeLength(block, edge); along++) {
        const kind = kinds.get(`${midpoint(edgePoint(block, edge, along), edgePoint(block, edge, along + 1))}`);
        const last = boundaries.at(-1);
        if (!kind || kind === 'join') continue;
        if (last?.block === at + 1 && last.edge === edge && last.kind === kind && last.to === along + 1) last.to++;
        else boundaries.push({ block: at + 1, edge, from: along + 1, to: along + 2, kind });
      }
    }
  });
  return { blocks, boundaries, readFile: fileOf(blocks) };
}

export function fileOf(blocks: BlockPoints[]) {
  return async () => new TextEncoder().encode(writePlot3d(blocks));
}

function patch(ni: number, nj: number, place: (s: number, t: number) => number[]): BlockPoints {
  return blockOf(ni, nj, (i, j) => place(i / ni, j / nj));
}

const quarterTurned = ([x, y]: number[], turns: number): number[] =>
  turns ? quarterTurned([-y, x], turns - 1) : [x, y];

/** A cylinder's ring of four blocks, inside eight rectangles. Five blocks meet at each of the ring's corners. */
export function cylinderInSquare(cells: number, reach = 10): BlockPoints[] {
  const outward = (t: number) => 1.5 * (reach / 1.5) ** t;
  return [0, 1, 2, 3].flatMap((turns) =>
    [
      (s: number, t: number) => {
        const [angle, share] = [(s - 0.5) * (Math.PI / 2), (6 ** t - 1) / 5];
        return [
          0.5 * Math.cos(angle) * (1 - share) + 1.5 * share,
          0.5 * Math.sin(angle) * (1 - share) + (3 * s - 1.5) * share,
        ];
      },
      (s: number, t: number) => [outward(t), 3 * s - 1.5],
      (s: number, t: number) => [outward(t), outward(s)],
    ].map((place, at) =>
      turned(
        patch(cells, cells, (s, t) => quarterTurned(place(s, t), turns)),
        (turns + 3 * at) % 8,
      ),
    ),
  );
}

/** A disc of unit radius: a square inside four blocks. Three blocks meet at each of the square's corners. */
export function disc(cells: number): BlockPoints[] {
  const rim = (s: number, t: number) => {
    const angle = (s - 0.5) * (Math.PI / 2);
    return [0.4 * (1 - t) + t * Math.cos(angle), 0.4 * (2 * s - 1) * (1 - t) + t * Math.sin(angle)];
  };
  return [
    patch(cells, cells, (s, t) => [0.4 * (2 * s - 1), 0.4 * (2 * t - 1)]),
    ...[0, 1, 2, 3].map((turns) => patch(cells, cells / 2, (s, t) => quarterTurned(rim(s, t), turns))),
  ];
}
