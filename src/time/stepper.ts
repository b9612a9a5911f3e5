import type { Case } from '../case/schema.ts';
import { isExplicit, isTimeScheme, traits, traitsOf } from '../case/schemes.ts';
import { DivergedError } from '../base/errors.ts';
import type { Forces } from '../flow/output/loads.ts';
import type { Stepping } from '../solve/retry-policy.ts';
import { Attempts, type Outcome } from './attempts.ts';
import { StepCounter } from './step-counter.ts';
import { StepController } from './step-controller.ts';
import type { Integrator, CarriedState } from './integrator.ts';
import type { March, SolverParts, StepReport } from './march.ts';
import { StabilityLimit } from './stability-limit.ts';
import { fitToWalls, startUnsteady } from './start.ts';
import { changeTimeMargin, forcingOf } from '../case/motion/forcing.ts';
import { motionsOf } from '../case/motion/rigid.ts';
import { NoDonorsError } from '../flow/overlaps.ts';
import { toDigits } from '../base/to-digits.ts';

/** The share of the stability limit that an explicit scheme takes where `time.step` is unset. */
const stabilityMargin = 0.9;
/**
 * A step this many times the stability limit is refused. A shorter one is tried, since the limit is a safe estimate.
 */
const hopelessExcess = 20;
/**
 * Error control may go to this many times the estimated limit. It finds the true one, as unstable waves raise its
 * error.
 */
const controlledExcess = 8;
/**
 * Error control takes at least this many steps in the period of a motion, or else in a usual shedding period, in L/U. A
 * longer step could pass over the shedding that a small disturbance may grow into.
 */
const leastStepsPerPeriod = 8;
const sheddingPeriod = 6.4;
/** Under error control, one of several bodies moves at most this share of its size in a step. */
const longestTravel = 0.3;

/**
 * Says who sets the step. A failed step is not divided where that would hide that the user's step, or count of
 * iterations, cannot work.
 */
export function steppingOf({ time, solver }: Case): Stepping {
  if (time.tolerance !== undefined) return 'controlled';
  const isUsersChoice = isExplicit(time.scheme) ? time.step !== undefined : solver.iterations !== undefined;
  return isUsersChoice || traitsOf(time.scheme).keepsStep ? 'fixed' : 'divisible';
}

/** Marches in time: has the integrator attempt a step, reads its one report, and accepts it or tries again. */
export class Stepper implements March {
  time = 0;
  private readonly controller?: StepController;
  private readonly stability?: { limit: StabilityLimit; spatialResidual: GPUBuffer };
  private readonly attempts: Attempts;
  private readonly counter = new StepCounter();
  /** An explicit scheme's limit at the present state, or 0 where none is known. */
  private readonly stableStep = [0];
  /** What the step in hand has cost so far. */
  private spent = { attempts: 0, cycles: 0 };
  /** Steps in a row that were taken whole and at the same size. A checkpoint does not keep it, as no result depends on it. */
  private evenSteps = 0;

  constructor(
    private readonly parts: SolverParts,
    private readonly integrator: Integrator,
  ) {
    const { operator, stages } = parts;
    const { time, solver } = operator.physics.setup;
    if (integrator.reach) {
      this.stability = {
        limit: new StabilityLimit(operator, integrator.reach),
        spatialResidual: operator.vector('spatial residual'),
      };
    }
    if (time.tolerance !== undefined && isTimeScheme(time.scheme)) {
      this.controller = new StepController(time.tolerance, traits[time.scheme], this.stability !== undefined);
      stages.tolerance = Math.min(this.controller.stageTolerance, solver.tolerance ?? Infinity);
    }
    this.attempts = new Attempts(parts, integrator, this.stability?.limit);
  }

  get state(): GPUBuffer {
    return this.integrator.state;
  }

  /** Whether a step's counts of iterations are fixed before the report of the step before it, so that it can run ahead. */
  private get plansAhead(): boolean {
    return this.integrator.asIfAccepted !== undefined && !this.controller;
  }

