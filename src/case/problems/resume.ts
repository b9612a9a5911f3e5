// The problem of a run that carries on from a snapshot, and so keeps the snapshot's grid.

import { InputError } from '../../base/errors.ts';
import { isSameData } from '../../base/same-data.ts';
import { isOverset, isPlain, isSameGrid } from '../../grid/blocks.ts';
import { bodyTypes, shapeKeys } from '../../grid/shapes/bodies.ts';
import { defaultFlow } from '../defaults/defaults.ts';
import type { ReadFile } from '../grids/grid-file.ts';
import { checkCase, gridSizeKeys } from '../input/check.ts';
import { withScaleBy } from '../input/scale-by.ts';
import { filledMotion, withTables } from '../motion/fill-motion.ts';
import { lastTabledTime, motionsOf } from '../motion/rigid.ts';
import type { Case, CaseInput, SceneBody } from '../schema.ts';
import type { Snapshot } from '../snapshot.ts';
import { withFlowOfUnits } from '../units.ts';
import { complete, withMotionsChecked, type Geometry, type Problem } from './complete.ts';
import { noFiles, onNewGrid, prepareProblem } from './prepare.ts';

/** The keys of `body` that must equal the checkpoint's. An outline from a file or points is judged by its grid instead. */
const comparedKeys = ['kind', ...shapeKeys.filter((key) => !bodyTypes.airfoil.keys!.includes(key))] as const;

/** The problem of carrying on from a snapshot. Its grid is the snapshot's; the rest may differ from the first run's. */
export async function resumeProblem(input: CaseInput, snapshot: Snapshot, readFile = noFiles): Promise<Problem> {
  checkCase(input);
  // A tall outline is scaled as the checkpoint's was.
  const saved = withScaleBy(snapshot.case, 'width');
  const scaleBy = (saved.bodies ?? [saved.body]).some((body) => body?.scaleBy === 'height') ? 'height' : 'width';
  const asked = withFlowOfUnits(await withTables(withScaleBy(input, scaleBy), readFile));
  const space = spaceOnResuming(asked, snapshot);
  const problem = await onSavedGrid({ ...asked, space }, { ...snapshot, case: saved }, readFile);
  const from = snapshot.case.time.scheme === 'steady' ? 0 : snapshot.time;
  const { time } = problem.case;
  // A run that is left to settle ends with its tables at the latest.
  const maxDuration = Math.min(time.maxDuration, lastTabledTime(motionsOf(problem.case)) - from);
  return withMotionsChecked({ ...problem, case: { ...problem.case, time: { ...time, maxDuration } } }, from);
}

async function onSavedGrid(input: CaseInput, snapshot: Snapshot, readFile: ReadFile): Promise<Problem> {
  if (isOverset(snapshot.blocks)) return resumeScene(input, snapshot, readFile);
  if (input.bodies?.length)
    throw new InputError('bodies is set, but the checkpoint has no such bodies. A restart keeps the grid.');
  if (!isPlain(snapshot.blocks) || snapshot.case.domain || changesBoundaries(input, snapshot))
    return resumeWithSides(input, snapshot, readFile);
  return resumeSingleBody(input, snapshot, readFile);
}

/** Whether a case gives the checkpoint's grid file a map, or other boundaries than it had. */
function changesBoundaries({ grid: { boundaries, map } = {} }: CaseInput, { case: { grid } }: Snapshot): boolean {
  const isOther = map !== undefined || (boundaries !== undefined && !isSameData(boundaries, grid.boundaries ?? []));
  return grid.file !== undefined && isOther;
}

/** Resumes on a plain grid, and refuses any key that asks for another body or another grid. */
async function resumeSingleBody(input: CaseInput, snapshot: Snapshot, readFile: ReadFile): Promise<Problem> {
  const { body, grid } = snapshot.case;
  const refuse = (key: string, saved: unknown) =>
    new InputError(`${key} differs from the checkpoint's (${saved}). A restart keeps the body and the grid.`);

  // A file under another name is accepted if it gives the same grid, since it may only have been moved.
  const mustMatch = async (geometry: CaseInput, key: string) => {
    if (isSameGrid((await prepareProblem(geometry, readFile)).blocks, snapshot.blocks)) return;
    throw refuse(key, grid.file ?? body?.file ?? `a ${body?.kind} with ${grid.around} x ${grid.normal} cells`);
  };

  if (input.domain) throw refuse('domain', 'none');
  if (input.grid?.file !== undefined && input.grid.file !== grid.file)
    await mustMatch({ grid: input.grid }, 'grid.file');
  // A checkpoint on a grid file overrides a preset's body and sizes, as the file itself did.
  if (body) {
    for (const key of comparedKeys) {
      const asked = input.body?.[key];
      if (asked !== undefined && asked !== body[key]) throw refuse(`body.${key}`, body[key] ?? body.kind);
    }
    const { file, points, scaleBy = body.scaleBy } = input.body ?? {};
    if (
      scaleBy !== body.scaleBy ||
      (points && `${points}` !== `${body.points}`) ||
      (file !== undefined && file !== body.file)
    ) {
      await mustMatch({ body: input.body, grid }, file ? 'body.file' : 'body.points');
    }
    for (const key of gridSizeKeys) {
      const saved = { refine: 1, ...grid }[key];
      if ((input.grid?.[key] ?? saved) !== saved) throw refuse(`grid.${key}`, saved ?? 'none');
    }
  }
  return complete({ ...input, grid }, body ? { body, grid } : { grid }, snapshot.blocks);
}

