import { mergeCases } from '../case/input/merge.ts';
import { prepareProblem, resumeProblem } from '../case/problem.ts';
import type { CaseInput } from '../case/schema.ts';
import { DivergedError, InputError } from '../base/errors.ts';
import { tightestTolerance } from '../base/limits.ts';
import type { Counters, Sample } from '../base/results.ts';
import type { Snapshot } from '../case/snapshot.ts';
import { run } from '../simulation/run.ts';
import { Simulation } from '../simulation/simulation.ts';
import { lagrangeWeights } from '../base/lagrange.ts';
import { checkHasBody, InterruptedError, shown, type StudyRequest } from './study.ts';
import { filledMotion } from '../case/motion/fill-motion.ts';
import { forcingPeriodOf } from '../case/motion/forcing.ts';

export const quantities = { cl: 'lift', cd: 'drag', cdFriction: 'viscous drag', cm: 'moment' } as const;
export type Quantity = keyof typeof quantities;
export type Errors = Record<Quantity, number>;

/** One run over the span. */
export interface Trial extends Counters {
  /** The mean step. */
  step: number;
  /** The largest differences from the reference at the ends of its steps. They are NaN if it blew up. */
  errors: Errors;
  samples: Sample[];
}

/** The span that Bijl, Carpenter and Vatsa compare over. */
const periodsCompared = 1.25;
const referenceStepsPerPeriod = 160;
const longestSpinUp = 150;

/** A developed flow, and a fine ESDIRK4 run onward from it that other runs are measured against. */
export class Baseline {
  /** Of the shedding, or of the forced motion. */
  period = 0;
  /** How long each run lasts. */
  span = 0;
  reference: Sample[] = [];
  start!: Snapshot;
  /** The case without its choice of scheme, step and solver. */
  private readonly physical: CaseInput;

  private constructor(readonly request: StudyRequest) {
    this.physical = { ...request.input, time: {}, solver: {} };
  }

  static async create(request: StudyRequest): Promise<Baseline> {
    if (request.input.time?.scheme === 'steady') {
      throw new InputError('time.scheme is steady, and this study compares time steps. Use an unsteady case.');
    }
    const baseline = new Baseline(request);
    await baseline.develop();
    baseline.span = request.input.time?.duration ?? periodsCompared * baseline.period;
    const fine = { time: { step: baseline.stepOf(referenceStepsPerPeriod) }, solver: { tolerance: tightestTolerance } };
    // Take some fine steps first. The coarse steps so far have left errors in the fastest modes, and each scheme would
    // damp those differently.
    await baseline.withSimulation(fine, async (simulation) => {
      await baseline.march(simulation, 32 * fine.time.step);
      baseline.start = await simulation.snapshot();
    });
    baseline.reference = await baseline.withSimulation(fine, (simulation) => baseline.march(simulation, baseline.span));
    request.onProgress?.(
      `reference: ${baseline.reference.length - 1} steps of esdirk4 over ${shown(baseline.span, 3)} L/U`,
    );
    return baseline;
  }

  /** The step nearest to this many a period that divides the span. */
  stepOf(stepsPerPeriod: number): number {
    return this.span / Math.max(2, Math.round((stepsPerPeriod * this.span) / this.period));
  }

  /** Runs the span with these settings of time and solver. */
  async trial(settings: Pick<CaseInput, 'time' | 'solver'>): Promise<Trial> {
    return this.withSimulation(settings, async (simulation) => {
      const samples = await this.march(simulation, this.span).catch((error: unknown) => {
        if (error instanceof DivergedError) return [];
        throw error;
      });
      const errors = this.errorsOf(samples);
      const { counters, case: setup } = simulation;
      const step = setup.time.step ?? this.span / counters.steps;
      const outcome = samples.length > 0 ? `lift error ${shown(errors.cl)}` : 'blew up';
      this.request.onProgress?.(`${setup.time.scheme}, step ${shown(step)}: ${outcome}`);
      return { ...counters, step, errors, samples };
    });
  }

