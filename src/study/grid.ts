import { extrapolate, type Extrapolation } from '../analysis/richardson.ts';
import { mergeCases } from '../case/input/merge.ts';
import { prepareProblem, type Problem } from '../case/problem.ts';
import type { Case } from '../case/schema.ts';
import { DivergedError, InputError } from '../base/errors.ts';
import { isOverset, sizeName } from '../grid/blocks.ts';
import { coarsen } from '../grid/connectivity/coarsen.ts';
import { run } from '../simulation/run.ts';
import { Simulation } from '../simulation/simulation.ts';
import { checkHasBody, InterruptedError, shown, type StudyRequest, type StudyResult } from './study.ts';
import type { ForceSummary } from '../simulation/history/history.ts';
import { isSettledRegime } from '../analysis/signals/settling.ts';

/** Each result that a summary may hold, by the name of its column. */
const results: Record<string, (summary: ForceSummary) => number | null | undefined> = {
  cl: ({ cl }) => cl.mean,
  cd: ({ cd }) => cd.mean,
  cm: ({ cm }) => cm.mean,
  strouhal: ({ strouhal }) => strouhal,
  clAmplitude: ({ cl, periods }) => (periods > 0 ? cl.amplitude : undefined),
  clPhaseLag: ({ cl }) => cl.phaseLag,
  displacementAmplitude: ({ displacement }) => displacement?.amplitude,
};

/** The keys of a like grid with `factor` times the cells along each direction. */
export function refined({ case: { grid }, blocks }: Pick<Problem, 'case' | 'blocks'>, factor: number): Case['grid'] {
  if (isOverset(blocks)) return { refine: (grid.refine ?? 1) * factor };
  const [around, normal] = [grid.around!, grid.normal!].map((count) => 2 * Math.round((factor * count) / 2));
  return { ...grid, around, normal, wallSpacing: (grid.wallSpacing! * grid.normal!) / normal };
}

/** A meshed body gets a coarser and a finer grid than the case's. A grid file is the finest, and loses every other line. */
async function family({ input, readFile, refinement = 1.5 }: StudyRequest): Promise<Problem[]> {
  const own = await prepareProblem(input, readFile);
  checkHasBody(own);
  if (own.case.grid.file !== undefined) {
    const medium = coarsen(own.blocks)?.blocks;
    const coarse = medium && coarsen(medium)?.blocks;
    if (!medium || !coarse)
      throw new InputError(`${own.case.grid.file}: the grid has too few cells to be halved twice.`);
    return [coarse, medium, own.blocks].map((blocks) => ({ ...own, blocks }));
  }
  if (refinement < 1.1)
    throw new InputError('Grids that differ by less than 1.1 say nothing of the error. Raise --refine.');
  const meshed = (grid: Case['grid']) => prepareProblem(mergeCases(input, { grid }), readFile);
  const [coarse, fine] = [1 / refinement, refinement].map((factor) => refined(own, factor));
  if (coarse.around! < 16 || coarse.normal! < 4) {
    throw new InputError(
      `The coarsest grid would have ${coarse.around} x ${coarse.normal} cells. Raise grid.around and grid.normal.`,
    );
  }
  return [await meshed(coarse), own, await meshed(fine)];
}

async function solve(problem: Problem, { device, signal, onProgress }: StudyRequest) {
  const cells = sizeName(problem.blocks);
  const simulation = await Simulation.create(device, problem);
  const summary = await run(simulation, { signal }).finally(() => simulation.dispose());
  if (summary.status === 'interrupted') throw new InterruptedError();
  if (summary.status !== 'done') throw new DivergedError(`On ${cells} cells: ${summary.message}`);
  onProgress?.(`${cells} cells: ${summary.regime}, drag ${shown(summary.cd.mean, 4)}`);
  return { cells, summary, spacing: 1 / Math.sqrt(summary.cells) };
}

function verdictOf(found: Extrapolation): string[] {
  const uncertainty = shown(found.uncertainty);
  if (found.convergence === 'monotone')
    return [shown(found.value, 5), uncertainty, `converges at order ${found.order.toFixed(1)}`];
  if (found.convergence === 'unchanged') return ['-', uncertainty, 'the same on all three grids'];
  const how = found.convergence === 'oscillating' ? 'it swings' : 'the changes grow';
  return ['-', '-', `does not converge monotonically: ${how}, over ${uncertainty}`];
}

/** The case on three grids, with Richardson extrapolation and an uncertainty for each result. */
export async function gridStudy(request: StudyRequest): Promise<StudyResult> {
  if (request.start)
    throw new InputError('A checkpoint holds one grid, and this study needs three. Leave out --restart.');
  const runs: Awaited<ReturnType<typeof solve>>[] = [];
  for (const problem of await family(request)) runs.push(await solve(problem, request));
  const [coarse, medium, fine] = runs;

  const parts = [
    { prefix: '', forces: runs.map(({ summary }): ForceSummary => summary) },
    ...(fine.summary.bodies ?? []).map(({ name }, at) => ({
      prefix: `${name}.`,
      forces: runs.map(({ summary }) => summary.bodies![at]),
    })),
  ];
  const measures = parts.flatMap((part) =>
    Object.entries(results).map(([result, read]) => ({ ...part, result, read })),
  );
  const found = measures.flatMap(({ prefix, forces, result, read }) => {
    const name = prefix + result;
    const [a, b, c] = forces.map((summary) => read(summary) ?? NaN);
    if (Number.isNaN(a + b + c)) return [];
    // A mean that is zero by symmetry holds only what is left of the swing, or of the iteration.
    const noise = ['cl', 'cm'].includes(result) ? 1e-5 + 3e-3 * forces[2][result as 'cl' | 'cm'].amplitude : 0;
    return [
      { name, values: [a, b, c], limit: extrapolate([coarse.spacing, medium.spacing, fine.spacing], [a, b, c], noise) },
    ];
  });
  const series = found
    .filter(({ limit }) => limit.convergence !== 'unchanged')
    .map(({ name, values }) => ({
      label: name,
      points: values.map((value, at) => [runs[at].spacing / fine.spacing, 100 * (value / values[2] - 1)] as const),
    }));
  const unsettled = runs.filter(({ summary }) => !isSettledRegime(summary.regime));
  return {
    records: found.map(({ name, values, limit }) => ({
      result: name,
      ...Object.fromEntries(values.map((value, at) => [runs[at].cells, value])),
      ...{ convergence: limit.convergence, uncertainty: limit.uncertainty },
      ...{ order: 'order' in limit ? limit.order : null, extrapolated: 'value' in limit ? limit.value : null },
    })),
    plots: {
      grid: {
        title: 'Results on three grids',
        x: { label: "Cell size over the finest grid's" },
        y: { label: "Percent from the finest grid's result" },
        series,
      },
    },
    table: [
      ['result', ...runs.map(({ cells }) => cells), 'extrapolated', 'uncertainty', ''],
      ...found.map(({ name, values, limit }) => [name, ...values.map((value) => shown(value, 5)), ...verdictOf(limit)]),
    ],
    notes: [
      "The uncertainty is the grid convergence index of the finest grid's result. The far field and the time step stay the same.",
      ...unsettled.map(
        ({ cells }) => `The forces on ${cells} cells have not settled, so the differences are not the grid's alone.`,
      ),
    ],
  };
}
