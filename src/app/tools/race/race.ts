import { valueAt, type Signal } from '../../../analysis/signals/signal.ts';
import { mergeCases } from '../../../case/input/merge.ts';
import { resumeProblem, type Problem } from '../../../case/problem.ts';
import type { CaseInput, Scheme } from '../../../case/schema.ts';
import { DivergedError } from '../../../base/errors.ts';
import type { Snapshot } from '../../../case/snapshot.ts';
import { Simulation } from '../../../simulation/simulation.ts';
import { without } from '../../../case/input/edit.ts';

export interface Entry {
  scheme: Scheme;
  /** Over the whole course. Unset, the scheme takes its default step. */
  steps?: number;
}

/** The course is this many default steps of ESDIRK4: about a period. */
const courseSteps = 16;
/** At fourth order, this many steps are 256 times as accurate as the 16 that a race opens with. */
const referenceSteps = 64;
/** Stages are iterated this much further than by default, so that the errors are those of the schemes. */
const toleranceDivisors = { racer: 5, reference: 10 };

/** One scheme on its way over the course. */
export class Racer {
  readonly lift = { times: [] as number[], values: [] as number[] };
  blewUp = false;

  constructor(
    readonly simulation: Simulation,
    private readonly course: Course,
  ) {
    this.keep();
  }

  get progress(): number {
    return (this.simulation.time - this.course.from) / this.course.duration;
  }

  get done(): boolean {
    return this.blewUp || this.simulation.time >= this.course.to;
  }

  async step(): Promise<void> {
    try {
      await this.simulation.step(this.course.to);
      this.keep();
    } catch (error) {
      if (!(error instanceof DivergedError)) throw error;
      this.blewUp = true;
    }
  }

  /** The size of the lift's error at each step so far. */
  errors(reference: Signal): number[] {
    return this.lift.times.map((time, at) => Math.abs(this.lift.values[at] - valueAt(reference, time)));
  }

  private keep(): void {
    this.lift.times.push(this.simulation.time);
    this.lift.values.push(this.simulation.sample.cl);
  }
}

/** A stretch of one flow, from a snapshot on, that several schemes can run. */
export class Course {
  readonly from: number;
  readonly to: number;

  private constructor(
    private readonly snapshot: Snapshot,
    readonly duration: number,
  ) {
    this.from = snapshot.time;
    this.to = snapshot.time + duration;
  }

  static async from(snapshot: Snapshot): Promise<Course> {
    const { time } = (await problemOn(snapshot, {})).case;
    // No scheme may gain from what the running one remembers.
    const { farFieldLift = [0] } = snapshot.numbers;
    const bare = { ...snapshot, arrays: { state: snapshot.arrays.state }, numbers: { farFieldLift } };
    return new Course(bare, courseSteps * time.step!);
  }

  enter(device: GPUDevice, entry: Entry): Promise<Racer> {
    return this.racer(device, entry, toleranceDivisors.racer);
  }

  reference(device: GPUDevice): Promise<Racer> {
    return this.racer(device, { scheme: 'esdirk4', steps: referenceSteps }, toleranceDivisors.reference);
  }

  private async racer(device: GPUDevice, { scheme, steps }: Entry, divisor: number): Promise<Racer> {
    const problem = await problemOn(this.snapshot, { time: { scheme, step: steps && this.duration / steps } });
    const { solver } = problem.case;
    if (solver.tolerance !== undefined) solver.tolerance /= divisor;
    return new Racer(await Simulation.create(device, problem, this.snapshot), this);
  }
}

function problemOn(snapshot: Snapshot, numerics: CaseInput): Promise<Problem> {
  return resumeProblem(
    mergeCases(without(snapshot.case, 'time', 'solver', 'output', 'grid', 'body'), numerics),
    snapshot,
  );
}