/** Bodies keep their grids, which were made for the first run's flow. They may be given other names, sides and motions. */
async function resumeScene(input: CaseInput, { case: saved, blocks }: Snapshot, readFile: ReadFile): Promise<Problem> {
  const { bodies = input.body ? undefined : saved.bodies, domain = saved.domain, body } = input;
  const geometry = ({ bodies, domain, grid }: Case): Geometry => ({ bodies, ...(domain && { domain }), grid });
  const asked = { bodies, body, domain, grid: { ...saved.grid, ...input.grid } };
  if (!body && isSameData(asked, geometry(saved))) return complete(input, geometry(saved), blocks);
  const { momentCentre } = input.flow ?? {};
  const asSaved = bodies?.map((one, at) => ({ ...one, motion: saved.bodies![at]?.motion }));
  const unmoved = { ...asked, bodies: asSaved, flow: { ...saved.flow, momentCentre }, time: saved.time };
  // The flow may have changed since the grids were made. So mesh again only if the bodies, the box or the grid's keys may differ.
  const kept = await bodiesIfUnchanged(unmoved, saved, readFile);
  const made = kept ? { case: { ...saved, bodies: kept }, blocks } : await onNewGrid(unmoved, readFile);
  const moving = made.case.bodies!.map(({ motion, ...one }, at) => {
    const given = bodies ? bodies[at]?.motion : motion;
    return { ...one, ...(given && { motion: filledMotion(given, one.momentCentre) }) };
  });
  if (isSameGrid(made.blocks, blocks)) return complete(input, geometry({ ...made.case, bodies: moving }), made.blocks);
  throw new InputError(
    "bodies, domain and grid give another grid than the checkpoint's. A restart keeps the bodies and the grid.",
  );
}

/** The bodies of a case with their defaults, if they have the saved shapes and places, in the saved box and grid. */
async function bodiesIfUnchanged(input: CaseInput, saved: Case, readFile: ReadFile): Promise<SceneBody[] | undefined> {
  if (!isSameData(input.domain, saved.domain) || !isSameData(input.grid, saved.grid)) return undefined;
  if (input.body && input.body.kind !== 'airfoil') return undefined;
  const [{ sceneOf }, { isSameShape, placementOf }] = await Promise.all([
    import('../scene/scene.ts'),
    import('../scene/own-shape.ts'),
  ]);
  const { bodies } = await sceneOf(input, readFile);
  const isKept = (body: SceneBody, at: number) =>
    // A file may have changed under its name.
    body.file === undefined &&
    isSameShape(body, saved.bodies![at]) &&
    isSameData(placementOf(body), placementOf(saved.bodies![at]));
  return bodies.length === saved.bodies!.length && bodies.every(isKept) ? bodies : undefined;
}

/** A box or a grid file keeps its cells, but may be given other boundaries. */
async function resumeWithSides(input: CaseInput, snapshot: Snapshot, readFile: ReadFile): Promise<Problem> {
  const { domain, bodies, grid } = snapshot.case;
  const saved = { ...(bodies && { bodies }), ...(domain && { domain }), grid };
  if (input.body?.kind && domain) throw new InputError('body.kind is set, but the checkpoint is of an empty box.');
  const asked = {
    ...saved,
    ...(input.domain && { domain: input.domain }),
    grid: { ...grid, ...(input.domain || input.grid?.file ? input.grid : {}) },
  };
  const rest = { ...input, body: undefined };
  if (isSameData(asked, saved)) return complete({ ...rest, ...saved }, saved, snapshot.blocks);
  const problem = await prepareProblem({ ...rest, ...asked }, readFile);
  if (isSameGrid(problem.blocks, snapshot.blocks)) return problem;
  throw new InputError(
    `${domain ? 'domain' : 'grid.file'} gives another grid than the checkpoint's. A restart keeps the grid.`,
  );
}

/**
 * A checkpoint from before low-Mach preconditioning keeps its own spatial scheme, unless the model or the Mach number
 * changes.
 */
function spaceOnResuming({ space, flow }: CaseInput, { case: saved }: Snapshot): CaseInput['space'] {
  const { model, mach } = { ...defaultFlow, ...flow };
  const keepsScheme = !('lowMach' in saved.space) && model === saved.flow.model && mach === saved.flow.mach;
  return keepsScheme ? { ...(saved.space as CaseInput['space']), ...space } : space;
}
