// The table of boundary kinds. The schema, the checks, the editor's menu and the shaders' table all follow from it.

export type ValueKey = 'speed' | 'pressure' | 'temperature';

export interface BoundaryTraits {
  /** Fluid crosses an `open` boundary. Forces are summed over a `solid` one. */
  role?: 'open' | 'solid';
  /** The file of shaders/boundary/ghosts/ that gives its ghost cells. A kind that links cells to others has none. */
  ghost?: string;
  /** The file that Euler flow takes instead. */
  eulerGhost?: string;
  /** The values that a case may give it. Its ghost gets them in this order. There is room for two. */
  keys?: ValueKey[];
  /** The shader condition that it needs. Kernels without that condition leave its ghost out. */
  needs?: 'SIDES' | 'OVERSET';
  /** Its name in the editor, if a side of a box may have it. */
  side?: string;
  /** Marks a kind that only Wakeline sets. */
  isInternal?: true;
}

const table = {
  farfield: { role: 'open', ghost: 'far_field', side: 'Open' },
  inflow: { role: 'open', ghost: 'inflow', keys: ['speed'], needs: 'SIDES', side: 'Inflow' },
  outflow: { role: 'open', ghost: 'outflow', keys: ['pressure'], side: 'Outflow' },
  wall: { role: 'solid', ghost: 'no_slip', eulerGhost: 'slip', keys: ['speed', 'temperature'], side: 'Wall' },
  slip: { role: 'solid', ghost: 'mirror', eulerGhost: 'slip', side: 'Slippery wall' },
  symmetry: { ghost: 'mirror' },
  /** In a plain grid, the whole of imin is joined to imax. */
  periodic: { side: 'Periodic' },
  /** Cell i of jmin is joined to cell ni - 1 - i. */
  cut: {},
  /** Any other link between cells, in one block or two. */
  join: { isInternal: true },
  /** The outer edge of a body's grid. Past it, the flow is interpolated from other blocks. */
  overlap: { ghost: 'overlap', needs: 'OVERSET', isInternal: true },
} satisfies Record<string, BoundaryTraits>;

export type BoundaryKind = keyof typeof table;
/** The kinds that have these traits. */
type KindWith<Traits> = { [Kind in BoundaryKind]: (typeof table)[Kind] extends Traits ? Kind : never }[BoundaryKind];
type UsersKind = Exclude<BoundaryKind, KindWith<{ isInternal: true }>>;

export const boundaryTraits: Record<BoundaryKind, BoundaryTraits> = table;
export const boundaryKinds = Object.keys(table) as BoundaryKind[];
/** The kinds that a case may give to an edge of a grid file, and to a side of a box. */
export const edgeKinds = boundaryKinds.filter((kind) => !boundaryTraits[kind].isInternal) as UsersKind[];
export const sideKinds = boundaryKinds.filter((kind) => boundaryTraits[kind].side) as KindWith<{ side: string }>[];

const ghosts = Object.values(boundaryTraits).flatMap(({ ghost, eulerGhost }) => [ghost ?? [], eulerGhost ?? []].flat());
/** The number by which the shaders know each ghost. They start at 1, since 0 stands for a real cell. */
export const ghostCodes = Object.fromEntries([...new Set(ghosts)].map((name, at) => [name, at + 1]));

export function isSolid(kind: BoundaryKind): boolean {
  return boundaryTraits[kind].role === 'solid';
}

export function isOpen(kind: BoundaryKind): boolean {
  return boundaryTraits[kind].role === 'open';
}
