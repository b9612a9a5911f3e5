// What a quality means in the keys of a case, and how a grid compares with the command's own.

import { gridSizeKeys } from '../../case/input/check.ts';
import { defaultFlow } from '../../case/defaults/defaults.ts';
import { boxSizeOf } from '../../case/grids/domain.ts';
import { gridSizeOf } from '../../case/defaults/grid-size.ts';
import { mergeCases } from '../../case/input/merge.ts';
import type { Case, CaseInput } from '../../case/schema.ts';
import { silhouetteOf, type Silhouette } from '../../case/defaults/silhouette.ts';
import type { GridSize } from '../../grid/meshing/grid-size.ts';
import { outlineOf, shapeIn, type Body } from '../../grid/shapes/bodies.ts';
import { defaultScheme, isTimeScheme } from '../../case/schemes.ts';
import { RecentResults } from './recent-results.ts';
import { smootherTraits } from '../../case/smoothers.ts';

import { qualities, type Quality, type Request } from './request.ts';
import { toDigits } from '../../base/to-digits.ts';

/** Below the standard, cells are better spent on the near wake than on the far field. */
const nearFarField = 30;
/** The share of the command's wake that the first view shows, with a margin: vortices wrinkle where the fine layers end. */
const wakeInView = 0.72;
/** A draft of a street behind several bodies: as few cells as one body's has, and a wake of this many sizes. */
const draftScene = { refine: 0.38, wake: 12, mostReynolds: 1000 };
/** Stands in for the outline in a file, which only the mesher reads. */
const usualSection = { kind: 'naca', digits: '0012' } as const;

/** The input, with its quality spelled out in the case's own keys. */
export function resolvedInput({ input, quality }: Request): CaseInput {
  const scale = qualities[quality];
  if (scale === 1 || input.grid?.file !== undefined) return input;
  if (input.bodies?.length) return mergeCases(sceneKeysAt(input, quality), input);
  if (input.domain) return input.grid?.around === undefined ? mergeCases({ grid: { refine: scale } }, input) : input;
  const usual = usualGridSize(input);
  const count = (cells: number) => 8 * Math.round(cells / 8);
  const grid: GridSize = {
    around: count(scale * usual.around),
    // These cells carry the wake downstream, so fewer of them are given up.
    normal: count(Math.max(scale, Math.sqrt(scale)) * usual.normal),
    wallSpacing: toDigits(usual.wallSpacing / scale, 2),
    farField: scale < 1 ? Math.min(usual.farField, nearFarField) : usual.farField,
    ...(usual.wake !== undefined && { wake: usual.wake }),
  };
  if (usual.wake && scale < 1) {
    // For a vortex street, end the fine wake where the view does. Both counts of cells can then fall faster.
    grid.wake = toDigits(wakeInView * usual.wake, 2);
    grid.around = count(scale ** 1.4 * usual.around);
    grid.normal = count(scale ** 1.4 * usual.normal);
  }
  const hasOneLevel = quality === 'draft' && shedsLaminar(input, input.body) && needsNoCoarseLevel(input);
  return mergeCases({ grid, ...(hasOneLevel && { solver: { levels: 1 } }) }, input);
}

/** The keys that a quality below or above the standard sets for `bodies`. */
function sceneKeysAt(input: CaseInput, quality: Quality): CaseInput {
  const { bodies = [], domain, grid, flow } = input;
  const refine = qualities[quality];
  if (refine > 1 || domain) return { grid: { refine } };
  const largest = Math.max(...bodies.map(({ size = 1 }) => size));
  const farField = nearFarField * largest;
  // A case that gives its own refinement keeps the command's wake and levels.
  if (quality !== 'draft' || grid?.refine !== undefined || !bodies.some((body) => shedsLaminar(input, body)))
    return { grid: { refine, farField } };
  const wake = toDigits(draftScene.wake * largest, 2);
  const hasOneLevel =
    needsNoCoarseLevel(input) && (flow?.reynolds ?? defaultFlow.reynolds) * largest <= draftScene.mostReynolds;
  return { grid: { refine: draftScene.refine, farField, wake }, ...(hasOneLevel && { solver: { levels: 1 } }) };
}

function shedsLaminar({ flow, time }: CaseInput, body: CaseInput['body']): boolean {
  const isUnsteady = isTimeScheme(time?.scheme ?? defaultScheme);
  return (flow?.model ?? defaultFlow.model) === 'laminar' && isUnsteady && Boolean(silhouetteIn({ body })?.bluff);
}

/** On a draft grid a street is no slower without a coarse level, and has half the kernels to compile. */
function needsNoCoarseLevel({ flow, solver }: CaseInput): boolean {
  // In a slower stream, pressure needs the coarse levels to reach across the grid.
  const isMultistage = solver?.smoother !== undefined && smootherTraits[solver.smoother].isMultistage;
  return (flow?.mach ?? defaultFlow.mach) >= 0.1 && !isMultistage;
}

/** Silhouettes are kept, because each move of a slider asks for them, and a long outline takes a while to clean. */
const silhouettes = new RecentResults<Silhouette | undefined>();

function silhouetteIn({ body = {} }: CaseInput): Silhouette | undefined {
  const shape: Body = body.file === undefined ? shapeIn(body) : usualSection;
  return silhouettes.get(JSON.stringify(shape), () => {
    const outline = outlineOf(shape);
    return outline && silhouetteOf(outline.points);
  });
}

/** The grid that the command would make. */
function usualGridSize(input: CaseInput): GridSize {
  return gridSizeOf(input, silhouetteIn(input));
}

/** The input, held to the grid that is running, which the sliders may have left behind. */
export function inputOnGrid(request: Request, { grid }: Case): CaseInput {
  const resolved = resolvedInput(request);
  if (grid.file !== undefined) return request.input;
  if (resolved.bodies?.length) {
    const { wakeAngle } = grid;
    const isBehind = wakeAngle !== undefined && wakeAngle !== (resolved.flow?.alpha ?? 0);
    return isBehind ? mergeCases(request.input, { grid: { wakeAngle } }) : request.input;
  }
  const fresh: Partial<GridSize> = resolved.domain ? boxSizeOf(resolved) : usualGridSize(resolved);
  return gridSizeKeys.every((key) => fresh[key] === grid[key]) ? request.input : mergeCases(request.input, { grid });
}

const tooFewCells = 'This grid is too coarse to trust the numbers. Raise the quality for that.';

/** How the grid falls short of the one that the command would choose for this flow, if it does by much. */
export function coarseness({ body, grid, flow, time, motion }: Case): string | undefined {
  if (!body) return grid.refine! < 0.75 ? tooFewCells : undefined;
  const usual = usualGridSize({ body, flow, time, motion });
  const { refine = 1 } = grid;
  const few = grid.around! * grid.normal! * refine ** 2 < 0.5 * usual.around * usual.normal;
  if (!few && grid.wallSpacing! / refine <= 2 * usual.wallSpacing) return undefined;
  return few
    ? tooFewCells
    : 'This grid is now too coarse to trust at the wall. Reset makes one for this Reynolds number.';
}