  /** What the reference and rounding leave uncertain: the difference from another fine run, by another scheme. */
  async errorFloor(): Promise<Errors> {
    const time = { scheme: 'esdirk5', step: this.stepOf(0.8 * referenceStepsPerPeriod) } as const;
    return (await this.trial({ time, solver: { tolerance: tightestTolerance } })).errors;
  }

  /** The reference at any time, by a quintic through its nearest samples. */
  referenceAt(time: number, quantity: Quantity): number {
    const { reference } = this;
    const place = Math.floor(((time - reference[0].time) / this.span) * (reference.length - 1));
    const first = Math.max(Math.min(place - 2, reference.length - 6), 0);
    const near = reference.slice(first, first + 6);
    const times = near.map((sample) => sample.time);
    return lagrangeWeights(times, time).reduce((sum, weight, at) => sum + weight * near[at][quantity], 0);
  }

  private errorsOf(samples: Sample[]): Errors {
    const largest = (quantity: Quantity) =>
      samples.reduce(
        (most, sample) => Math.max(most, Math.abs(sample[quantity] - this.referenceAt(sample.time, quantity))),
        samples.length > 0 ? 0 : NaN,
      );
    return { cl: largest('cl'), cd: largest('cd'), cdFriction: largest('cdFriction'), cm: largest('cm') };
  }

  private async develop(): Promise<void> {
    const { input, start, signal, onProgress } = this.request;
    if (start) this.start = start;
    const motions = (input.bodies?.length ? input.bodies : [input]).map(({ motion }) => filledMotion(motion, [0, 0]));
    const forcedPeriod = forcingPeriodOf(motions);
    const maxDuration = input.time?.maxDuration ?? (forcedPeriod ? 10 * forcedPeriod : longestSpinUp);
    await this.withSimulation({ time: { maxDuration } }, async (simulation) => {
      const summary = start && forcedPeriod ? undefined : await run(simulation, { signal });
      if (summary?.status === 'interrupted') throw new InterruptedError();
      if (summary?.status === 'diverged') throw new DivergedError(summary.message);
      if (summary?.regime === 'steady') {
        throw new InputError(
          'This flow settles to a steady state, so it has no error in time. Use one that sheds or moves.',
        );
      }
      // Where no period shows yet, the default step stands for about a sixteenth of one.
      this.period = forcedPeriod || (summary?.strouhal ? 1 / summary.strouhal : 16 * simulation.case.time.step!);
      this.start = await simulation.snapshot();
      onProgress?.(`developed flow at time ${shown(simulation.time, 3)}, with period ${shown(this.period, 3)}`);
    });
  }

  /** Hands `work` a simulation at the start of the span, and frees it afterwards. */
  async withSimulation<Result>(
    settings: CaseInput,
    work: (simulation: Simulation) => Promise<Result>,
  ): Promise<Result> {
    const { device, readFile } = this.request;
    const input = mergeCases(this.physical, settings);
    // Every run starts from the bare state, with nothing learnt by the run that made it. The far field stays.
    const start = this.start && { ...this.start, numbers: { farFieldLift: this.start.numbers.farFieldLift ?? [0] } };
    const problem = await (start ? resumeProblem(input, start, readFile) : prepareProblem(input, readFile));
    checkHasBody(problem);
    const simulation = await Simulation.create(device, problem, start);
    try {
      return await work(simulation);
    } finally {
      simulation.dispose();
    }
  }

  private async march(simulation: Simulation, span: number): Promise<Sample[]> {
    const samples = [simulation.sample];
    for (const end = simulation.time + span; simulation.time < end;) {
      if (this.request.signal?.aborted) throw new InterruptedError();
      samples.push(await simulation.step(end));
    }
    return samples;
  }
}

/** The columns that every study of time errors writes for a run. */
export function recordOf({ errors, step, steps, rejectedSteps, cycles, residualEvaluations, solveSeconds }: Trial) {
  const { cl: clError, cd: cdError, cdFriction: cdFrictionError, cm: cmError } = errors;
  const work = { steps, rejectedSteps, cycles, residualEvaluations, solveSeconds };
  return { step, clError, cdError, cdFrictionError, cmError, ...work };
}
