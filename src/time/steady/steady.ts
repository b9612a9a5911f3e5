import { DivergedError } from '../../base/errors.ts';
import type { Forces } from '../../flow/output/loads.ts';
import { givesField } from '../../case/first-field.ts';
import { isEnclosed, shapeOf } from '../../case/defaults/shape.ts';
import { isBounded } from '../../grid/blocks.ts';
import { tightestTolerance } from '../../base/limits.ts';
import type { StageSolver } from '../../solve/stage-solver.ts';
import { CycleQueue, longestQueue, type CycleOutcome, type CyclePlan } from './cycle-queue.ts';
import type { CarriedState } from '../integrator.ts';
import { noStep, type March, type SolverParts, type StepReport } from '../march.ts';
import { heldPose } from '../motion.ts';
import { firstCflScale, SteadyPolicy, type SteadyAction } from './steady-policy.ts';

export type Convergence = 'running' | 'converged' | 'stalled';

interface SteadyGoal {
  /** The root mean square of a cycle's change must fall to this. */
  tolerance: number;
  maxIterations: number;
}

/** The cycles over which the forces must hold still. */
const stillCycles = 10;
/** How far they may move in those cycles, relative to their size, as a multiple of the goal's tolerance. */
const forceTolerance = 20;
/** A change that has stopped falling below this size is rounding, or a flicker in a few cells. */
const negligibleChange = 1e-5;

/** Marches to a steady flow, one cycle a step, until the change and the forces settle. `SteadyPolicy` steers it. */
export class Steady implements March {
  time = 0;
  convergence: Convergence = 'running';
  private readonly queue: CycleQueue;
  private readonly policy: SteadyPolicy;
  /** The state with the least change so far, to fall back on. */
  private readonly best: GPUBuffer;
  /** The lift and the drag of each of the latest cycles, in turn, oldest first. */
  private readonly recent: number[] = [];
  /** The cycles since this run began, or since its equations changed. A checkpoint does not keep them. */
  private cycles = 0;
  /** Whether the far field carries the vortex of a lifting body. */
  private readonly hasVortex: boolean;

  constructor(
    private readonly parts: SolverParts,
    private readonly solver: StageSolver,
    private readonly goal: SteadyGoal,
  ) {
    const { blocks, conditions } = parts.operator;
    this.hasVortex = isEnclosed(blocks) && !isBounded(blocks);
    // Cycles in an open stream are never damped.
    const leastDamping = isBounded(blocks) ? 1 / Math.min(shapeOf(blocks, undefined).size, 1) : 0;
    this.queue = new CycleQueue(parts, solver, leastDamping > 0);
    const mayMix = this.queue.anderson !== undefined;
    this.policy = new SteadyPolicy({ mayMix, hasTransition: conditions.TRANSITION, leastDamping });
    this.best = parts.operator.vector('best state');
  }

  get state(): GPUBuffer {
    return this.queue.state;
  }

  async start(): Promise<void> {
    const { operator, norms } = this.parts;
    operator.gpu.copy(this.best, this.state);
    this.solver.invalidate(firstCflScale);
    if (!givesField(operator.physics.setup.start))
      this.solver.startFromCoarse?.({
        state: this.state,
        anchor: this.state,
        rate: 0,
        pose: heldPose(operator.physics),
      });
    const measured = norms.measure(this.state, this.state);
    await operator.gpu.read();
    if (!measured().physical) operator.gpu.copy(this.state, this.best);
  }

  async startFromGuess(): Promise<void> {
    this.forget();
  }

  async step(): Promise<Forces & StepReport> {
    const { operator, tally } = this.parts;
    const { policy } = this;
    // A checkpoint of a run that gave up gets a fresh chance, perhaps with another solver.
    if (this.cycles === 0 && policy.hasStalled) this.forget();
    const { change, forces } = await this.acceptedCycle();
    this.time++;
    this.cycles++;
    tally.steps++;
    this.recent.push(forces.cl, forces.cd);
    if (this.recent.length > 2 * stillCycles) this.recent.splice(0, 2);
    const action = policy.judge(this.time, change);
    this.carryOut(action);
    this.convergence = this.convergenceAfter(change, forces, action === 'setBack');
    operator.physics.update(operator.physics.setup, this.farFieldLift(0));
    return { ...forces, ...noStep, step: 1, cycles: 1, residual: change / policy.firstChange };
  }

