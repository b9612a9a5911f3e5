import type { Atlas } from '../grid/connectivity/atlas.ts';
import { cellBeside, haloDepth, type EdgeFace, type Origin } from '../grid/connectivity/halo.ts';
import { axisAcross, cellArea, cellCentre, senseOf, type Boundary } from '../grid/block.ts';
import { wallDistance } from '../grid/connectivity/wall-distance.ts';
import type { Point } from '../grid/polygon.ts';
import { isOpen } from '../grid/boundary-kinds.ts';
import type { BoundaryFaces } from './boundaries.ts';
import { geometry } from './tables.ts';

const { FACES, GRADIENTS, CELLS, ORIGINS, INNER_FACE, CLOSED_FACE, OPEN_FACE, ISOTHERMAL_FACE } = geometry;
/**
 * How far from a wall `near` distances reach. It is no less than the `THICKNESS` of shaders/start/starting_layer.wgsl.
 */
const startingLayer = 0.04;
const layerCount = ORIGINS + 1;

export interface MetricOptions {
  viscous: boolean;
  /** Whether the distance to the wall is needed, and if so whether only for the layer that a run starts with. */
  wallDistance: 'none' | 'near' | 'all';
  /** Whether each block counts only its own walls in that distance, because the others move. */
  ownWallsOnly: boolean;
  /** Each block's positions are stored relative to its point here, about which it turns. */
  pivots: Point[];
}

/**
 * A level's metrics, worked out in f64, as the texels that shaders/flow/geometry.wgsl describes.
 * Its loops run before the first step, mostly uncompiled, so they make as few arrays as they can.
 */
export class Metrics {
  readonly size: [width: number, height: number, layers: number];
  readonly texels: Float32Array;
  private readonly centres: Record<'x' | 'y', Float64Array>;
  /**
   * What each texel stands for: 1 + slot for a cell, -1 - number for a boundary face's ghost, and 0 until it is filled.
   */
  private readonly identities: Int32Array;
  /** The texel of each block's first cell. */
  private readonly firstTexels: number[];
  private readonly distances?: Float64Array[];

  constructor(
    private readonly atlas: Atlas,
    private readonly boundaryFaces: BoundaryFaces,
    private readonly options: MetricOptions,
  ) {
    const [width, height] = atlas.size.map((cells) => cells + 2 * haloDepth);
    this.size = [width, height, layerCount];
    this.firstTexels = atlas.blocks.map((_, block) => {
      const [column, row] = atlas.place(block, [haloDepth, haloDepth]);
      return column + row * width;
    });
    this.texels = new Float32Array(4 * width * height * layerCount);
    this.centres = { x: new Float64Array(width * height), y: new Float64Array(width * height) };
    this.identities = new Int32Array(width * height);
    this.distances =
      options.wallDistance === 'none'
        ? undefined
        : wallDistance(atlas.halo, options.wallDistance === 'near' ? startingLayer : undefined, options.ownWallsOnly);

    // Where two blocks lie edge to edge, a real cell comes before a ghost, and a ghost beside an edge before a corner's.
    for (const edgesCrossed of [0, 1, 2]) atlas.blocks.forEach((_, block) => this.putCells(block, edgesCrossed));
    atlas.blocks.forEach(({ ni, nj }, block) => {
      for (const axis of [0, 1]) {
        for (let j = 0; j < nj + axis; j++) for (let i = 0; i < ni + 1 - axis; i++) this.putFace(block, axis, i, j);
      }
    });
  }

  private texelOf(block: number, i: number, j: number): number {
    return this.firstTexels[block] + i + j * this.size[0];
  }

  private put(layer: number, texel: number, x: number, y: number, z: number, w: number): void {
    const at = 4 * (texel + layer * this.identities.length);
    this.texels[at] = x;
    this.texels[at + 1] = y;
    this.texels[at + 2] = z;
    this.texels[at + 3] = w;
  }

  /** Fills a block's real cells (no edges crossed), the ghosts beside its edges (1), or those at its corners (2). */
  private putCells(block: number, edgesCrossed: number): void {
    const { ni, nj } = this.atlas.blocks[block];
    for (let j = -haloDepth; j < nj + haloDepth; j++) {
      for (let i = -haloDepth; i < ni + haloDepth; i++) {
        const texel = this.texelOf(block, i, j);
        if (Number(i < 0 || i >= ni) + Number(j < 0 || j >= nj) !== edgesCrossed || this.identities[texel]) continue;
        const isReal = edgesCrossed === 0;
        this.putCell(texel, block, isReal ? { block, cell: [i, j] } : this.atlas.halo.origin(block, i, j), isReal);
      }
    }
  }

