export const edges = ['imin', 'imax', 'jmin', 'jmax'] as const;
export type Edge = (typeof edges)[number];

/**
 * - `wall`: no slip in viscous flow, slip in Euler flow. `slip`: always slip. Forces are summed over both.
 * - `symmetry`: a mirror line that carries no force.
 * - `farfield`: characteristic. `outflow`: free-stream pressure, for an edge that a boundary layer leaves by.
 * - `periodic`: the whole of imin joined to imax. `cut`: cell i of jmin joined to cell ni - 1 - i.
 */
export const boundaryKinds = ['wall', 'slip', 'symmetry', 'farfield', 'outflow', 'periodic', 'cut'] as const;
export type BoundaryKind = (typeof boundaryKinds)[number];

/** Cells `from` up to but excluding `to` along an edge, counted from 0. */
export interface Boundary {
  edge: Edge;
  from: number;
  to: number;
  kind: BoundaryKind;
}

/**
 * One structured block of `ni` by `nj` cells. Point (i, j) is at index `i + j * (ni + 1)`.
 * It is right-handed, so round a body i runs clockwise, and j runs outward from the wall on jmin.
 * The boundaries cover each edge exactly once.
 */
export interface Grid {
  ni: number;
  nj: number;
  x: Float64Array;
  y: Float64Array;
  boundaries: Boundary[];
}

export type Point = [x: number, y: number];

export interface GridSize {
  around: number;
  normal: number;
  wallSpacing: number;
  farField: number;
  /** How far from the wall the grid follows the wake. At 0 its lines spread evenly, and unset they gather a little behind. */
  wake?: number;
  /** The direction of the wake, in degrees counter-clockwise from +x. */
  wakeAngle?: number;
  /** Multiplies the cells each way, and divides the wall spacing. */
  refine?: number;
}

export function pointAt(grid: Grid, i: number, j: number): Point {
  const index = i + j * (grid.ni + 1);
  return [grid.x[index], grid.y[index]];
}

/** Signed: negative where the cell is folded. */
export function cellArea(grid: Grid, i: number, j: number): number {
  const { x, y } = grid;
  const low = i + j * (grid.ni + 1);
  const high = low + grid.ni + 1;
  return 0.5 * ((x[high + 1] - x[low]) * (y[high] - y[low + 1]) - (y[high + 1] - y[low]) * (x[high] - x[low + 1]));
}

export function edgeLength(grid: Pick<Grid, 'ni' | 'nj'>, edge: Edge): number {
  return edge === 'imin' || edge === 'imax' ? grid.nj : grid.ni;
}

export function isSolid(kind: BoundaryKind): boolean {
  return kind === 'wall' || kind === 'slip';
}

export function oGridBoundaries(ni: number, nj: number): Boundary[] {
  return [
    { edge: 'imin', from: 0, to: nj, kind: 'periodic' },
    { edge: 'imax', from: 0, to: nj, kind: 'periodic' },
    { edge: 'jmin', from: 0, to: ni, kind: 'wall' },
    { edge: 'jmax', from: 0, to: ni, kind: 'farfield' },
  ];
}
