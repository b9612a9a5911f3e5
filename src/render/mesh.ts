import { isOnBody, pointAt, type Boundary, type Block } from '../grid/block.ts';
import { turn, type Point } from '../grid/polygon.ts';
import { isSolid } from '../grid/boundary-kinds.ts';
import { hasKind, isOverset } from '../grid/blocks.ts';
import type { Atlas } from '../grid/connectivity/atlas.ts';
import { restartStrip } from './draw.ts';

/** The grid as triangle strips, and its walls as segments, relative to each block's pivot. */
export interface Mesh {
  /** For each vertex: its position, its place in the refined texture, its grid index, and its block. */
  vertices: Float32Array;
  indices: Uint32Array;
  walls: number[];
  /** The segments of `walls` that are on a body. Each spans a triangle with the pivot. */
  solids: number[];
}

export const floatsPerVertex = 8;
/** With this many sides, a circle that fills a screen shows no corner. */
const leastColumns = 256;
/** A wall that turns by more than this at a point, in radians, has a corner there. */
const sharpestCurve = 0.6;

/** Makes the mesh. `refinement` is the number of texels along a cell in the texture that will be drawn. */
export function meshOf(atlas: Atlas, pivots: Point[], refinement: number): Mesh {
  const meshes = atlas.blocks.map((_, block) => meshOfBlock(atlas, block, pivots[block], refinement));
  const lengthOf = (part: 'vertices' | 'indices') => meshes.reduce((sum, mesh) => sum + mesh[part].length, 0);
  const [vertices, indices] = [new Float32Array(lengthOf('vertices')), new Uint32Array(lengthOf('indices'))];
  const filled = { floats: 0, indices: 0 };
  for (const mesh of meshes) {
    const first = filled.floats / floatsPerVertex;
    vertices.set(mesh.vertices, filled.floats);
    indices.set(
      mesh.indices.map((index) => (index === restartStrip ? index : first + index)),
      filled.indices,
    );
    filled.floats += mesh.vertices.length;
    filled.indices += mesh.indices.length;
  }
  return {
    vertices,
    indices,
    walls: meshes.flatMap(({ walls }) => walls),
    solids: meshes.flatMap(({ solids }) => solids),
  };
}

function meshOfBlock(atlas: Atlas, block: number, pivot: Point, refinement: number): Mesh {
  const grid = atlas.blocks[block];
  const { ni, nj } = grid;
  // Blocks keep straight sides, because curves would part at their joins.
  const isOverlaid = block > 0 && isOverset(atlas.blocks);
  const parts = atlas.isPlain || isOverlaid ? Math.ceil(leastColumns / ni) : 1;
  const columns = ni * parts + 1;
  const curve = curvedLines(grid);
  const corner = atlas.place(block, [0, 0]);
  const vertices = new Float32Array(floatsPerVertex * columns * (nj + 1));
  const texel = (index: number, axis: number) =>
    ((corner[axis] + index) * refinement + 0.5) / (atlas.size[axis] * refinement + 1);
  for (let j = 0; j <= nj; j++) {
    for (let column = 0; column < columns; column++) {
      const i = column / parts;
      const [x, y] = curve(i, j);
      const vertex = [x - pivot[0], y - pivot[1], texel(i, 0), texel(j, 1), i, j, block];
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

  const position = (vertex: number) => vertices.subarray(floatsPerVertex * vertex, floatsPerVertex * vertex + 2);
  const segmentsOf = ({ edge, from, to }: Boundary) => {
    const walls: number[] = [];
    const first = { imin: 0, imax: columns - 1, jmin: 0, jmax: nj * columns }[edge];
    const [stride, pieces] = edge[0] === 'j' ? [1, parts] : [columns, 1];
    for (let along = from * pieces; along < to * pieces; along++) {
      walls.push(...position(first + along * stride), ...position(first + (along + 1) * stride), 0, 0, block, 0);
    }
    return walls;
  };
  const walls = grid.boundaries.filter(({ kind }) => isSolid(kind));
  const [all, body] = [walls, walls.filter(isOnBody)].map((list) => list.flatMap(segmentsOf));
  return { vertices, indices, walls: all, solids: body };
}

/** Points between the grid's own along i, on a spline that keeps the corners of the wall. */
function curvedLines(block: Block): (i: number, j: number) => Point {
  const { ni } = block;
  const periodic = hasKind([block], 'periodic', 'overlap');
  const at = (i: number, j: number) => pointAt(block, periodic ? (i + ni) % ni : i, j);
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
