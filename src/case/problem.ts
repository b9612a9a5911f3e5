import { InputError } from '../base/errors.ts';
import { readAirfoil } from '../formats/airfoil.ts';
import { readPlot3d } from '../formats/plot3d.ts';
import type { Grid } from '../grid/grid.ts';
import { meshBody, outlineOf } from '../grid/meshing/mesh.ts';
import { gridFromBlock } from '../grid/connectivity/topology.ts';
import { limits } from '../base/limits.ts';
import type { Snapshot } from './snapshot.ts';
import { checkCase, gridSizeKeys } from './check.ts';
import { defaultFlow, fillDefaults } from './defaults.ts';
import { gridSizeOf } from './grid-size.ts';
import type { Case, CaseInput } from './schema.ts';
import { shapeOf } from './shape.ts';
import { silhouetteOf } from './silhouette.ts';
import { warningsFor } from './warnings.ts';

/** A case with its defaults filled in and its grid made: all that a simulation needs. */
export interface Problem {
  case: Case;
  grid: Grid;
  warnings: string[];
}

export type ReadFile = (path: string, maxBytes: number) => Promise<Uint8Array>;

type Geometry = Pick<Case, 'body' | 'grid'>;

const noFiles: ReadFile = (path) => Promise.reject(new InputError(`${path}: no way to read files was given.`));

/** Reads or makes the grid, and fills in the defaults. It needs no GPU. */
export async function prepareProblem(input: CaseInput, readFile = noFiles): Promise<Problem> {
  checkCase(input);
  const { file, boundaries } = input.grid ?? {};
  if (file !== undefined) {
    const block = readPlot3d(await readFile(file, limits.gridFileBytes), file);
    return complete(input, { grid: { ...input.grid } }, gridFromBlock(block, file, boundaries));
  }
  const body = bodyOf(input);
  const points = body.file ? readAirfoil(await readFile(body.file, limits.airfoilFileBytes), body.file) : body.points;
  const outlined = { ...body, points };
  const outline = outlineOf(outlined);
  const size = gridSizeOf(input, outline && silhouetteOf(outline.points));
  checkCase({ grid: size });
  return complete(input, { body, grid: size }, meshBody(outlined, size));
}

/** The problem of carrying on from a snapshot. Its grid is the snapshot's; the rest may differ from the first run's. */
export async function resumeProblem(input: CaseInput, snapshot: Snapshot, readFile = noFiles): Promise<Problem> {
  checkCase(input);
  const { body, grid } = snapshot.case;
  const refuse = (key: string, saved: unknown) =>
    new InputError(`${key} differs from the checkpoint's (${saved}). A restart keeps the body and the grid.`);

  // A file may have moved, so another name is judged by the grid that it gives.
  const mustMatch = async (geometry: CaseInput, key: string) => {
    if (isSameGrid((await prepareProblem(geometry, readFile)).grid, snapshot.grid)) return;
    throw refuse(key, grid.file ?? body?.file ?? `a ${body?.kind} with ${grid.around} x ${grid.normal} cells`);
  };

  if (input.grid?.file !== undefined && input.grid.file !== grid.file)
    await mustMatch({ grid: input.grid }, 'grid.file');
  // A checkpoint on a grid file overrides a preset's body and sizes, as the file itself did.
  if (body) {
    for (const key of ['kind', 'thickness', 'digits'] as const) {
      const asked = input.body?.[key];
      if (asked !== undefined && asked !== body[key]) throw refuse(`body.${key}`, body[key] ?? body.kind);
    }
    const { file, points } = input.body ?? {};
    if ((points && `${points}` !== `${body.points}`) || (file !== undefined && file !== body.file)) {
      await mustMatch({ body: input.body, grid }, file ? 'body.file' : 'body.points');
    }
    for (const key of gridSizeKeys) {
      const saved = { refine: 1, ...grid }[key];
      if ((input.grid?.[key] ?? saved) !== saved) throw refuse(`grid.${key}`, saved ?? 'none');
    }
  }
  return complete(
    { ...input, grid, space: spaceOnResuming(input, snapshot) },
    body ? { body, grid } : { grid },
    snapshot.grid,
  );
}

/** A checkpoint from before there was preconditioning goes on with its own scheme, for as long as the gas flows as it did. */
function spaceOnResuming({ space, flow }: CaseInput, { case: saved }: Snapshot): CaseInput['space'] {
  const { model, mach } = { ...defaultFlow, ...flow };
  const keepsScheme = !('lowMach' in saved.space) && model === saved.flow.model && mach === saved.flow.mach;
  return keepsScheme ? { ...(saved.space as CaseInput['space']), ...space } : space;
}

function isSameGrid(a: Grid, b: Grid): boolean {
  const agrees = (axis: 'x' | 'y') => a[axis].every((at, index) => Math.abs(at - b[axis][index]) < 1e-6);
  return a.ni === b.ni && a.nj === b.nj && agrees('x') && agrees('y');
}

function bodyOf({ body = {} }: CaseInput): NonNullable<Case['body']> {
  const { kind = 'cylinder' } = body;
  return kind === 'ellipse' ? { kind, thickness: 0.5, ...body } : { kind, ...body };
}

function complete(input: CaseInput, geometry: Geometry, grid: Grid): Problem {
  const shape = shapeOf(grid, geometry.body);
  const setup = { ...geometry, ...fillDefaults(input, shape) };
  return { case: setup, grid, warnings: warningsFor(setup, shape) };
}
