import { cellArea, type BoundaryKind, type Grid, type Point } from '../grid/grid.ts';
import { cellCentre, Halo, haloDepth, type BoundaryFace } from '../grid/connectivity/halo.ts';
import { wallDistance } from '../grid/connectivity/wall-distance.ts';

/** The layers of the metrics texture; shaders/flow/geometry.wgsl says what each holds. */
const layers = { faces: 0, gradients: 2, cells: 4, origins: 5, boundaries: 6, count: 7 };

/** As in shaders/flow/boundary.wgsl. */
const conditions = { copy: 0, noSlip: 1, mirror: 2, slip: 3, farField: 4, outflow: 5 };

export interface MetricOptions {
  viscous: boolean;
  needsWallDistance: boolean;
  /** Positions are stored relative to this point, about which the body turns. */
  pivot: Point;
}

/** Works out a grid's metrics in f64, as texels of the grid extended by its halo. */
export function metricTexels(
  grid: Grid,
  options: MetricOptions,
): { size: [number, number, number]; texels: Float32Array } {
  const { ni, nj, x, y } = grid;
  const [width, height] = [ni + 2 * haloDepth, nj + 2 * haloDepth];
  const texels = new Float32Array(4 * width * height * layers.count);
  const texel = (i: number, j: number) => i + haloDepth + (j + haloDepth) * width;
  const put = (layer: number, i: number, j: number, x: number, y: number, z: number, w: number) => {
    const at = 4 * (texel(i, j) + layer * width * height);
    texels[at] = x;
    texels[at + 1] = y;
    texels[at + 2] = z;
    texels[at + 3] = w;
  };
  const [pivotX, pivotY] = options.pivot;

  // These loops run before the first step, mostly uncompiled, so they make as few arrays as they can.
  const halo = new Halo(grid);
  const distances = options.needsWallDistance ? wallDistance(grid) : undefined;
  const centres = { x: new Float64Array(width * height), y: new Float64Array(width * height) };
  for (let j = -haloDepth; j < nj + haloDepth; j++) {
    for (let i = -haloDepth; i < ni + haloDepth; i++) {
      const origin = halo.origin(i, j);
      const cell = origin.face ? origin.face.first : origin.cell;
      const index = cell[0] + cell[1] * ni;
      const centre = origin.face ? halo.centre(i, j) : cellCentre(grid, cell[0], cell[1]);
      centres.x[texel(i, j)] = centre[0];
      centres.y[texel(i, j)] = centre[1];
      put(
        layers.cells,
        i,
        j,
        cellArea(grid, cell[0], cell[1]),
        distances?.[index] ?? 0,
        centre[0] - pivotX,
        centre[1] - pivotY,
      );
      put(layers.origins, i, j, index, index, conditions.copy, 0);
      if (!origin.face) continue;
      const { second, kind, normal, centre: middle } = origin.face;
      const reach = extrapolationReach(origin.face, halo);
      put(layers.origins, i, j, index, second[0] + second[1] * ni, conditionOf(kind, options.viscous), reach);
      put(layers.boundaries, i, j, ...normal, middle[0] - pivotX, middle[1] - pivotY);
    }
  }

  const putFace = (axis: number, i: number, j: number) => {
    const di = 1 - axis;
    const dj = axis;
    const a = i + j * (ni + 1);
    const b = a + dj + di * (ni + 1);
    const areaX = axis === 0 ? y[b] - y[a] : y[a] - y[b];
    const areaY = axis === 0 ? x[a] - x[b] : x[b] - x[a];
    const moment = (0.5 * (x[a] + x[b]) - pivotX) * areaY - (0.5 * (y[a] + y[b]) - pivotY) * areaX;
    const inner = axis === 0 ? i > 0 && i < ni : j > 0 && j < nj;
    const boundary = inner ? undefined : (halo.origin(i - di, j - dj).face ?? halo.origin(i, j).face);
    put(layers.faces + axis, i, j, areaX, areaY, moment, passage(boundary));
    if (!options.viscous) return;
    // Where a cut meets the wall, its two sides would see different ghosts, and so disagree about the flux.
    const endsCut = dj && j === 0 && !boundary && [-1, 1].some((by) => halo.origin(i + by, -1).face?.edge === 'jmin');
    const weights = gradientWeights(centres, texel(i, j), di + dj * width, dj + di * width, endsCut ? 0 : di - dj);
    put(layers.gradients + axis, i, j, weights[0], weights[1], weights[2], weights[3]);
  };
  for (const axis of [0, 1]) {
    for (let j = 0; j < nj + axis; j++) for (let i = 0; i < ni + 1 - axis; i++) putFace(axis, i, j);
  }
  return { size: [width, height, layers.count], texels };
}

function conditionOf(kind: BoundaryKind, viscous: boolean): number {
  if (kind === 'farfield') return conditions.farField;
  if (kind === 'outflow') return conditions.outflow;
  if (kind === 'symmetry') return conditions.mirror;
  if (!viscous) return conditions.slip;
  return kind === 'wall' ? conditions.noSlip : conditions.mirror;
}

/** 1 between cells, -1 at an open boundary, 0 where nothing flows through. */
function passage(boundary: BoundaryFace | undefined): number {
  if (!boundary) return 1;
  return boundary.kind === 'farfield' || boundary.kind === 'outflow' ? -1 : 0;
}

/** The ghost's distance from the first cell, over the second cell's. */
function extrapolationReach({ first, second, centre }: BoundaryFace, halo: Halo): number {
  const [near, far] = [halo.centre(...first), halo.centre(...second)];
  const gap = Math.hypot(far[0] - near[0], far[1] - near[1]);
  return gap > 0 ? Math.min(1, (2 * Math.hypot(near[0] - centre[0], near[1] - centre[1])) / gap) : 0;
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