  forget(): void {
    this.policy.reset(this.time);
    this.queue.clear();
    this.parts.operator.gpu.copy(this.best, this.state);
    this.recent.length = this.cycles = 0;
    this.convergence = 'running';
  }

  memory(): CarriedState {
    const { mean } = this.queue;
    return {
      vectors: { best: this.best, ...(mean && { mean }) },
      numbers: { steady: this.policy.memory, recent: this.recent },
      // The history of the mixing is some twenty vectors, so it is left out once the flow has converged.
      optional: this.convergence === 'converged' ? undefined : this.queue.anderson?.memory(),
    };
  }

  /** Makes one cycle. While that blows up, it tries again from the best state, more carefully each time. */
  private async acceptedCycle(): Promise<CycleOutcome> {
    for (;;) {
      const outcome = await this.queue.next(this.plans());
      this.parts.tally.cycles++;
      if (outcome.physical && !this.policy.isBlowUp(outcome.change)) return outcome;
      this.policy.blewUp(this.time);
      this.carryOut('fallBack');
      this.carryOut('setBack');
      if (this.policy.hasDiverged) throw this.diverged();
    }
  }

  /** Plans the next cycle, and as many after it as are worth queueing. */
  private plans(): CyclePlan[] {
    const { policy, goal, cycles } = this;
    // The first cycle goes alone, because the equations may be changing at every cycle, as they do under a slider.
    const count = cycles === 0 ? 1 : Math.min(Math.max(goal.maxIterations - cycles, 1), longestQueue);
    return policy.plan(this.time, count).map((plan, later) => ({ ...plan, farFieldLift: this.farFieldLift(later) }));
  }

  /**
   * The lift that sets the far field's vortex in the cycle this many after the next. It is the lift of `longestQueue`
   * cycles before that one, since no later lift is sure to be known when the cycle is queued.
   */
  private farFieldLift(later: number): number {
    const { physics } = this.parts.operator;
    return (this.hasVortex ? this.recent.at(2 * (later - longestQueue)) : undefined) ?? physics.farFieldLift;
  }

  private carryOut(action: SteadyAction): void {
    const { queue, best, state } = this;
    const { gpu } = this.parts.operator;
    if (action === 'goOn') return;
    if (action === 'keep') return gpu.copy(best, state);
    queue.clear();
    if (action === 'fallBack') gpu.copy(state, best);
    if (action === 'setBack' && queue.mean) gpu.copy(queue.mean, state);
  }

  private convergenceAfter(change: number, forces: Forces, isStuck: boolean): Convergence {
    const { tolerance, maxIterations } = this.goal;
    const allowed = isStuck ? Math.max(tolerance, negligibleChange) : tolerance;
    if (change <= allowed && this.holdStill(forces)) return 'converged';
    return this.policy.hasStalled || this.cycles >= maxIterations ? 'stalled' : 'running';
  }

  /** Whether the forces of all the recent cycles are close to these. */
  private holdStill({ cl, cd }: Forces): boolean {
    const { recent, goal } = this;
    // Drag counts tenfold under transition, where the tolerance is looser and the drag is a hundredth of the lift.
    const dragWeight = this.parts.operator.conditions.TRANSITION ? 10 : 1;
    const moved = Math.max(...recent.map((value, at) => Math.abs(at % 2 ? dragWeight * (value - cd) : value - cl)));
    const allowed = forceTolerance * Math.max(goal.tolerance, tightestTolerance) * Math.max(Math.hypot(cl, cd), 0.05);
    return recent.length === 2 * stillCycles && moved <= allowed;
  }

  private diverged(): DivergedError {
    return new DivergedError(
      `The flow blew up in cycle ${this.time + 1}. Try fewer solver.levels, more dissipation (space.k2, space.k4), ` +
        'or an unsteady run (time.scheme=esdirk4).',
    );
  }
}