  start(): Promise<void> {
    return startUnsteady(this.parts, this.state);
  }

  startFromGuess(): Promise<void> {
    return fitToWalls(this.parts, this.state, this.time);
  }

  async step(until: number): Promise<Forces & StepReport> {
    const { stages, tally } = this.parts;
    const [from, countsBefore] = [this.time, [...stages.plan.latest]];
    this.spent = { attempts: 0, cycles: 0 };
    const limit = await this.stabilityLimit();
    const { forces, error, review, fieldRate } = await (this.controller
      ? this.advanceUnderControl(this.controller, until, limit)
      : this.advanceEvenly(until, limit));
    // The next step gets the same counts whether it ran ahead or not. `IterationPlan` says why.
    const keepsPlan = this.plansAhead && this.spent.attempts === 1 && stages.plan.lagBehind(countsBefore);
    if (!keepsPlan) this.attempts.dropAhead();
    tally.steps++;
    const report = { cycles: this.spent.cycles, residual: review.error, errorL2: error.rms, errorMax: error.max };
    return { ...forces, ...report, step: this.time - from, ...(fieldRate !== undefined && { fieldRate }) };
  }

  forget(): void {
    this.integrator.forget();
    this.attempts.dropAhead();
    this.evenSteps = 0;
    this.stableStep[0] = 0;
  }

  memory(): CarriedState {
    const { vectors, numbers } = this.integrator.memory();
    const { counter, stableStep, controller } = this;
    const { latest: counts, lagged: heldCounts } = this.parts.stages.plan;
    const control = controller && { control: controller.memory };
    // These names are part of the checkpoint format.
    const iteration = { counts, heldCounts, standing: this.parts.policy.memory };
    return { vectors, numbers: { ...numbers, ...iteration, cadence: counter.memory, stableStep, ...control } };
  }

  /** The longest stable step from the present state. It is infinite for an implicit scheme. */
  async stabilityLimit(): Promise<number> {
    if (!this.stability) return Infinity;
    if (this.stableStep[0] === 0) {
      const { operator, poseAt } = this.parts;
      operator.residualPerVolume(this.state, poseAt(this.time), this.stability.spatialResidual);
      const measured = this.stability.limit.measure(poseAt(this.time));
      await operator.gpu.read();
      this.stableStep[0] = measured();
    }
    return this.stableStep[0];
  }

  /** The end of the next step, where there is no error control. */
  private nextTime(until: number, limit: number): number {
    const { step } = this.parts.operator.physics.setup.time;
    if (step === undefined) return Math.min(this.time + stabilityMargin * limit, until);
    if (Math.min(step, until - this.time) > hopelessExcess * limit) throw this.diverged();
    return this.counter.next(this.time, step, until);
  }

  /** Where the step after the one to `end` will end, if it is likely enough to be worth submitting ahead. */
  private followingTime(end: number, until: number): number | undefined {
    const { runsAhead, policy } = this.parts;
    // Running ahead waits for two equal steps: until then, a multistep scheme may take an ESDIRK step, which cannot be
    // undone.
    const isLikely = policy.mayExtrapolate && this.evenSteps >= 2 && end < until;
    return runsAhead && this.plansAhead && isLikely ? this.counter.following(until) : undefined;
  }

  private advanceEvenly(until: number, limit: number): Promise<Outcome> {
    const end = this.nextTime(until, limit);
    return this.advance(end, 0, this.followingTime(end, until));
  }

  /** Reaches `end` in one step, or else in halves. `cuts` counts the halvings so far. */
  private async advance(end: number, cuts: number, following?: number): Promise<Outcome> {
    const outcome = await this.solve(end, cuts, following);
    if (outcome) return this.accept(outcome, end);
    this.reject(cuts);
    await this.advance(0.5 * (this.time + end), cuts + 1);
    return this.advance(end, cuts + 1);
  }

