import { InputError } from '../../base/errors.ts';
import { mergeCases } from '../../case/input/merge.ts';
import { isSameGrid } from '../../case/problem.ts';
import { asFirstGuess, widestAlphaChange, type Snapshot } from '../../case/snapshot.ts';
import { csvTable } from '../../formats/csv.ts';
import { physicalResults } from '../../simulation/physical.ts';
import { hasMeans, run, type Summary } from '../../simulation/run.ts';
import { Simulation } from '../../simulation/simulation.ts';
import { Mesher } from '../model/mesher.ts';
import type { Request } from '../model/request.ts';
import { without, withScheme } from '../../case/input/edit.ts';
import { seeksSteadyFlow } from '../../case/schemes.ts';

export interface PolarPoint {
  alpha: number;
  /** The run's status, or `refused` if it could not start. */
  status: string;
  /** The run's results, if it found a steady flow or a mean. */
  answer?: Summary;
  message?: string;
}

const mostPoints = 200;

/** The angles of a polar. The last is included if a step lands on it. */
export function anglesOf(from: number, to: number, step: number): number[] {
  if (!(step > 0)) throw new InputError('The step must be above 0.');
  if (Math.max(Math.abs(from), Math.abs(to)) > 180) throw new InputError('Angles lie from −180 to 180 degrees.');
  const count = Math.floor(Math.abs(to - from) / step + 1e-9) + 1;
  if (count > mostPoints)
    throw new InputError(`That is ${count} angles, and the page takes ${mostPoints}. Use a larger step.`);
  return Array.from({ length: count }, (_, at) => Number((from + Math.sign(to - from) * at * step).toFixed(9)) + 0);
}

/**
 * The forces of one scene against its angle of attack, as `wakeline sweep --vary flow.alpha` finds them. A steady scene
 * stays steady, and any other is solved under `auto`.
 */
export class Polar {
  /** The points so far, in the order of their angles. */
  readonly points: PolarPoint[] = [];
  readonly request: Request;
  private latestSteady?: Snapshot;

  constructor(asked: Request) {
    const input = without(asked.input, 'flow.alpha', 'grid.wakeAngle');
    this.request = {
      ...asked,
      input: seeksSteadyFlow(input.time?.scheme) ? input : withScheme(without(input, 'time'), 'auto'),
    };
  }

  /** Works out the angles that it lacks. `onStep` hears of each step, and of each new point. */
  async compute(
    device: GPUDevice,
    angles: number[],
    signal: AbortSignal,
    onStep: (progress: string) => void,
  ): Promise<void> {
    const mesher = new Mesher();
    try {
      for (const [at, alpha] of angles.entries()) {
        if (signal.aborted) return;
        if (this.points.some((point) => point.alpha === alpha)) continue;
        const note = (detail: string) => onStep(`${alpha}°, ${at + 1} of ${angles.length}${detail}`);
        note('');
        const point = await this.solve(device, mesher, alpha, signal, note).catch((error: unknown): PolarPoint => {
          if (!(error instanceof InputError)) throw error;
          return { alpha, status: 'refused', message: error.message };
        });
        if (point.status === 'interrupted') return;
        this.points.push(point);
        this.points.sort((a, b) => a.alpha - b.alpha);
        note('');
      }
    } finally {
      mesher.dispose();
    }
  }

  /** The points as a table, whose first columns are those of `wakeline sweep`. */
  csv(): string {
    const records = this.points.map(({ alpha, status, answer }) => ({
      'flow.alpha': alpha,
      status,
      ...{ cl: answer?.cl.mean, cd: answer?.cd.mean, cm: answer?.cm.mean, strouhal: answer?.strouhal },
      ...{ 'transition.upper': answer?.transition?.upper, 'transition.lower': answer?.transition?.lower },
      ...{ 'physical.lift': answer?.physical?.lift, 'physical.drag': answer?.physical?.drag },
    }));
    const columns = Object.keys(records[0] ?? {}) as (keyof (typeof records)[number])[];
    const isUsed = (column: (typeof columns)[number], at: number) =>
      at < 6 || records.some((record) => record[column] !== undefined);
    return csvTable(columns.filter(isUsed), records);
  }

  private async solve(
    device: GPUDevice,
    mesher: Mesher,
    alpha: number,
    signal: AbortSignal,
    note: (detail: string) => void,
  ): Promise<PolarPoint> {
    const input = mergeCases(this.request.input, { flow: { alpha } });
    const problem = (await mesher.prepare({ ...this.request, input }))!;
    const before = this.latestSteady;
    const isNear =
      before &&
      Math.abs(before.case.flow.alpha - alpha) <= widestAlphaChange &&
      isSameGrid(before.blocks, problem.blocks);
    const simulation = await Simulation.create(device, problem, isNear ? asFirstGuess(before) : undefined);
    try {
      const isSteady = () => simulation.case.time.scheme === 'steady';
      const summary = await run(simulation, {
        signal,
        onStep: ({ time }) => note(isSteady() ? `: cycle ${time}` : `: no steady flow, t = ${Math.round(time)}`),
      });
      const { status, message } = summary;
      if (status === 'done' && isSteady()) this.latestSteady = await simulation.snapshot();
      const answer = { ...summary, ...physicalResults(simulation.case, summary) };
      return { alpha, status, message, ...(status === 'done' && hasMeans(summary) && { answer }) };
    } finally {
      simulation.dispose();
    }
  }
}
