import { isSolid, pointAt, type Grid, type Point } from '../grid/grid.ts';
import { Halo } from '../grid/connectivity/halo.ts';
import { turn } from '../grid/polygon.ts';
import { restartStrip } from './draw.ts';

/** The grid as triangle strips, and its walls as segments, relative to the pivot. */
export interface Mesh {
  /** Position, place in the refined texture, and grid index. */
  vertices: Float32Array;
  indices: Uint32Array;
  walls: Float32Array;
}

export const floatsPerVertex = 6;
/** With this many sides, a circle that fills a screen shows no corner. */
const leastColumns = 256;
const sharpestCurve = 0.6;

/** `refinement` is the number of texels along a cell in the texture that will be drawn. */
export function meshOf(grid: Grid, pivot: Point, refinement: number): Mesh {
  const { ni, nj } = grid;
  const parts = Math.ceil(leastColumns / ni);
  const columns = ni * parts + 1;
  const curve = curvedLines(grid);
  const vertices = new Float32Array(floatsPerVertex * columns * (nj + 1));
  const texel = (index: number, cells: number) => (index * refinement + 0.5) / (cells * refinement + 1);
  for (let j = 0; j <= nj; j++) {
    for (let column = 0; column < columns; column++) {
      const i = column / parts;
      const [x, y] = curve(i, j);
      const vertex = [x - pivot[0], y - pivot[1], texel(i, ni), texel(j, nj), i, j];
      vertices.set(vertex, floatsPerVertex * (column + j * columns));
    }
  }

  const indices = new Uint32Array(nj * (2 * columns + 1));
  for (let j = 0, at = 0; j < nj; j++) {
    for (let vertex = j * columns; vertex < (j + 1) * columns; vertex++) {
      indices[at++] = vertex;
      indices[at++] = vertex + columns;
    }
    indices[at++] = restartStrip;
  }

  const walls: number[] = [];
  const position = (vertex: number) => vertices.subarray(floatsPerVertex * vertex, floatsPerVertex * vertex + 2);
  for (const { edge, from, to } of grid.boundaries.filter(({ kind }) => isSolid(kind))) {
    const first = { imin: 0, imax: columns - 1, jmin: 0, jmax: nj * columns }[edge];
    const [stride, pieces] = edge[0] === 'j' ? [1, parts] : [columns, 1];
    for (let along = from * pieces; along < to * pieces; along++) {
      walls.push(...position(first + along * stride), ...position(first + (along + 1) * stride));
    }
  }
  return { vertices, indices, walls: Float32Array.from(walls) };
}

/** Points between the grid's own along i, on a spline that keeps the corners of the wall. */
function curvedLines(grid: Grid): (i: number, j: number) => Point {
  const { ni } = grid;
  const { periodic } = new Halo(grid);
  const at = (i: number, j: number) => pointAt(grid, periodic ? (i + ni) % ni : i, j);
  const isCorner = Array.from({ length: ni + 1 }, (_, i) => {
    if (!periodic && (i === 0 || i === ni)) return true;
    return Math.abs(turn(at(i - 1, 0), at(i, 0), at(i + 1, 0))) > sharpestCurve;
  });
  return (place, j) => {
    const i = Math.floor(place);
    const t = place - i;
    if (t === 0) return at(i, j);
    const [a, b] = [at(i, j), at(i + 1, j)];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    // The side bows by its share of the turn at each end.
    const bend = (corner: number, other: Point, near: Point) => {
      if (isCorner[corner]) return 0;
      const share = 1 / (1 + Math.hypot(other[0] - near[0], other[1] - near[1]) / Math.hypot(dx, dy));
      return share * turn(at(corner - 1, j), at(corner, j), at(corner + 1, j)) || 0;
    };
    const bow = t * (1 - t) * ((1 - t) * bend(i, at(i - 1, j), a) + t * bend(i + 1, at(i + 2, j), b));
    return [a[0] + t * dx - bow * dy, a[1] + t * dy + bow * dx];
  };
}