  private async advanceUnderControl(controller: StepController, until: number, limit: number): Promise<Outcome> {
    const longest = Math.min(controlledExcess * limit, this.longestStep());
    for (let cuts = 0; ; cuts++) {
      const step = controller.propose(until - this.time, longest);
      const end = step === until - this.time ? until : this.time + step;
      const outcome = await this.solve(end, cuts);
      if (!outcome) controller.fail(step);
      else if (controller.judge(step, outcome.error.rms)) return this.accept(outcome, end);
      this.reject(cuts);
    }
  }

  /** The longest step that error control may take, whatever its estimate says. */
  private longestStep(): number {
    const { physics, conditions } = this.parts.operator;
    const steps = motionsOf(physics.setup).map((motion, at) => {
      const { period = sheddingPeriod, changeTime = Infinity, peakSpeed = 1 } = forcingOf(motion) ?? {};
      const travel = conditions.SHIFTING ? (longestTravel * physics.bodies[at].size) / peakSpeed : Infinity;
      return Math.min(Math.min(period, changeTimeMargin * changeTime) / leastStepsPerPeriod, travel);
    });
    return Math.min(...steps);
  }

  /** Attempts one step until the policy accepts it. Gives nothing if the policy wants a shorter one. */
  private async solve(end: number, cuts: number, following?: number): Promise<Outcome | undefined> {
    for (let attempts = 1; ; attempts++) {
      const outcome = await this.attempts.make(this.time, end, attempts === 1 ? following : undefined);
      this.spent.attempts++;
      this.spent.cycles += outcome.review.cycles;
      this.parts.tally.cycles += outcome.review.cycles;
      if (outcome.census?.orphans && outcome.error.physical) throw new NoDonorsError(outcome.census, end);
      const remedy = this.parts.policy.remedyFor(outcome.review, outcome.error.physical, attempts, cuts);
      if (remedy === 'accept') return outcome;
      this.attempts.dropAhead();
      if (remedy === 'shorten') return undefined;
      if (remedy === 'iterate') this.parts.stages.carryOn();
    }
  }

  private reject(cuts: number): void {
    if (!this.parts.policy.mayShorten(cuts)) throw this.diverged();
    this.parts.tally.rejectedSteps++;
  }

  private accept(outcome: Outcome, end: number): Outcome {
    const { step } = this.parts.operator.physics.setup.time;
    this.integrator.accept(end - this.time);
    this.parts.policy.accepted(outcome.review);
    if (!this.parts.policy.mayExtrapolate) this.attempts.dropAhead();
    this.evenSteps = step !== undefined && end - this.time > 0.99 * step ? this.evenSteps + 1 : 0;
    this.parts.tally.unconvergedStages += outcome.review.unconverged;
    // At a fixed step the known limit may fall only slowly. A growing instability drags the estimate down, and the
    // message of the blow-up should name the limit from before it.
    this.stableStep[0] = Math.max(outcome.stableStep, step === undefined ? 0 : 0.999 * this.stableStep[0]);
    this.time = end;
    return outcome;
  }

  private diverged(): DivergedError {
    const { time, solver } = this.parts.operator.physics.setup;
    const { fault } = this.parts.operator.boundaryFaces;
    if (fault) return new DivergedError(fault);
    const when = `time ${toDigits(this.time, 6)}`;
    const [limit] = this.stableStep;
    if (this.stability && time.step !== undefined && time.step > stabilityMargin * limit) {
      return new DivergedError(
        `time.step ${time.step} is past the stability limit of ${time.scheme}, which is about ` +
          `${toDigits(limit, 2)} on this grid at ${when}. Leave time.step unset to take the largest ` +
          'stable step, or use an implicit scheme such as esdirk4.',
      );
    }
    const smaller = time.tolerance === undefined ? 'time.step' : 'time.tolerance';
    const iterate = solver.iterations === undefined ? '' : ' solver.tolerance in place of solver.iterations,';
    return new DivergedError(
      `The flow blew up in the step from ${when}. ` +
        `Try a smaller ${smaller},${iterate} more dissipation (space.k2, space.k4) or a finer grid.`,
    );
  }
}