  private putCell(texel: number, owner: number, origin: Origin, isReal: boolean): void {
    const { atlas, boundaryFaces, options } = this;
    const { block, face } = origin;
    const grid = atlas.blocks[block];
    const [i, j] = origin.face ? origin.face.first : origin.cell;
    const slot = atlas.slotOf(block, i, j);
    const centre = isReal ? cellCentre(grid, i, j) : atlas.halo.centre(origin);
    this.centres.x[texel] = centre[0];
    this.centres.y[texel] = centre[1];
    const distance = this.distances?.[block][i + j * grid.ni] ?? 0;
    this.put(
      CELLS,
      texel,
      cellArea(grid, i, j),
      distance,
      centre[0] - options.pivots[block][0],
      centre[1] - options.pivots[block][1],
    );
    const number = face ? boundaryFaces.numberOf(face) : block;
    this.put(ORIGINS, texel, slot, number, face ? boundaryFaces.conditionOf(face) : 0, Number(isReal) + 2 * owner);
    this.identities[texel] = face ? -1 - number : 1 + slot;
  }

  /** Fills the face on the low side of cell (i, j). */
  private putFace(block: number, axis: number, i: number, j: number): void {
    const { halo, blocks } = this.atlas;
    const { ni, nj, x, y } = blocks[block];
    const { viscous } = this.options;
    const pivot = this.options.pivots[block];
    const di = 1 - axis;
    const dj = axis;
    const a = i + j * (ni + 1);
    const b = a + dj + di * (ni + 1);
    const areaX = axis === 0 ? y[b] - y[a] : y[a] - y[b];
    const areaY = axis === 0 ? x[a] - x[b] : x[b] - x[a];
    const moment = (0.5 * (x[a] + x[b]) - pivot[0]) * areaY - (0.5 * (y[a] + y[b]) - pivot[1]) * areaX;
    const edge = axis === 0 ? (i === 0 ? 'imin' : i === ni && 'imax') : j === 0 ? 'jmin' : j === nj && 'jmax';
    const face = edge && ({ block, edge, along: axis === 0 ? j : i } satisfies EdgeFace);
    const other = face && halo.across(face);
    const texel = this.texelOf(block, i, j);
    this.put(FACES + axis, texel, areaX, areaY, moment, face && !other ? faceKind(halo.boundaryAt(face)) : INNER_FACE);
    if (!viscous) return;
    const sense = face && other && !this.seeSameCells(face, other) ? 0 : di - dj;
    const weights = gradientWeights(this.centres, texel, di + dj * this.size[0], dj + di * this.size[0], sense);
    this.put(GRADIENTS + axis, texel, weights[0], weights[1], weights[2], weights[3]);
  }

  /**
   * Whether the two sides of a join see the same cells round it. They do not where it ends at a wall's corner, or where
   * three or five blocks meet, and a viscous flux that used those cells would differ between the sides.
   */
  private seeSameCells(face: EdgeFace, other: EdgeFace): boolean {
    const around = ({ block, edge, along }: EdgeFace, depth: number, turn: number) => {
      const texel = this.texelOf(block, ...cellBeside(this.atlas.blocks[block], edge, along, depth));
      return this.identities[texel + turn * senseOf(edge) * (axisAcross(edge) === 0 ? this.size[0] : 1)];
    };
    return [0, -1].every((depth) =>
      [1, -1].every((turn) => around(face, depth, turn) === around(other, -1 - depth, -turn)),
    );
  }
}

/** The kind of a boundary face, as shaders/flow/geometry.wgsl numbers them. */
function faceKind({ kind, temperature }: Boundary): number {
  if (kind === 'overlap') return INNER_FACE;
  if (isOpen(kind)) return OPEN_FACE;
  return temperature === undefined ? CLOSED_FACE : ISOTHERMAL_FACE;
}

/**
 * The gradient at a face is `a` times the difference across it plus `b` times the mean difference along it.
 * Applying both differences to the cell centres and inverting makes that exact for a linear field.
 *
 * `after` is the texel after the face, and `across` and `along` are steps between texels. `sense` is 1 if those two
 * turn counter-clockwise, -1 if clockwise, and 0 where the difference along the face is not to be used.
 */
function gradientWeights(
  { x, y }: Record<'x' | 'y', Float64Array>,
  after: number,
  across: number,
  along: number,
  sense: number,
): number[] {
  const before = after - across;
  const acrossX = x[after] - x[before];
  const acrossY = y[after] - y[before];
  const alongX = 0.25 * (x[before + along] + x[after + along] - x[before - along] - x[after - along]);
  const alongY = 0.25 * (y[before + along] + y[after + along] - y[before - along] - y[after - along]);
  const determinant = acrossX * alongY - acrossY * alongX;
  const acrossSquared = acrossX ** 2 + acrossY ** 2;
  // Round a sharp edge the two differences can be nearly parallel; only the one across the face is then trusted.
  const sine = (determinant * sense) / Math.sqrt(acrossSquared * (alongX ** 2 + alongY ** 2));
  if (!(sine > 0.05)) return [acrossX / acrossSquared, acrossY / acrossSquared, 0, 0];
  return [alongY / determinant, -alongX / determinant, -acrossY / determinant, acrossX / determinant];
}
