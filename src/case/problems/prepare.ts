// The problem of a new run, whose grid is made or read from a file.

import { InputError } from '../../base/errors.ts';
import type { Point } from '../../grid/polygon.ts';
import { meshBody } from '../../grid/meshing/mesh.ts';
import { bodyTypes, outlineOf } from '../../grid/shapes/bodies.ts';
import { gridSizeOf } from '../defaults/grid-size.ts';
import { silhouetteOf } from '../defaults/silhouette.ts';
import { boxSizeOf, meshDomain } from '../grids/domain.ts';
import type { ReadFile } from '../grids/grid-file.ts';
import { checkCase } from '../input/check.ts';
import { withScaleBy } from '../input/scale-by.ts';
import { withTables } from '../motion/fill-motion.ts';
import type { CaseInput } from '../schema.ts';
import { withFlowOfUnits } from '../units.ts';
import { complete, withMotionsChecked, type Problem } from './complete.ts';

export const noFiles: ReadFile = (path) => Promise.reject(new InputError(`${path}: no way to read files was given.`));

/** Reads or makes the grid, and fills in the defaults. It needs no GPU. */
export async function prepareProblem(input: CaseInput, readFile = noFiles): Promise<Problem> {
  checkCase(input);
  const warnings = new Set<string>();
  const asked = withFlowOfUnits(await withTables(withScaleBy(input, 'height'), readFile, (one) => warnings.add(one)));
  const problem = await onNewGrid(asked, readFile);
  return withMotionsChecked({ ...problem, warnings: [...warnings, ...problem.warnings] }, 0);
}

export async function onNewGrid(input: CaseInput, readFile: ReadFile): Promise<Problem> {
  if (input.bodies?.length) return prepareScene(input, readFile);
  if (input.grid?.file !== undefined) return prepareGridFile(input, readFile);
  const { domain } = input;
  if (!domain) return prepareSingleBody(input, readFile);
  const size = boxSizeOf(input);
  return complete(input, { bodies: input.bodies && [], domain, grid: size }, meshDomain(domain, size));
}

async function prepareGridFile(input: CaseInput, readFile: ReadFile): Promise<Problem> {
  // The readers are loaded only now, so that the many cases without a file start sooner.
  const { readGridFile } = await import('../grids/grid-file.ts');
  const { blocks, guessed } = await readGridFile(input, readFile);
  return complete(input, { ...(input.bodies && { bodies: [] }), grid: { ...input.grid } }, blocks, guessed);
}

/** The case's `body` in an open stream. An airfoil file of several elements becomes a scene instead. */
async function prepareSingleBody(input: CaseInput, readFile: ReadFile): Promise<Problem> {
  const { kind = 'cylinder' } = input.body ?? {};
  const body = { kind, ...bodyTypes[kind].defaults, ...input.body };
  const problemWith = (points?: Point[]) => {
    const outlined = { ...body, points };
    const outline = outlineOf(outlined);
    const size = gridSizeOf(input, outline && silhouetteOf(outline.points));
    checkCase({ grid: size });
    return complete(input, { body, grid: size }, [meshBody(outlined, size)]);
  };
  if (body.kind !== 'airfoil') return problemWith();
  const { prepareDrawnBody } = await import('../grids/drawn-body.ts');
  return (await prepareDrawnBody(input, body, readFile, problemWith)) ?? prepareScene(input, readFile);
}

/** Several bodies, each on a grid of its own over a background. */
async function prepareScene(input: CaseInput, readFile: ReadFile): Promise<Problem> {
  const { domain } = input;
  // This is loaded only now, so that the many cases with one body start sooner.
  const { meshedScene } = await import('../scene/meshed-scene.ts');
  const { bodies, blocks, grid, warnings } = await meshedScene(input, readFile);
  const problem = complete(input, { bodies, ...(domain && { domain }), grid }, blocks);
  return { ...problem, warnings: [...warnings, ...problem.warnings] };
}
